import type { Settings } from './settings.ts';

const TOOL_KEYS = ['OutDir', 'MasterInfoFile', 'Standalone', 'Index', 'TopLevelSection'];

export const LATEX_KEYS = {
  'LaTeX-Gen': [...TOOL_KEYS, 'Root', 'Bibliography', 'Paper'],
  'Proof-LaTeX': TOOL_KEYS,
};

export type PrintTool = keyof typeof LATEX_KEYS;

const TOP_LEVELS = ['Part', 'Chapter', 'Section'] as const;
const PAPERS = ['Letter', 'A4'] as const;

export type TopLevel = (typeof TOP_LEVELS)[number];

/** What the command line may say instead of Config.cfg. */
export interface PrintFlags {
  readonly dir?: string;
  readonly info?: string;
  readonly doc?: boolean;
  readonly index?: boolean;
}

export interface PrintSettings {
  readonly proof: boolean;
  readonly folder: string;
  readonly infoFile: string;
  /** Each source becomes a document of its own. */
  readonly standalone: boolean;
  /** Such a document has indexes. */
  readonly index: boolean;
  readonly topLevel: TopLevel;
  readonly paper: (typeof PAPERS)[number];
}

export function printSettings(config: Settings, tool: PrintTool, flags: PrintFlags = {}): PrintSettings {
  const block = config.block(tool);
  const proof = tool === 'Proof-LaTeX';
  return {
    proof,
    folder: flags.dir ?? block.text('OutDir') ?? (proof ? 'Proof' : 'Hardcopy'),
    infoFile: flags.info ?? block.text('MasterInfoFile') ?? 'Info/LaTeX.info',
    standalone: flags.doc ?? config.holderOf('Standalone', tool).flag('Standalone') ?? false,
    index: flags.index ?? config.holderOf('Index', tool).flag('Index') ?? false,
    topLevel: config.holderOf('TopLevelSection', tool).choice('TopLevelSection', TOP_LEVELS) ?? 'Chapter',
    paper: config.holderOf('Paper', 'LaTeX-Gen').choice('Paper', PAPERS) ?? 'Letter',
  };
}
