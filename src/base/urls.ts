const CODE_SCHEME = /^(javascript|vbscript|data):/i;

/** Browsers pass over control characters and spaces when they read a scheme, so we do too. */
export function runsCode(url: string): boolean {
  return CODE_SCHEME.test(url.replace(/[\p{Cc}\s]/gu, ''));
}

export function hasScheme(url: string): boolean {
  return /^[a-z][a-z0-9+.-]*:(?!\d)/i.test(url);
}

/** Text with a malformed escape stays as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
