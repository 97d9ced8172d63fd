import type { CodeTable } from './table.ts';

export const TEX = {
  'index-syntax': ['other', 'filter-index is given a line that is no index entry'],
  'root-file-clash': ['other', "A source's .tex file would replace a root file"],
  'tex-cut-off': ['other', 'Something runs off a page of the PDF'],
  'tex-error': ['other', 'TeX reports an error'],
  'tex-missing': ['other', 'TeX is not installed'],
  'tex-timeout': ['other', 'TeX outlasts its time limit'],
  'tex-undefined': ['other', 'A citation or TeX reference has no target'],
  'tex-unsettled': ['other', 'Page numbers still change after the last pass'],
} satisfies CodeTable;
