import type { Aside, FloatKind } from './text.ts';

// What every output calls these.

export const ASIDE_LABELS: Record<Aside['role'], string> = {
  example: 'Example',
  question: 'Question',
  'implementation-note': 'Implementation note',
  rationale: 'Rationale',
  'system-note': 'System note',
  note: 'Note',
  tip: 'Tip',
  important: 'Important',
  warning: 'Warning',
  caution: 'Caution',
};

export const FLOAT_LABELS: Record<FloatKind, string> = { figure: 'Figure', table: 'Table', code: 'Listing' };
