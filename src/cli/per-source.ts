/** Old Makefiles run these once for each source, so each has a small bundle of its own. */
export const PER_SOURCE_COMMANDS = [
  'extract-info',
  'extract-sig',
  'html-gen',
  'latex-gen',
  'proof',
  'proof-latex',
];
