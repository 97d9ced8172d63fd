import { spawn } from 'node:child_process';
import { errorCode } from '../disk/system-errors.ts';

/** A line of the driver's, after its marker, and what the compiler printed since the one before. */
export interface Reply {
  readonly status: string;
  readonly output: string;
}

export interface Transcript {
  readonly replies: readonly Reply[];
  readonly ending:
    | { readonly kind: 'not-found' | 'timeout' }
    | { readonly kind: 'exit'; readonly how: string };
  /** What it printed after the last reply, on either stream. */
  readonly lastWords: string;
}

export interface Invocation {
  readonly command: string;
  readonly args: readonly string[];
  readonly folder: string;
  readonly marker: string;
  /** Seconds that may pass from one reply to the next. */
  readonly timeLimit: number;
  onReply(): void;
  /** The user has stopped us, and nothing else will get to clean up. */
  onInterrupt(): void;
}

// A program may print without end, and errors come last.
const KEPT_CHARACTERS = 256 * 1024;
const SECONDS_TO_START = 30;
const LONGEST_TIMER = 2 ** 31 - 1;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs a compiler in a process group of its own, none of which outlives the call. */
export function runCompiler(invocation: Invocation): Promise<Transcript> {
  const { command, args, folder, marker, timeLimit } = invocation;
  const child = spawn(command, args, { cwd: folder, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const reader = new ReplyReader(marker);
  let errorOutput = '';
  let isKilled = false;
  const kill = (): void => {
    if (!isKilled && child.pid !== undefined && !killGroup(child.pid)) child.kill('SIGKILL');
    isKilled = true;
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    kill();
    invocation.onInterrupt();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);

  return new Promise((resolve) => {
    const end = (ending: Transcript['ending']): void => {
      clearTimeout(timer);
      kill();
      for (const signal of SIGNALS) process.off(signal, interrupt);
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      resolve({ replies: reader.replies, ending, lastWords: reader.pending + errorOutput });
    };
    const allow = (seconds: number): NodeJS.Timeout =>
      setTimeout(() => end({ kind: 'timeout' }), Math.min(seconds * 1000, LONGEST_TIMER));
    let timer = allow(Math.max(timeLimit, SECONDS_TO_START));
    child.stdout.setEncoding('utf8').on('data', (text: string) =>
      reader.read(text, () => {
        clearTimeout(timer);
        timer = allow(timeLimit);
        invocation.onReply();
      }),
    );
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      errorOutput = (errorOutput + text).slice(-KEPT_CHARACTERS);
    });
    child.on('error', (thrown) => {
      const code = errorCode(thrown);
      end(code === 'ENOENT' ? { kind: 'not-found' } : { kind: 'exit', how: `the system reports ${code}` });
    });
    // Its children would hold the pipes open.
    child.on('exit', kill);
    child.on('close', (status, signal) =>
      end({ kind: 'exit', how: signal ? `signal ${signal}` : `exit status ${status}` }),
    );
  });
}

/** False if the group is gone already, or the system has no groups. */
function killGroup(leader: number): boolean {
  try {
    return process.kill(-leader, 'SIGKILL');
  } catch {
    return false;
  }
}

class ReplyReader {
  readonly replies: Reply[] = [];
  pending = '';
  private readonly line: RegExp;

  constructor(marker: string) {
    this.line = new RegExp(`\\n${marker} ([^\\r\\n]*)\\r?\\n`);
  }

  read(text: string, onReply: () => void): void {
    this.pending += text;
    for (let match = this.line.exec(this.pending); match; match = this.line.exec(this.pending)) {
      this.replies.push({ status: match[1] ?? '', output: this.pending.slice(0, match.index) });
      this.pending = this.pending.slice(match.index + match[0].length);
      onReply();
    }
    this.pending = this.pending.slice(-KEPT_CHARACTERS);
  }
}
