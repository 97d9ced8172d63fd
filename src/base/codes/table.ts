/**
 * How `mldoc check` takes a code. Config.cfg can change an `error`, a `warning`, or one that is `off`. A `fatal` one is
 * an error that it cannot, since something went unchecked. Only other commands report the rest.
 */
type CodeLevel = 'error' | 'warning' | 'off' | 'fatal' | 'other';

export type CodeTable = Record<string, readonly [level: CodeLevel, meaning: string]>;
