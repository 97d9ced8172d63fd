import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { errorCode } from '../disk/system-errors.ts';
import { packagePath } from '../package.ts';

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
}

// A program may print without end, and errors come last.
const KEPT_CHARACTERS = 256 * 1024;
const SECONDS_TO_START = 30;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Runs a compiler in a process group of its own, none of which outlives the call, or us. */
export function runCompiler(invocation: Invocation): Promise<Transcript> {
  const { command, args, folder, marker, timeLimit } = invocation;
  const [program, ...words] = [...launcherOf(command), ...args];
  const detached = process.platform !== 'win32';
  const child = spawn(program, words, { cwd: folder, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = child.pid === undefined ? async () => {} : guard(child.pid, folder);
  const reader = new ReplyReader(marker);
  let errorOutput = '';

  return new Promise((resolve) => {
    const end = (ending: Transcript['ending']): void => {
      clearTimeout(timer);
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      void kill().then(() =>
        resolve({ replies: reader.replies, ending, lastWords: reader.pending + errorOutput }),
      );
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

/** On Windows SML/NJ is `sml.bat`, which only the shell can run. */
function launcherOf(command: string): [string, ...string[]] {
  const folders = process.platform === 'win32' ? (process.env.PATH ?? '').split(delimiter) : [];
  const script = folders.map((folder) => join(folder, `${command}.bat`)).find(existsSync);
  return script ? [process.env.ComSpec ?? 'cmd.exe', '/d', '/c', script] : [command];
}

/** Starts the process that kills the compiler, if we ask or if we die. Gives the way to ask. */
function guard(pid: number, folder: string): () => Promise<void> {
  const script = packagePath('lib', 'check', 'guard.cjs');
  const child = spawn(process.execPath, [script, String(pid), folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const ended = new Promise<void>((resolve) => child.on('close', resolve).on('error', resolve));
  // If the guard has died, `ended` says so.
  child.stdin.on('error', () => {});
  return () => {
    if (!child.stdin.writableEnded) child.stdin.end('done');
    return ended;
  };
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
