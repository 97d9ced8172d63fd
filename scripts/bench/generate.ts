import { join } from 'node:path';
import { outputFileSync } from 'fs-extra/esm';

// One unit has the size and make-up of the Forlan manual: 47 files, about 357 KB.
const MODULES_PER_UNIT = 46;
const SPECS_PER_MODULE = 21;

function spec(index: number, neighbour: string): string {
  return `<SPEC>
<VAL>operation${index}<TY>t * ${neighbour}.t -> (int * string) list -> t option
<COMMENT>
<PROTOTY>
operation${index}(<ARG/x/, <ARG/y/) <ARG/pairs/
</PROTOTY>
<PP>returns the result of combining <CD><ARG/x/</CD> with <CD><ARG/y/</CD>, as
<CD><VALREF STRID="${neighbour}"/operation0/</CD> does, for each of <CD><ARG/pairs/</CD>.
Issues an error message if there is none.</PP>
</COMMENT>
</SPEC>
`;
}

function modulePage(name: string, neighbour: string, specCount: number): string {
  const specs = Array.from({ length: specCount }, (_, index) => spec(index, neighbour));
  return `<!DOCTYPE ML-DOC SYSTEM>\n<TITLE>The ${name} structure</TITLE>
<INTERFACE><HEAD>The <CD/${name}/ structure</HEAD>
<PP>This module defines an abstract type.</PP>
<STRUCTURE STRID="${name}"><OPAQUE><SIGBODY SIGID="${name.toUpperCase()}">
<SPEC><TYPE><ID>t</SPEC>
${specs.join('')}</SIGBODY></STRUCTURE></INTERFACE>
`;
}

function sectionPage(title: string, files: readonly string[]): string {
  const inclusions = files.map((file) => `<INCLFILE FILE="${file}">\n`).join('');
  return `<!DOCTYPE ML-DOC SYSTEM>\n<TITLE>${title}</TITLE>\n<SECTION><HEAD>${title}</HEAD>\n${inclusions}</SECTION>\n`;
}

export function generateManual(root: string, units: number): void {
  const write = (name: string, text: string): void =>
    outputFileSync(join(root, 'ML-Doc', `${name}.mldoc`), text);
  const parts = Array.from({ length: units }, (_, unit) => `part${unit}/index`);
  write('index', sectionPage('A generated manual', parts));
  for (let unit = 0; unit < units; unit++) {
    const names = Array.from({ length: MODULES_PER_UNIT }, (_, index) => `Unit${unit}Module${index}`);
    write(`part${unit}/index`, sectionPage(`Part ${unit}`, names));
    for (const [index, name] of names.entries()) {
      write(`part${unit}/${name}`, modulePage(name, names.at(index - 1) ?? name, SPECS_PER_MODULE));
    }
  }
}

export function generateLongFile(root: string, specCount: number): void {
  outputFileSync(join(root, 'ML-Doc/index.mldoc'), modulePage('Long', 'Long', specCount));
}
