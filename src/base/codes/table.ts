/**
 * How `mldoc check` takes a code. Config.cfg can change an `error` or a `warning`. A `fatal` one is an error that
 * it cannot, since something went unchecked. Only other commands report the rest.
 */
type CodeLevel = 'error' | 'warning' | 'fatal' | 'other';

export type CodeTable = Record<string, readonly [level: CodeLevel, meaning: string]>;
