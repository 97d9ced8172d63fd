// What the names of folders and files tell about a library.

const TRIAL_WORD = '(?:(?:unit)?tests?|regressions?|examples?|samples?|demos?|bench(?:es|marks?)?)';
const TRIAL_FOLDER = new RegExp(`^(?:\\w+[-_])?${TRIAL_WORD}$`, 'i');
const TRIAL_FILE = new RegExp(`(?:^|[-_.])${TRIAL_WORD}\\d*[-_.]`, 'i');
const VENDOR_FOLDER = /^(?:node_modules|vendor|third[-_]?party|deps)$/i;
const SMLPKG_FOLDER = /(?:^|\/)lib\/([\w-]+\.[\w.-]+\/[^/]+\/[^/]+)\//g;

/** It holds tests, examples or benchmarks. */
export function isTrialFolder(name: string): boolean {
  return TRIAL_FOLDER.test(name);
}

export function isTrialFile(name: string): boolean {
  return TRIAL_FILE.test(name);
}

/** What marks a file as some other project's: the smlpkg packages and the vendors' folders that it lies in. */
export function foreignMarks(path: string): string[] {
  const packages = Array.from(path.matchAll(SMLPKG_FOLDER), ([, name = '']) => name.toLowerCase());
  return [...packages, ...path.split('/').filter((step) => VENDOR_FOLDER.test(step))];
}
