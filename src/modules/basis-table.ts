import type { NameKind } from '../document/text.ts';

// The modules of the Basis Library, as its published pages name them. Under a module, each line is a
// keyword and the names that it specifies, except that a `datatype` line has one type and its
// constructors, and a `structure` line has one name and either a signature or indented lines.

const ELEMENTS = 'Bool Char WideChar Int Int{N} LargeInt Real Real{N} LargeReal Word Word8 Word{N} LargeWord';
const monomorphic = (suffix: string): string => `${ELEMENTS.replaceAll(' ', `${suffix} `)}${suffix}`;

/** Each begins with its page, its name and the structures that match it. */
export const SIGNATURES = `
array ARRAY Array
  type vector
  eqtype array
  val all app appi array collate copy copyVec exists find findi foldl foldli foldr foldri fromList length
  val maxLen modify modifyi sub tabulate update vector
array2 ARRAY2 Array2
  type region
  eqtype array
  datatype traversal RowMajor ColMajor
  val app appi array column copy dimensions fold foldi fromList modify modifyi nCols nRows row sub tabulate
  val update
array-slice ARRAY_SLICE ArraySlice
  type slice
  val all app appi base collate copy copyVec exists find findi foldl foldli foldr foldri full getItem isEmpty
  val length modify modifyi slice sub subslice update vector
bin-io BIN_IO BinIO
  include IMPERATIVE_IO
  val openAppend openIn openOut
bit-flags BIT_FLAGS
  eqtype flags
  val all allSet anySet clear flags fromWord intersect toWord
bool BOOL Bool
  datatype bool false true
  val fromString not scan toString
byte BYTE Byte
  val bytesToString byteToChar charToByte packString stringToBytes unpackString unpackStringVec
char CHAR Char WideChar
  eqtype char string
  val < <= > >= chr compare contains fromCString fromString isAlpha isAlphaNum isAscii isCntrl isDigit
  val isGraph isHexDigit isLower isPrint isPunct isSpace isUpper maxChar maxOrd minChar notContains ord pred
  val scan succ toCString toLower toString toUpper
command-line COMMAND_LINE CommandLine
  val arguments name
date DATE Date
  type date
  datatype month Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec
  datatype weekday Mon Tue Wed Thu Fri Sat Sun
  exception Date
  val compare date day fmt fromString fromTimeLocal fromTimeUniv hour isDst localOffset minute month offset
  val scan second toString toTime weekDay year yearDay
general GENERAL General
  type exn
  eqtype unit
  datatype order LESS EQUAL GREATER
  exception Bind Chr Div Domain Fail Match Overflow Size Span Subscript
  val ! := before exnMessage exnName ignore o
generic-sock GENERIC_SOCK GenericSock
  val socket socket' socketPair socketPair'
ieee-float IEEE_REAL IEEEReal
  type decimal_approx
  datatype float_class NAN INF ZERO NORMAL SUBNORMAL
  datatype real_order LESS EQUAL GREATER UNORDERED
  datatype rounding_mode TO_NEAREST TO_NEGINF TO_POSINF TO_ZERO
  exception Unordered
  val fromString getRoundingMode scan setRoundingMode toString
imperative-io IMPERATIVE_IO
  type elem instream outstream vector
  val canInput closeIn closeOut endOfStream flushOut getInstream getOutstream getPosOut input input1 inputAll
  val inputN lookahead mkInstream mkOutstream output output1 setInstream setOutstream setPosOut
  structure StreamIO STREAM_IO
inet-sock INET_SOCK INetSock
  type dgram_sock inet sock sock_addr stream_sock
  val any fromAddr inetAF toAddr
  structure TCP
    val getNODELAY setNODELAY socket socket'
  structure UDP
    val socket socket'
integer INTEGER FixedInt Int Int{N} LargeInt Position
  eqtype int
  val * + - < <= > >= ~ abs compare div fmt fromInt fromLarge fromString max maxInt min minInt mod precision
  val quot rem sameSign scan sign toInt toLarge toString
int-inf INT_INF IntInf
  include INTEGER
  val << ~>> andb divMod log2 notb orb pow quotRem xorb
io IO IO
  datatype buffer_mode NO_BUF LINE_BUF BLOCK_BUF
  exception BlockingNotSupported ClosedStream Io NonblockingNotSupported RandomAccessNotSupported
list LIST List
  datatype list nil ::
  exception Empty
  val @ all app collate concat drop exists filter find foldl foldr getItem hd last length map mapPartial nth
  val null partition rev revAppend tabulate take tl
list-pair LIST_PAIR ListPair
  exception UnequalLengths
  val all allEq app appEq exists foldl foldlEq foldr foldrEq map mapEq unzip zip zipEq
math MATH Math
  type real
  val acos asin atan atan2 cos cosh e exp ln log10 pi pow sin sinh sqrt tan tanh
mono-array MONO_ARRAY ${monomorphic('Array')}
  type elem vector
  eqtype array
  val all app appi array collate copy copyVec exists find findi foldl foldli foldr foldri fromList length
  val maxLen modify modifyi sub tabulate update vector
mono-array2 MONO_ARRAY2 ${monomorphic('Array2')}
  type elem region vector
  eqtype array
  datatype traversal
  val app appi array column copy dimensions fold foldi fromList modify modifyi nCols nRows row sub tabulate
  val update
mono-array-slice MONO_ARRAY_SLICE ${monomorphic('ArraySlice')}
  type array elem slice vector vector_slice
  val all app appi base collate copy copyVec exists find findi foldl foldli foldr foldri full getItem isEmpty
  val length modify modifyi slice sub subslice update vector
mono-vector MONO_VECTOR ${monomorphic('Vector')}
  type elem vector
  val all app appi collate concat exists find findi foldl foldli foldr foldri fromList length map mapi maxLen
  val sub tabulate update
mono-vector-slice MONO_VECTOR_SLICE ${monomorphic('VectorSlice')}
  type elem slice vector
  val all app appi base collate concat exists find findi foldl foldli foldr foldri full getItem isEmpty
  val length map mapi slice sub subslice vector
net-host-db NET_HOST_DB NetHostDB
  type entry
  eqtype addr_family in_addr
  val addr addrs addrType aliases fromString getByAddr getByName getHostName name scan toString
prot-db NET_PROT_DB NetProtDB
  type entry
  val aliases getByName getByNumber name protocol
serv-db NET_SERV_DB NetServDB
  type entry
  val aliases getByName getByPort name port protocol
option OPTION Option
  datatype option NONE SOME
  exception Option
  val app compose composePartial filter getOpt isSome join map mapPartial valOf
os OS OS
  eqtype syserror
  exception SysErr
  val errorMsg errorName syserror
  structure FileSys OS_FILE_SYS
  structure IO OS_IO
  structure Path OS_PATH
  structure Process OS_PROCESS
os-file-sys OS_FILE_SYS OS.FileSys
  type dirstream
  eqtype file_id
  datatype access_mode A_READ A_WRITE A_EXEC
  val access chDir closeDir compare fileId fileSize fullPath getDir hash isDir isLink mkDir modTime openDir
  val readDir readLink realPath remove rename rewindDir rmDir setTime tmpName
os-io OS_IO OS.IO
  type poll_info
  eqtype iodesc iodesc_kind poll_desc
  exception Poll
  val compare hash infoToPollDesc isIn isOut isPri kind poll pollDesc pollIn pollOut pollPri pollToIODesc
  structure Kind
    val device dir file pipe socket symlink tty
os-path OS_PATH OS.Path
  exception InvalidArc Path
  val base concat currentArc dir ext file fromString fromUnixPath getParent getVolume isAbsolute isCanonical
  val isRelative isRoot joinBaseExt joinDirFile mkAbsolute mkCanonical mkRelative parentArc splitBaseExt
  val splitDirFile toString toUnixPath validVolume
os-process OS_PROCESS OS.Process
  type status
  val atExit exit failure getEnv isSuccess sleep success system terminate
pack-float PACK_REAL PackRealBig PackRealLittle PackReal{N}Big PackReal{N}Little
  type real
  val bytesPerElem fromBytes isBigEndian subArr subVec toBytes update
pack-word PACK_WORD PackWord{N}Big PackWord{N}Little
  val bytesPerElem isBigEndian subArr subArrX subVec subVecX update
posix POSIX Posix
  structure Error POSIX_ERROR
  structure FileSys POSIX_FILE_SYS
  structure IO POSIX_IO
  structure ProcEnv POSIX_PROC_ENV
  structure Process POSIX_PROCESS
  structure Signal POSIX_SIGNAL
  structure SysDB POSIX_SYS_DB
  structure TTY POSIX_TTY
posix-error POSIX_ERROR Posix.Error
  eqtype syserror
  val acces again badf badmsg busy canceled child deadlk dom errorMsg errorName exist fault fbig fromWord
  val inprogress intr inval io isdir loop mfile mlink msgsize nametoolong nfile nodev noent noexec nolck
  val nomem nospc nosys notdir notempty notsup notty nxio perm pipe range rofs spipe srch syserror toobig
  val toWord xdev
posix-file-sys POSIX_FILE_SYS Posix.FileSys
  type dirstream
  eqtype dev file_desc gid ino uid
  datatype access_mode A_READ A_WRITE A_EXEC
  datatype open_mode O_RDONLY O_WRONLY O_RDWR
  val access chdir chmod chown closedir creat createf devToWord fchmod fchown fdToIOD fdToWord fpathconf
  val fstat ftruncate getcwd inoToWord iodToFD link lstat mkdir mkfifo opendir openf pathconf readdir
  val readlink rename rewinddir rmdir stat stderr stdin stdout symlink umask unlink utime wordToDev wordToFD
  val wordToIno
  structure O
    include BIT_FLAGS
    val append excl noctty nonblock sync trunc
  structure S
    include BIT_FLAGS
    eqtype mode
    val irgrp iroth irusr irwxg irwxo irwxu isgid isuid iwgrp iwoth iwusr ixgrp ixoth ixusr
  structure ST
    type stat
    val atime ctime dev gid ino isBlk isChr isDir isFIFO isLink isReg isSock mode mtime nlink size uid
posix-io POSIX_IO Posix.IO
  eqtype file_desc pid
  datatype lock_type F_RDLCK F_WRLCK F_UNLCK
  datatype open_mode O_RDONLY O_WRONLY O_RDWR
  datatype whence SEEK_SET SEEK_CUR SEEK_END
  val close dup dup2 dupfd fsync getfd getfl getlk lseek mkBinReader mkBinWriter mkTextReader mkTextWriter
  val pipe readArr readVec setfd setfl setlk setlkw writeArr writeVec
  structure FD
    include BIT_FLAGS
    val cloexec
  structure FLock
    type flock
    val flock len ltype pid start whence
  structure O
    include BIT_FLAGS
    val append nonblock sync
posix-process POSIX_PROCESS Posix.Process
  eqtype pid signal
  datatype exit_status W_EXITED W_EXITSTATUS W_SIGNALED W_STOPPED
  datatype killpid_arg K_PROC K_SAME_GROUP K_GROUP
  datatype waitpid_arg W_ANY_CHILD W_CHILD W_SAME_GROUP W_GROUP
  val alarm exec exece execp exit fork fromStatus kill pause pidToWord sleep wait waitpid waitpid_nh
  val wordToPid
  structure W
    include BIT_FLAGS
    val untraced
posix-proc-env POSIX_PROC_ENV Posix.ProcEnv
  eqtype file_desc gid pid uid
  val ctermid environ getegid getenv geteuid getgid getgroups getlogin getpgrp getpid getppid getuid
  val gidToWord isatty setgid setpgid setsid setuid sysconf time times ttyname uidToWord uname wordToGid
  val wordToUid
posix-signal POSIX_SIGNAL Posix.Signal
  eqtype signal
  val abrt alrm bus chld cont fpe fromWord hup ill int kill pipe quit segv stop term toWord tstp ttin ttou
  val usr1 usr2
posix-sys-db POSIX_SYS_DB Posix.SysDB
  eqtype gid uid
  val getgrgid getgrnam getpwnam getpwuid
  structure Group
    type group
    val gid members name
  structure Passwd
    type passwd
    val gid home name shell uid
posix-tty POSIX_TTY Posix.TTY
  type termios
  eqtype file_desc pid speed
  val b0 b110 b1200 b134 b150 b1800 b19200 b200 b2400 b300 b38400 b4800 b50 b600 b75 b9600 compareSpeed
  val fieldsOf getcc getcflag getiflag getlflag getoflag speedToWord termios wordToSpeed
  structure C
    include BIT_FLAGS
    val clocal cread cs5 cs6 cs7 cs8 csize cstopb hupcl parenb parodd
  structure CF
    val getispeed getospeed setispeed setospeed
  structure I
    include BIT_FLAGS
    val brkint icrnl ignbrk igncr ignpar inlcr inpck istrip ixoff ixon parmrk
  structure L
    include BIT_FLAGS
    val echo echoe echok echonl icanon iexten isig noflsh tostop
  structure O
    include BIT_FLAGS
    val opost
  structure TC
    eqtype flow_action queue_sel set_action
    val drain flow flush getattr getpgrp iflush ioff ioflush ion oflush ooff oon sadrain saflush sanow
    val sendbreak setattr setpgrp
  structure V
    type cc
    val cc eof eol erase intr kill min nccs quit start stop sub susp time update
prim-io PRIM_IO BinPrimIO TextPrimIO WideTextPrimIO
  type array array_slice elem vector vector_slice
  eqtype pos
  datatype reader RD
  datatype writer WR
  val augmentReader augmentWriter compare nullRd nullWr openVector
real REAL LargeReal Real Real{N}
  type real
  val != * *+ *- + - / < <= == > >= ?= ~ abs ceil checkFloat class compare compareReal copySign floor fmt
  val fromDecimal fromInt fromLarge fromLargeInt fromManExp fromString isFinite isNan isNormal max maxFinite
  val min minNormalPos minPos negInf nextAfter posInf precision radix realCeil realFloor realMod realRound
  val realTrunc rem round sameSign scan sign signBit split toDecimal toInt toLarge toLargeInt toManExp
  val toString trunc unordered
  structure Math MATH
socket SOCKET Socket
  type active dgram in_flags out_flags passive sock sock_addr sock_desc stream
  datatype shutdown_mode NO_RECVS NO_SENDS NO_RECVS_OR_SENDS
  val accept acceptNB bind close connect connectNB familyOfAddr ioDesc listen recvArr recvArr' recvArrFrom
  val recvArrFrom' recvArrFromNB recvArrFromNB' recvArrNB recvArrNB' recvVec recvVec' recvVecFrom
  val recvVecFrom' recvVecFromNB recvVecFromNB' recvVecNB recvVecNB' sameAddr sameDesc select sendArr
  val sendArr' sendArrNB sendArrNB' sendArrTo sendArrTo' sendArrToNB sendArrToNB' sendVec sendVec' sendVecNB
  val sendVecNB' sendVecTo sendVecTo' sendVecToNB sendVecToNB' shutdown sockDesc
  structure AF
    type addr_family
    val fromString list toString
  structure Ctl
    val getATMARK getBROADCAST getDEBUG getDONTROUTE getERROR getKEEPALIVE getLINGER getNREAD getOOBINLINE
    val getPeerName getRCVBUF getREUSEADDR getSNDBUF getSockName getTYPE setBROADCAST setDEBUG setDONTROUTE
    val setKEEPALIVE setLINGER setOOBINLINE setRCVBUF setREUSEADDR setSNDBUF
  structure SOCK
    eqtype sock_type
    val dgram fromString list stream toString
stream-io STREAM_IO
  type elem instream out_pos outstream pos reader vector writer
  val canInput closeIn closeOut endOfStream filePosIn filePosOut flushOut getBufferMode getPosOut getReader
  val getWriter input input1 inputAll inputN mkInstream mkOutstream output output1 setBufferMode setPosOut
string STRING String WideString
  eqtype char string
  val < <= > >= ^ collate compare concat concatWith explode extract fields fromCString fromString implode
  val isPrefix isSubstring isSuffix map maxSize scan size str sub substring toCString tokens toString
  val translate
string-cvt STRING_CVT StringCvt
  type cs reader
  datatype radix BIN OCT DEC HEX
  datatype realfmt SCI FIX GEN EXACT
  val dropl padLeft padRight scanString skipWS splitl takel
substring SUBSTRING Substring WideSubstring
  type substring
  eqtype char string
  val app base collate compare concat concatWith dropl dropr explode extract fields first foldl foldr full
  val getc isEmpty isPrefix isSubstring isSuffix position size slice span splitAt splitl splitr string sub
  val substring takel taker tokens translate triml trimr
text TEXT Text WideText
  structure Char CHAR
  structure CharArray MONO_ARRAY
  structure CharArraySlice MONO_ARRAY_SLICE
  structure CharVector MONO_VECTOR
  structure CharVectorSlice MONO_VECTOR_SLICE
  structure String STRING
  structure Substring SUBSTRING
text-io TEXT_IO TextIO WideTextIO
  include IMPERATIVE_IO
  val inputLine openAppend openIn openOut openString outputSubstr print scanStream stdErr stdIn stdOut
  structure StreamIO TEXT_STREAM_IO
text-stream-io TEXT_STREAM_IO
  include STREAM_IO
  val inputLine outputSubstr
time TIME Time
  eqtype time
  exception Time
  val + - < <= > >= compare fmt fromMicroseconds fromMilliseconds fromNanoseconds fromReal fromSeconds
  val fromString now scan toMicroseconds toMilliseconds toNanoseconds toReal toSeconds toString zeroTime
timer TIMER Timer
  type cpu_timer real_timer
  val checkCPUTimer checkCPUTimes checkGCTime checkRealTimer startCPUTimer startRealTimer totalCPUTimer
  val totalRealTimer
unix UNIX Unix
  type proc signal
  datatype exit_status W_EXITED W_EXITSTATUS W_SIGNALED W_STOPPED
  val binInstreamOf binOutstreamOf execute executeInEnv exit fromStatus kill reap streamsOf textInstreamOf
  val textOutstreamOf
unix-sock UNIX_SOCK UnixSock
  type dgram_sock sock sock_addr stream_sock unix
  val fromAddr toAddr unixAF
  structure DGrm
    val socket socketPair
  structure Strm
    val socket socketPair
vector VECTOR Vector
  eqtype vector
  val all app appi collate concat exists find findi foldl foldli foldr foldri fromList length map mapi maxLen
  val sub tabulate update
vector-slice VECTOR_SLICE VectorSlice
  type slice
  val all app appi base collate concat exists find findi foldl foldli foldr foldri full getItem isEmpty
  val length map mapi slice sub subslice vector
windows WINDOWS Windows
  type proc
  val binInstreamOf binOutstreamOf execute exit findExecutable fromStatus getVolumeInformation
  val launchApplication openDocument reap simpleExecute textInstreamOf textOutstreamOf
  structure Config
    val getComputerName getSystemDirectory getUserName getVersionEx getWindowsDirectory platformWin32CE
    val platformWin32NT platformWin32s platformWin32Windows
  structure DDE
    type info
    val executeString startDialog stopDialog
  structure Key
    include BIT_FLAGS
    val allAccess createLink createSubKey enumerateSubKeys execute notify queryValue read setValue write
  structure Reg
    eqtype hkey
    datatype create_result CREATED_NEW_KEY OPENED_EXISTING_KEY
    datatype value SZ DWORD BINARY MULTI_SZ EXPAND_SZ
    val classesRoot closeKey createKeyEx currentConfig currentUser deleteKey deleteValue dynData enumKeyEx
    val enumValueEx localMachine openKeyEx performanceData queryValueEx setValueEx users
  structure Status
    type status
    val accessViolation arrayBoundsExceeded breakpoint controlCExit datatypeMisalignment floatDenormalOperand
    val floatDivideByZero floatInexactResult floatInvalidOperation floatOverflow floatStackCheck
    val floatUnderflow guardPageViolation illegalInstruction inPageError integerDivideByZero integerOverflow
    val invalidDisposition invalidHandle noncontinuableException pending privilegedInstruction singleStep
    val stackOverflow timeout userAPC
word WORD LargeWord SysWord Word Word8 Word{N}
  eqtype word
  val * + - < << <= > >= >> ~ ~>> andb compare div fmt fromInt fromLarge fromLargeInt fromLargeWord
  val fromString max min mod notb orb scan toInt toIntX toLarge toLargeInt toLargeIntX toLargeWord
  val toLargeWordX toLargeX toString wordSize xorb
`;

