import type { Place } from '../../base/diagnostics.ts';
import { COMPILERS, type Compiler, programFor, readErrors } from '../../check/compile/compilers.ts';
import { type Answer, judgeTrial, quoted, type Trial } from '../../check/compile/trial.ts';
import type { CompilerName } from '../../config/check-settings.ts';
import { type Reply, runCompiler, type Transcript } from '../../host/compilers/process.ts';
import { type Command, DRIVER_FILE, type Scratch } from '../../host/compilers/scratch.ts';
import type { Manual } from '../manual.ts';
import type { Loads } from './loads.ts';

/** Why a compiler did nothing. With no `fault`, it is not installed. */
export interface Unusable {
  readonly compiler: CompilerName;
  readonly fault?: string;
}

interface PlannedTrial {
  readonly trial: Trial;
  readonly commands: Command[];
}

/** Puts a library and its trials to one compiler, and reports those that fail. */
export class CompilerRun {
  private readonly compiler: Compiler;

  constructor(
    private readonly manual: Manual,
    private readonly name: CompilerName,
    private readonly scratch: Scratch,
    private readonly timeLimit: number,
  ) {
    this.compiler = COMPILERS[name];
  }

  /** One process does it all, unless a trial hangs or stops it: then another takes up the rest. */
  async run(library: Loads, trials: readonly Trial[]): Promise<Unusable | undefined> {
    const loads = library.commands(this.scratch, this.compiler.readsCm);
    let pending = trials.map((trial) => ({ trial, commands: this.trialCommands(trial) }));
    do {
      const commands = [...loads, ...pending.flatMap((each) => each.commands)];
      const transcript = await this.converse(commands);
      if (transcript.replies.length === 0) return this.unusable(transcript);
      const answers = this.answersOf(transcript, commands);
      if (!loads.every((load, index) => this.checkLoaded(load, answers[index]))) return undefined;
      pending = this.judge(pending, answers.slice(loads.length));
    } while (pending.length > 0);
    return undefined;
  }

  /** Reports what the answers show, and gives the trials that the compiler did not reach. */
  private judge(planned: readonly PlannedTrial[], answers: readonly Answer[]): PlannedTrial[] {
    let start = 0;
    for (const [index, { trial, commands }] of planned.entries()) {
      if (start >= answers.length) return planned.slice(index);
      const own = answers.slice(start, start + commands.length);
      for (const fault of judgeTrial(trial, own)) this.manual.diagnostics.add(fault);
      start += commands.length;
    }
    return [];
  }

  private trialCommands(trial: Trial): Command[] {
    return [programFor(this.compiler, trial), ...trial.queries].map((text, index) => ({
      verb: index === 0 ? 'run' : 'ask',
      path: this.scratch.addProgram(text),
    }));
  }

  private converse(commands: readonly Command[]): Promise<Transcript> {
    const { scratch, compiler, timeLimit } = this;
    const { observer } = this.manual;
    scratch.prepare(this.name, commands);
    observer.trace(`run ${compiler.command}`);
    let replies = 0;
    return runCompiler({
      command: compiler.command,
      args: [...compiler.flags, DRIVER_FILE],
      folder: scratch.folder,
      marker: scratch.marker,
      timeLimit,
      onReply: () => observer.progress('Compiling', replies++, commands.length),
    });
  }

  private unusable({ ending, lastWords }: Transcript): Unusable {
    if (ending.kind === 'not-found') return { compiler: this.name };
    const how = ending.kind === 'exit' ? ending.how : 'it does not answer';
    return { compiler: this.name, fault: `${how}\n${this.scratch.withoutTraces(lastWords)}` };
  }

  /** One for each command that was begun. */
  private answersOf({ replies, ending }: Transcript, commands: readonly Command[]): Answer[] {
    return commands.slice(0, replies.length).map((command, index): Answer => {
      const reply = replies[index + 1];
      if (reply) return this.answerOf(reply, command);
      return ending.kind === 'exit'
        ? { kind: 'stopped', how: ending.how }
        : { kind: 'timeout', seconds: this.timeLimit };
    });
  }

  private answerOf({ status, output }: Reply, { verb, path }: Command): Answer {
    const { scratch } = this;
    if (status === 'ok') return { kind: 'ok', output };
    // A library's file may load others, so its errors may name any file. In a trial, only errors in its own file
    // count.
    const errors = readErrors(this.compiler, output)
      .filter(({ file }) => verb === 'load' || verb === 'make' || file === path)
      .map(({ file, line, text }) => ({
        file: scratch.originalOf(file),
        line,
        text: scratch.withoutTraces(text),
      }));
    if (status === 'rejected' || errors.length > 0)
      return { kind: 'rejected', errors, output: scratch.withoutTraces(output) };
    return { kind: 'raised', exception: scratch.withoutTraces(status.slice('raised '.length)) };
  }

  /** Whether the file loaded. Reports a failure, after which every trial would fail too. */
  private checkLoaded({ path }: Command, answer: Answer | undefined): boolean {
    if (!answer || answer.kind === 'ok') return true;
    const { files, diagnostics } = this.manual;
    const whole = files.relative(this.scratch.originalOf(path));
    const report = (at: Place, cause: string): void =>
      diagnostics.error('compile-load', at, `${this.compiler.title} cannot load this file${cause}`);
    if (answer.kind === 'timeout') report(whole, ` within ${answer.seconds} s; raise Check { TimeLimit }`);
    else if (answer.kind === 'stopped')
      report(whole, `, which stops it (${answer.how}); load only the library`);
    else if (answer.kind === 'raised') report(whole, `, which raises ${answer.exception}; correct it`);
    else {
      const remedy = '; correct it, or the order of Check { Load }';
      if (answer.errors.length === 0) report(whole, remedy + quoted(answer.output.replace(/^\[.*\n/gm, '')));
      for (const { file, line, text } of answer.errors) {
        const source = files.read(file, whole);
        report(source?.at(source.offsetOfLine(line)) ?? whole, remedy + quoted(text));
      }
    }
    return false;
  }
}
