import { signatureFolder } from '../../config/manual-settings.ts';
import type { BuildTarget } from '../build.ts';
import { writeSignatures } from '../signature-files.ts';

export const build: BuildTarget = ({ manual, documents, complete }) => {
  const output = manual.output(signatureFolder(manual.config), 'changed');
  writeSignatures(documents, output, false, manual.diagnostics);
  output.reconcile('sigs', complete);
  return output.path;
};
