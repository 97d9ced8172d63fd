import { type Place, Refusal } from '../../base/diagnostics.ts';

const CAUSES = new Map([
  ['EACCES', 'permission denied; check the permissions of the file and its folder'],
  ['EPERM', 'permission denied; check the permissions of the file and its folder'],
  ['EROFS', 'the file system is read-only; choose another folder'],
  ['ENOSPC', 'the disk is full; free some space'],
  ['EDQUOT', 'the disk quota is used up; free some space'],
  ['EFBIG', 'the file is larger than the system allows; raise the limit'],
  ['EISDIR', 'it is a folder; move it away, or name a file'],
  ['ENOTDIR', 'a file stands where a folder is needed; move it away'],
  ['EEXIST', 'a file stands where a folder is needed; move it away'],
  ['ELOOP', 'its symbolic links form a loop; remove one'],
  ['ENAMETOOLONG', 'the name is too long; shorten it'],
  ['ENOENT', 'there is no such file or folder; correct the path'],
]);

export function errorCode(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'syscall' in thrown && 'code' in thrown ? String(thrown.code) : undefined;
}

/** Runs an action on the file system, and turns the system's errors into one line. */
export function guarded<T>(verb: 'read' | 'write', path: string, at: Place, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    const code = errorCode(thrown);
    if (code === undefined) throw thrown;
    const subject = at === path ? 'this' : `"${path}"`;
    const message = `cannot ${verb} ${subject}: ${CAUSES.get(code) ?? `the system reports ${code}`}`;
    throw new Refusal(verb === 'read' ? 'cannot-read' : 'cannot-write', at, message);
  }
}
