const TOOL_KEYS = ['OutDir', 'MasterInfoFile', 'Standalone', 'Index', 'TopLevelSection'];

export const LATEX_KEYS = {
  'LaTeX-Gen': TOOL_KEYS,
  'Proof-LaTeX': TOOL_KEYS,
};
