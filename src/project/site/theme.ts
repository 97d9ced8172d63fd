import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type Handlebars from 'handlebars';
import { Refusal } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { withOneFinalNewline } from '../../base/text.ts';
import type { NamedPath } from '../../config/html-settings.ts';
import type { OutputFolder } from '../../host/disk/output-folder.ts';
import { packagePath } from '../../host/package.ts';
import { compileClassicTemplate } from '../../write/html/classic-template.ts';
import type { PageFrame } from '../../write/html/site.ts';
import { type Template, themeLayout } from '../../write/html/theme.ts';
import { checkStylesheet } from '../../write/html/user-stylesheet.ts';
import { compileUserTemplate } from '../../write/html/user-template.ts';
import { CUSTOM_STYLESHEET, STYLESHEET } from '../../write/page/urls.ts';
import type { Manual } from '../manual.ts';

const TEMPLATE_EXTENSION = '.hbs';

/** Nothing if it is missing, as it is when an old config names a path on some other machine. */
export function loadClassicTemplate(
  { files, diagnostics }: Manual,
  { path, at }: NamedPath,
): PageFrame | undefined {
  const source = files.read(path, at);
  if (source) return compileClassicTemplate(source);
  diagnostics.warning(
    'missing-template',
    at,
    `there is no template "${path}", so the default theme is used; correct the path`,
  );
  return undefined;
}

/** Our theme, with the templates in the folder `theme` in place of its own. */
export function loadTheme(manual: Manual, theme: NamedPath | undefined): PageFrame {
  const load = createRequire(import.meta.url);
  const templates = new Map<string, Template>(load(packagePath('dist/theme/templates.cjs')).templates);
  // The compiler takes longer to load than a page takes to make, so only overrides pay for it.
  for (const source of theme ? readTheme(manual, theme) : []) {
    const handlebars: typeof Handlebars = load('handlebars');
    templates.set(posix.basename(source.path, TEMPLATE_EXTENSION), compileUserTemplate(source, handlebars));
  }
  return themeLayout(templates);
}

function readTheme({ files }: Manual, { path, at }: NamedPath): SourceFile[] {
  if (!files.isFolder(path))
    throw new Refusal(
      'missing-file',
      at,
      `there is no folder "${path}"; name one that holds ${TEMPLATE_EXTENSION} files`,
    );
  const names = files.list(path, (name) => name.endsWith(TEMPLATE_EXTENSION));
  return names.flatMap((name) => files.readConfined(posix.join(path, name), at) ?? []);
}

export function writeStylesheets(manual: Manual, custom: readonly NamedPath[], output: OutputFolder): void {
  const ours = manual.files.requirePackaged('dist/theme', STYLESHEET);
  output.write(STYLESHEET, ours.text, { policy: 'changed' });
  if (custom.length === 0) return;
  const texts = custom.map(
    (stylesheet) => manual.diagnostics.attempt(() => readStylesheet(manual, stylesheet)) ?? '',
  );
  output.write(CUSTOM_STYLESHEET, texts.join('\n'), { policy: 'changed' });
}

function readStylesheet({ files, diagnostics }: Manual, { path, at }: NamedPath): string {
  // The file is copied into the site, so a config must not be able to name any file that it likes.
  if (!/\.css$/i.test(path))
    throw new Refusal('config-value', at, `"${path}" is not a stylesheet; name a .css file`);
  files.confine(path, at);
  const source = files.require(path, 'correct Stylesheets', at);
  checkStylesheet(source, diagnostics);
  return withOneFinalNewline(source.text);
}
