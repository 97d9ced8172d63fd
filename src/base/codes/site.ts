import type { CodeTable } from './table.ts';

export const SITE = {
  'missing-template': ['other', 'A template does not exist, so the default theme is used'],
  'stylesheet-syntax': ['other', 'A stylesheet has a bracket, string or comment that does not pair up'],
  'template-body': ['other', 'A template has no `&body;`, or two'],
  'template-failed': ['other', 'A Handlebars template fails while it runs'],
  'template-syntax': ['other', 'A Handlebars template cannot be parsed'],
} satisfies CodeTable;
