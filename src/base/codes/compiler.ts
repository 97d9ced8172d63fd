import type { CodeTable } from './table.ts';

export const COMPILER = {
  'compile-example': ['error', 'An example does not compile, or raises an exception'],
  'compile-incomparable': [
    'warning',
    'The compiler cannot compare a result with its EVALTO, or a module with its signature',
  ],
  'compile-prototype': ['error', 'A prototype does not compile, or does not give its EVALTO'],
  'compile-signature': ['error', 'A module is absent, or does not match its documented signature'],
  'compile-timeout': ['error', 'An example or prototype outlasts the time limit'],
  'compile-load': ['fatal', 'The compiler cannot load the library'],
  'compile-no-compiler': ['fatal', 'No suitable compiler is installed, or it does not start'],
} satisfies CodeTable;
