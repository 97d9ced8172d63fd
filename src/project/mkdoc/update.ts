import { Diagnostics, Refusal } from '../../base/diagnostics.ts';
import { decodeSource } from '../../base/encoding.ts';
import { writeNamedFile } from '../../host/disk/atomic-write.ts';
import { buildDocument } from '../../read/mldoc/document.ts';
import type { Catalogue } from '../../signature/mkdoc/catalogue.ts';
import { applyEdits } from '../../write/mldoc/update/edits.ts';
import { planUpdate, type Update } from '../../write/mldoc/update/update.ts';
import type { Report, Target } from './target.ts';

/** One reading of the document. */
interface Pass extends Update {
  /** Faults of the markup. */
  readonly faults: Diagnostics;
  /** What the author must see to. */
  readonly findings: Diagnostics;
}

/** `mkdoc --update`. */
export function updateDocument(
  target: Target,
  path: string,
  catalogue: Catalogue,
  force: boolean,
  { diagnostics, observer }: Report,
): void {
  const shown = target.files.relative(path);
  const bytes = target.files.bytes(path);
  if (!bytes) throw new Refusal('missing-file', shown, 'there is no such document; make it with "mkdoc -o"');
  const read = (content: Buffer): Pass => {
    const source = decodeSource(shown, content);
    const [faults, findings] = [new Diagnostics(), new Diagnostics()];
    const parsed = target.parse(source, faults);
    const document = buildDocument('', source, parsed, faults);
    return { ...planUpdate(document, parsed.root, catalogue, force, findings), faults, findings };
  };
  const before = read(bytes);
  const errors = before.faults.all.filter(({ severity }) => severity === 'error');
  for (const error of errors) diagnostics.add(error);
  if (errors.length > 0) return;
  const updated = applyEdits(bytes, before.edits);
  // Reading the result proves the edits, and gives the positions that the author will see.
  const after = before.edits.length > 0 ? read(updated) : before;
  if (after.edits.length > 0 || after.faults.all.length > before.faults.all.length) {
    for (const fault of before.faults.all) diagnostics.add(fault);
    const message = `this markup cannot be edited safely, so it is unchanged; make these changes by hand: ${before.changes.join(', ')}`;
    throw new Refusal('update-by-hand', shown, message);
  }
  if (after !== before) writeNamedFile(target.files.absolute(path), shown, updated);
  for (const change of before.changes) observer.note(`${shown}: ${change}`);
  for (const finding of [...after.faults.all, ...after.findings.all]) diagnostics.add(finding);
}
