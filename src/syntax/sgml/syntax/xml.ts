export const XML_ENTITIES: ReadonlyMap<string, string> = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** Carries, in XML, markup that only SGML has. In an internal subset its declarations take effect. */
export const SGML_INSTRUCTION = '<?sgml ';

/** Lists the entities that an internal subset declares only so that other XML tools know them. */
export const STAND_INS = '<?stand-ins ';

export function isXml(text: string): boolean {
  return text.startsWith('<?xml');
}
