import { join } from 'node:path';
import { outputFileSync } from 'fs-extra/esm';

// The same interfaces, with the same comments, in SML and in TypeScript.
export const MODULES = 100;
export const VALUES = 30;

const eachValue = (text: (index: number) => string): string =>
  Array.from({ length: VALUES }, (_, index) => text(index)).join('\n');

const description = (index: number): string =>
  `Combines \`x\` with \`y\` for each of the *pairs*, as {@link operation${(index + 1) % VALUES}} does. Gives nothing if there is none.`;

function eachModule(write: (name: string, neighbour: string) => void): void {
  for (let index = 0; index < MODULES; index++) write(`Module${index}`, `Module${Math.max(0, index - 1)}`);
}

export function generateSml(root: string): void {
  const paths: string[] = [];
  eachModule((name, neighbour) => {
    const type = `t * ${neighbour === name ? '' : `${neighbour}.`}t -> (int * string) list -> t option`;
    const specs = eachValue((index) => `  (** ${description(index)} *)\n  val operation${index} : ${type}\n`);
    const values = eachValue((index) => `  fun operation${index} (x, y) pairs = NONE`);
    const signature = `(** Operations on an abstract type. *)\nsignature ${name.toUpperCase()} = sig\n  type t\n\n${specs}end\n`;
    const structure = `structure ${name} :> ${name.toUpperCase()} = struct\n  type t = int\n${values}\nend\n`;
    outputFileSync(join(root, `src/${name}.sml`), `${signature}\n${structure}`);
    paths.push(`src/${name}.sml\n`);
  });
  outputFileSync(join(root, 'lib.mlb'), `$(SML_LIB)/basis/basis.mlb\n${paths.join('')}`);
}

export function generateTypeScript(root: string): void {
  eachModule((name, neighbour) => {
    const values = eachValue(
      (index) =>
        `/** ${description(index)} */\nexport declare function operation${index}(x: T, y: Other, pairs: [number, string][]): T | undefined;\n`,
    );
    const head = `/** Operations on an abstract type.\n * @module */\nimport type { T as Other } from './${neighbour}';`;
    outputFileSync(join(root, `src/${name}.ts`), `${head}\nexport interface T {}\n\n${values}`);
  });
  const compilerOptions = { strict: true, skipLibCheck: true, types: [], lib: ['es2020'] };
  outputFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
}
