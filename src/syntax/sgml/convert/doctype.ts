import { pattern } from '../../../base/patterns.ts';
import { compareText } from '../../../base/text.ts';
import { XML_NAME } from '../syntax/characters.ts';
import { SGML_INSTRUCTION, STAND_INS, XML_ENTITIES } from '../syntax/xml.ts';

const PLAIN_ENTITY = pattern()`<!ENTITY\s+(${XML_NAME})\s+(?:"[^"<&%]*"|'[^'<&%]*')\s*>`;
const PLAIN_COMMENT = /<!--(?:[^<-]|-[^<-]){0,999}-->/;
/** A declaration or comment that means the same in both syntaxes. */
const COMMON = pattern('g')`${PLAIN_ENTITY}|${PLAIN_COMMENT}`;

const INSTRUCTION = /<\?[^?]*(?:\?(?!>)[^?]*)*\?>\n?/;
const COMMENT = /<!--[\s\S]*?-->/;
const ENTITY = pattern()`<!ENTITY\s+(${XML_NAME})\s+"[^"]*">\n?`;
const IN_XML_SUBSET = pattern('g')`${INSTRUCTION}|${COMMENT}|${ENTITY}|&(\w+);`;

/** XML tools cannot read our DTD, so each entity in `used` that the subset does not show them gets a stand-in. */
export function xmlDoctype(root: string, subset: string, used: ReadonlyMap<string, string>): string {
  const isCommon = subset.replace(COMMON, '').trim() === '';
  const visible = new Set(isCommon ? [...subset.matchAll(COMMON)].map((match) => match[1]) : []);
  const missing = [...used].filter(([name]) => !visible.has(name)).sort(([a], [b]) => compareText(a, b));
  let declarations = isCommon ? subset : `\n${SGML_INSTRUCTION}${subset}?>\n`;
  if (missing.length > 0) {
    declarations += `${declarations ? '' : '\n'}${STAND_INS}${missing.map(([name]) => name).join(' ')}?>\n`;
    for (const [name, text] of missing) declarations += `<!ENTITY ${name} "${entityLiteral(text)}">\n`;
  }
  return `<!DOCTYPE ${root}${declarations && ` [${declarations}]`}>`;
}

export function sgmlDoctype(root: string, subset: string): string {
  let standIns = new Set<string>();
  const unwrapped = subset.startsWith(`\n${SGML_INSTRUCTION}`) ? subset.slice(1) : subset;
  const declarations = unwrapped.replace(IN_XML_SUBSET, (written, name: string | undefined) => {
    if (written.startsWith(STAND_INS)) {
      standIns = new Set(written.slice(STAND_INS.length, written.lastIndexOf('?>')).split(/\s+/));
      return '';
    }
    if (written.startsWith('<?')) return sgmlInstruction(written.trimEnd());
    if (written.startsWith('<!--')) return written;
    return name !== undefined && standIns.has(name) ? '' : written.replace(/&(\w+);/g, deferPredefined);
  });
  return `<!DOCTYPE ${root} SYSTEM${declarations.trim() && ` [${declarations}]`}>`;
}

export function sgmlInstruction(written: string): string {
  return written.startsWith(SGML_INSTRUCTION)
    ? written.slice(SGML_INSTRUCTION.length, -2)
    : `${written.slice(0, -2)}>`;
}

/** An entity's text is read twice, so `<` and `&` are escaped twice. */
function entityLiteral(text: string): string {
  return text.replace(
    /[^ -~]|[<&"%]/gu,
    (found) => `&#${'<&'.includes(found) ? '38;#' : ''}${found.codePointAt(0)};`,
  );
}

function deferPredefined(written: string, name: string): string {
  const character = XML_ENTITIES.get(name);
  return character === undefined ? written : entityLiteral(character);
}
