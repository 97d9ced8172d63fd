import type { CodeTable } from './table.ts';

export const PROSE = {
  'formula-syntax': ['error', 'A TeX formula cannot be read, so it is shown as its source'],
  'missing-figure': ['error', 'The file of a figure or image does not exist'],
  'unsafe-url': ['fatal', "A URL would run code in the reader's browser"],
  'bad-column-width': ['other', 'A PARBOX is no TeX width'],
  'unprintable-character': ['other', "TeX's fonts lack a character"],
  'unprintable-citation': ['other', 'A citation key has characters that TeX cannot take'],
  'unprintable-figure': ['other', 'An image is not PDF, PNG or JPEG'],
  'unprintable-formula': ['other', 'A formula is not plain mathematics, so TeX is not given it'],
  'unpublished-file': ['warning', 'A link leads to a folder or file that the site cannot hold'],
} satisfies CodeTable;
