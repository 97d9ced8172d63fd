import type { Environment, Sharing } from '../../modules/meaning/environment.ts';

/** Tells whether a constraint follows from those of an environment, however they are split up and ordered. */
export function sharingOracle({ sharings }: Environment): (constraint: Sharing) => boolean {
  const parents = new Map<string, string>();
  const rootOf = (key: string): string => {
    const path: string[] = [];
    let root = key;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) {
      path.push(root);
      root = parent;
    }
    for (const step of path) parents.set(step, root);
    return root;
  };
  const rootsOf = ({ of, names }: Sharing): string[] => [
    ...new Set(names.map(({ text }) => rootOf(`${of} ${text}`))),
  ];
  for (const { spec } of sharings) {
    const [first = '', ...others] = rootsOf(spec);
    for (const other of others) parents.set(other, first);
  }
  return (constraint) => rootsOf(constraint).length === 1;
}