/** Each begins with its page, its name and its result's signature. The lines under it are its argument. */
export const FUNCTORS = `
imperative-io-fn ImperativeIO IMPERATIVE_IO
  structure Array MONO_ARRAY
  structure StreamIO STREAM_IO
  structure Vector MONO_VECTOR
prim-io-fn PrimIO PRIM_IO
  eqtype pos
  val compare someElem
  structure Array MONO_ARRAY
  structure ArraySlice MONO_ARRAY_SLICE
  structure Vector MONO_VECTOR
  structure VectorSlice MONO_VECTOR_SLICE
stream-io-fn StreamIO STREAM_IO
  val someElem
  structure Array MONO_ARRAY
  structure PrimIO PRIM_IO
  structure Vector MONO_VECTOR
`;

/** The top-level names, by the structure that holds them. No structure holds those under `''`. */
export const TOP_LEVEL: { readonly [kind in NameKind]?: Readonly<Record<string, string>> } = {
  type: {
    Array: 'array',
    Bool: 'bool',
    Char: 'char',
    General: 'exn order unit',
    Int: 'int',
    List: 'list',
    Option: 'option',
    Real: 'real',
    String: 'string',
    Substring: 'substring',
    Vector: 'vector',
    Word: 'word',
    '': 'ref',
  },
  constructor: {
    Bool: 'false true',
    General: 'LESS EQUAL GREATER',
    List: 'nil ::',
    Option: 'NONE SOME',
    '': 'ref',
  },
  exception: {
    General: 'Bind Chr Div Domain Fail Match Overflow Size Span Subscript',
    List: 'Empty',
    Option: 'Option',
  },
  value: {
    Bool: 'not',
    Char: 'chr ord',
    General: '! := before exnMessage exnName ignore o',
    Int: '* + - < <= > >= ~ abs div mod',
    List: '@ app foldl foldr hd length map null rev tl',
    Option: 'getOpt isSome valOf',
    Real: '/ ceil floor round trunc',
    String: '^ concat explode implode size str substring',
    TextIO: 'print',
    '': '<> = real ref use vector',
  },
};
