import { Refusal } from '../../../base/diagnostics.ts';
import { pattern } from '../../../base/patterns.ts';
import type { Location } from '../../../base/source-file.ts';

export interface AttributeDefinition {
  readonly name: string;
  /** A keyword such as `CDATA` or `NUMBER`, or `CHOICE` for a group of names. */
  readonly type: string;
  readonly choices: readonly string[];
  readonly isRequired: boolean;
  readonly fallback: string | undefined;
}

const CHOICES_OR_KEYWORD = /\(([^()]*)\)\s*|\s([A-Za-z]+)\s+/;
const DEFAULT = /(?:#FIXED\s+)?("[^"]*"|'[^']*'|#?[\w.-]+)/;
const DEFINITION = pattern('iy')`\s*([\w.:-]+)\s*${CHOICES_OR_KEYWORD}${DEFAULT}`;

/** `text` follows the element's name in an ATTLIST declaration, and has its parameter entities expanded. */
export function parseAttributeList(text: string, at: Location): Map<string, AttributeDefinition> {
  const definitions = new Map<string, AttributeDefinition>();
  const list = text.trim();
  DEFINITION.lastIndex = 0;
  while (DEFINITION.lastIndex < list.length) {
    const match = DEFINITION.exec(list);
    if (!match) {
      const message = 'this attribute list cannot be read; give each attribute a name, a type and a default';
      throw new Refusal('dtd-syntax', at, message);
    }
    const name = (match[1] ?? '').toUpperCase();
    const type = match[3]?.toUpperCase() ?? 'CHOICE';
    const written = match[4] ?? '';
    definitions.set(name, {
      name,
      type,
      choices: match[2]?.toUpperCase().match(/[\w.-]+/g) ?? [],
      isRequired: written.toUpperCase() === '#REQUIRED',
      fallback: written.startsWith('#')
        ? undefined
        : normalizeValue(type, written.replace(/^["']|["']$/g, '')),
    });
  }
  return definitions;
}

export function normalizeValue(type: string, value: string): string {
  if (type === 'CDATA') return value;
  const tokens = value.replace(/\s+/g, ' ').trim();
  return type.startsWith('ENTIT') || type === 'NUMBER' ? tokens : tokens.toUpperCase();
}
