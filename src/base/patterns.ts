/** A tag for a template that makes a regular expression out of shorter ones. */
export function pattern(flags = ''): (template: TemplateStringsArray, ...parts: RegExp[]) => RegExp {
  return (template, ...parts) =>
    new RegExp(String.raw(template, ...parts.map(({ source }) => `(?:${source})`)), flags);
}

/** Runs a sticky or global pattern from `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
