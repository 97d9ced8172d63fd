export const SML_FILE = /\.(?:sig|sml|fun|SIG|SML|FUN|ML)$/;
export const CM_FILE = /\.cm$/i;
export const BUILD_FILE = /\.(?:mlb|cm)$/i;

export function isCodeFile(name: string): boolean {
  return SML_FILE.test(name) || BUILD_FILE.test(name);
}
