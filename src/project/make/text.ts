import { type Place, Refusal } from '../../base/diagnostics.ts';

/** What differs between one manual's Makefile and another's. The rules are the same for all. */
export interface MakefileVariables {
  readonly bin: string;
  /** By variable, such as `HTML_DIR`. */
  readonly paths: Readonly<Record<string, string>>;
  readonly lists: Readonly<Record<string, readonly string[]>>;
}

/** ML-Doc 2 begins its Makefiles with this line too. */
export const FIRST_LINE = '# Generated makefile';

const HEADER = `${FIRST_LINE}
#
# mk-mldoc-makefile wrote this file. Run it again when you add or remove a source, or a file
# that the manual names. Targets: HTML (default), Hardcopy, Proof, Sigs and clean.
`;

// Make has no escape for these that holds in every place and version.
const UNWRITABLE_IN_RULE = /[\p{Cc}\\%:;=*?[\]()|]/u;
const UNWRITABLE_IN_COMMAND = /[\p{Cc}\\]/u;
// Make or a command would take these for a home folder or a flag, or trim them.
const UNWRITABLE_AT_END = /^[-~ ]| $|\.mldoc /;

function faultOf(text: string, pattern: RegExp): string | undefined {
  const found = pattern.exec(text) ?? UNWRITABLE_AT_END.exec(text);
  return found ? `make cannot take the ${JSON.stringify(found[0])} in ${JSON.stringify(text)}` : undefined;
}

/** Why a path cannot stand in a rule, if it cannot. */
export function ruleFault(path: string): string | undefined {
  return faultOf(path, UNWRITABLE_IN_RULE);
}

/** The folder of the commands stands in no rule, so it may hold more. */
export function commandFault(path: string): string | undefined {
  return faultOf(path, UNWRITABLE_IN_COMMAND);
}

export function refuseOnFault(fault: string | undefined, at: Place): void {
  if (fault) throw new Refusal('unsafe-name', at, `${fault}; choose another name, or use "mldoc build"`);
}

function escapeMake(text: string): string {
  return text.replace(/[$#]/g, (sign) => (sign === '$' ? '$$' : '\\#'));
}

function assignment(name: string, value: string): string {
  return `${`${name} = ${escapeMake(value)}`.trimEnd()}\n`;
}

/** The rules turn each `?` back into a space. */
function listAssignment(name: string, items: readonly string[]): string {
  return `${name} =${items.map((item) => ` \\\n  ${escapeMake(item.replaceAll(' ', '?'))}`).join('')}\n`;
}

/** Every value must be free of faults. */
export function makefileText({ bin, paths, lists }: MakefileVariables, rules: string): string {
  return [
    HEADER,
    assignment('MLDOC_BIN', bin),
    Object.entries(paths)
      .map(([name, path]) => assignment(name, path))
      .join(''),
    ...Object.entries(lists).map(([name, items]) => listAssignment(name, items)),
    rules,
  ].join('\n');
}
