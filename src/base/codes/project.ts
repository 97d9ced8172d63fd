import type { CodeTable } from './table.ts';

export const PROJECT = {
  'config-unknown-key': ['warning', 'Config.cfg has a key or a rule that has no effect'],
  'missing-dependency': ['warning', 'A build file names a file, variable or anchor that is not to be had'],
  'name-clash': ['warning', 'Two pages would have one file name'],
  'source-list-syntax': ['error', 'A source list has a mark other than `!html` or `!tex`'],
  'build-file-syntax': ['fatal', 'An ML Basis or CM file cannot be parsed'],
  'cannot-read': ['fatal', 'The system refuses to read a file'],
  'cannot-write': ['fatal', 'The system refuses to write a file'],
  'config-syntax': ['fatal', 'Config.cfg cannot be parsed'],
  'config-value': ['fatal', 'A setting is absent, or has a value that does not suit it'],
  'internal-error': ['fatal', 'A fault in ml-doc-tools'],
  'limit-exceeded': ['fatal', 'An input is too large, or nests too deeply'],
  'missing-file': ['fatal', 'A file or folder that was named does not exist'],
  'outside-root': ['fatal', "A file entity or figure lies outside the manual's root"],
  'recursive-file': ['fatal', 'A config file or build file includes itself'],
  'no-sources': ['other', 'A source list is empty'],
  'outside-output': ['other', 'A file would be written outside its output folder'],
  'outside-sources': ['other', 'A source on the command line is outside the source folder'],
  'port-unavailable': ['other', '`mldoc serve` cannot listen on its port'],
  'unsafe-name': ['other', 'A name cannot be written safely in a Makefile'],
  'would-overwrite': ['other', 'A command would replace a source, or a file that it did not write'],
} satisfies CodeTable;
