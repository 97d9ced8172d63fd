const TOOL_KEYS = ['OutDir', 'MasterInfoFile', 'Template', 'Style'];

export const HTML_KEYS = {
  HTML: ['BaseURL', 'RelativeLinks', 'PreWid'],
  'HTML-Gen': [...TOOL_KEYS, 'PreWid'],
  'HTML-Index': [...TOOL_KEYS, 'OutFile', 'NumColumns'],
  'HTML-TOC': [...TOOL_KEYS, 'OutFile', 'Depth'],
};
