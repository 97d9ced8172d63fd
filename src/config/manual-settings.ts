import type { Settings } from './settings.ts';
import { folderUrl, url } from './urls.ts';

export const MANUAL_KEYS = {
  Tools: ['SGMLS'],
  Basis: ['URL', 'Links'],
  'Extract-Info': ['OutDir'],
  'Merge-Info': ['OutFile'],
  'Extract-Sig': ['OutDir'],
  'Markdown-Gen': ['OutDir'],
};

export const EXTERNAL_MANUAL_KEYS = ['InfoFile', 'BaseURL', 'RootURL'];

export const PUBLISHED_BASIS = 'https://smlfamily.github.io/Basis/';

export function infoFolder(config: Settings): string {
  return config.block('Extract-Info').text('OutDir') ?? 'Info';
}

export function mergedInfoFile(config: Settings): string {
  return config.block('Merge-Info').text('OutFile') ?? 'Info/Master.info';
}

export function signatureFolder(config: Settings): string {
  return config.block('Extract-Sig').text('OutDir') ?? 'Sigs';
}

export function markdownFolder(config: Settings): string {
  return config.block('Markdown-Gen').text('OutDir') ?? 'Markdown';
}

/** Nothing, if links to the Basis are off. */
export function basisUrl(config: Settings): string | undefined {
  const basis = config.block('Basis');
  return basis.flag('Links') === false ? undefined : (folderUrl(basis, 'URL') ?? PUBLISHED_BASIS);
}

export interface ExternalManualSettings {
  readonly infoFile?: string;
  readonly baseUrl?: string;
  readonly rootUrl?: string;
}

export function externalManual(config: Settings, name: string): ExternalManualSettings | undefined {
  if (!config.isBlock(name)) return undefined;
  const block = config.block(name);
  return {
    infoFile: block.text('InfoFile'),
    baseUrl: folderUrl(block, 'BaseURL'),
    rootUrl: url(block, 'RootURL'),
  };
}
