import { remembered } from '../base/once.ts';
import { NOWHERE } from '../info/model.ts';
import type { Type } from '../syntax/sml/ast.ts';
import { parseType } from '../syntax/sml/parse-type.ts';

// The types that the Basis defines by others. Those that differ between compilers, such as Int32.int, are not here.

/** What each pattern of qualified names stands for. The parameters of a type are 'a, then 'b. */
const ABBREVIATIONS: readonly (readonly [RegExp, string])[] = [
  [/^StringCvt\.reader$/, "'b -> ('a * 'b) option"],
  [/^Array\.vector$/, "'a vector"],
  [/^Array2\.region$/, "{base: 'a Array2.array, row: int, col: int, nrows: int option, ncols: int option}"],
  [/^(\w+Array2)\.region$/, '{base: $1.array, row: int, col: int, nrows: int option, ncols: int option}'],
  [/^\w+Array2\.traversal$/, 'Array2.traversal'],
  [/^(\w+?)(?:Array2?|ArraySlice|VectorSlice)\.elem$/, '$1Vector.elem'],
  [/^BoolVector\.elem$/, 'bool'],
  [/^(\w*Char)Vector\.elem$/, '$1.char'],
  [/^(\w*Int\d*)Vector\.elem$/, '$1.int'],
  [/^(\w*Real\d*)Vector\.elem$/, '$1.real'],
  [/^(\w*Word\d*)Vector\.elem$/, '$1.word'],
  [/^(\w+?)(?:Array2?|ArraySlice|VectorSlice)\.vector$/, '$1Vector.vector'],
  [/^(\w+)ArraySlice\.array$/, '$1Array.array'],
  [/^(\w+)ArraySlice\.vector_slice$/, '$1VectorSlice.slice'],
  [/^(Wide|)CharVector\.vector$/, '$1String.string'],
  [/^(Wide|)CharVectorSlice\.slice$/, '$1Substring.substring'],
  [/^(Wide|)(?:Char|Substring)\.string$/, '$1String.string'],
  [/^(Wide|)(?:String|Substring)\.char$/, '$1Char.char'],
  [/^(Wide|)Text\.(\w+\.\w+)$/, '$1$2'],
  [/^(Wide|)Text(?:IO|IO\.StreamIO|PrimIO)\.elem$/, '$1Char.char'],
  [/^(Wide|)Text(?:IO|IO\.StreamIO|PrimIO)\.vector$/, '$1String.string'],
  [/^(Wide|)TextPrimIO\.array$/, '$1CharArray.array'],
  [/^(Wide|)TextPrimIO\.array_slice$/, '$1CharArraySlice.slice'],
  [/^(Wide|)TextPrimIO\.vector_slice$/, '$1CharVectorSlice.slice'],
  [/^Bin(?:IO|IO\.StreamIO|PrimIO)\.elem$/, 'Word8.word'],
  [/^Bin(?:IO|IO\.StreamIO|PrimIO)\.vector$/, 'Word8Vector.vector'],
  [/^BinPrimIO\.array$/, 'Word8Array.array'],
  [/^BinPrimIO\.array_slice$/, 'Word8ArraySlice.slice'],
  [/^BinPrimIO\.vector_slice$/, 'Word8VectorSlice.slice'],
  [/^BinPrimIO\.pos$/, 'Position.int'],
  [/^(\w+)IO\.StreamIO\.(reader|writer|pos)$/, '$1PrimIO.$2'],
  [/^LargeInt\.int$/, 'IntInf.int'],
  [/^Math\.real$/, 'real'],
  [/^(\w*Real\d*)\.Math\.real$/, '$1.real'],
  [/^Pack(Real\d*)(?:Big|Little)\.real$/, '$1.real'],
  [/^IEEEReal\.decimal_approx$/, '{class: IEEEReal.float_class, sign: bool, digits: int list, exp: int}'],
  [/^Socket\.in_flags$/, '{peek: bool, oob: bool}'],
  [/^Socket\.out_flags$/, "{don't_route: bool, oob: bool}"],
  [/^INetSock\.sock_addr$/, 'INetSock.inet Socket.sock_addr'],
  [/^INetSock\.sock$/, "(INetSock.inet, 'a) Socket.sock"],
  [/^UnixSock\.sock_addr$/, 'UnixSock.unix Socket.sock_addr'],
  [/^UnixSock\.sock$/, "(UnixSock.unix, 'a) Socket.sock"],
  [/^(INet|Unix)Sock\.stream_sock$/, "'a Socket.stream $1Sock.sock"],
  [/^(INet|Unix)Sock\.dgram_sock$/, 'Socket.dgram $1Sock.sock'],
  [/^Posix\.Error\.syserror$/, 'OS.syserror'],
  [/^Posix\.Process\.signal$/, 'Posix.Signal.signal'],
  [/^Posix\.(?:IO|ProcEnv|TTY)\.pid$/, 'Posix.Process.pid'],
  [/^Posix\.(?:FileSys|IO|TTY)\.file_desc$/, 'Posix.ProcEnv.file_desc'],
  [/^Posix\.(?:FileSys|SysDB)\.(uid|gid)$/, 'Posix.ProcEnv.$1'],
  [/^Posix\.IO\.open_mode$/, 'Posix.FileSys.open_mode'],
];

type BasisAbbreviation = { readonly type: Type; readonly parameters: readonly string[] };
const abbreviations = new Map<string, BasisAbbreviation | undefined>();

/** What a type of the Basis, such as `CharVector.vector`, stands for. */
export function basisAbbreviation(name: string): BasisAbbreviation | undefined {
  return remembered(abbreviations, name, readAbbreviation);
}

function readAbbreviation(name: string): BasisAbbreviation | undefined {
  const rule = ABBREVIATIONS.find(([pattern]) => pattern.test(name));
  if (!rule) return undefined;
  const text = name.replace(...rule);
  const type = parseType(text, (used) => ({ text: used, at: NOWHERE }), NOWHERE);
  return { type, parameters: ["'a", "'b"].filter((variable) => text.includes(variable)) };
}
