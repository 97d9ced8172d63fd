import type { Aside, FloatKind, List } from './text.ts';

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

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

/** What an item of an ordered list is called, as a browser would show it: `3`, `c` or `iii`. */
export function itemLabel({ numbers, numerals }: List, index: number): string {
  const number = numbers?.[index] ?? index + 1;
  if (!numerals || number < 1 || number >= 4000) return String(number);
  const label = numerals.toLowerCase() === 'a' ? letters(number) : roman(number);
  return numerals === numerals.toLowerCase() ? label : label.toUpperCase();
}

function letters(number: number): string {
  return number === 0
    ? ''
    : letters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

function roman(number: number): string {
  const [numeral, value] = ROMAN.find(([, each]) => each <= number) ?? [];
  return value ? numeral + roman(number - value) : '';
}
