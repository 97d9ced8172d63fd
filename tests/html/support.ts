import { posix } from 'node:path';
import { Workspace } from '../support/workspace.ts';

const CHARACTERS = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ', '#39': "'" };
const unescapeHtml = (html) => html.replace(/&(amp|lt|gt|quot|nbsp|#39);/g, (_, name) => CHARACTERS[name]);

/** The values of the attributes whose names match `names`. */
export function attributes(html, names) {
  const pattern = new RegExp(`\\s(?:${names})="([^"]*)"`, 'gi');
  const tags = html.match(/<[a-z][^<>]*>/gi) ?? [];
  return tags.flatMap((tag) => [...tag.matchAll(pattern)].map((match) => unescapeHtml(match[1])));
}

export const textOf = (html, gap = '') => unescapeHtml(html.replace(/<\/?[a-z][^<>]*>/gi, gap));
export const mainOf = (html) => /<main[^>]*>(.*)<\/main>/s.exec(html)[1];

/** Each link's text, with its URL. */
export const linksOf = (html) =>
  [...html.matchAll(/<a [^>]*>.*?<\/a>/gis)].map(([link]) => [textOf(link), attributes(link, 'href')[0]]);

export const pagesOf = (workspace, folder = 'HTML') =>
  workspace.list(folder).filter((path) => path.endsWith('.html'));

/** Every id that a page has twice, and every link or image that leads nowhere. */
export function linkFaults(workspace, folder = 'HTML') {
  const files = new Set(workspace.list(folder));
  const pages = new Map(
    pagesOf(workspace, folder).map((name) => [name, workspace.read(`${folder}/${name}`)]),
  );
  const targets = new Map([...pages].map(([name, html]) => [name, new Set(attributes(html, 'id|name'))]));
  const faults = [];
  for (const [name, html] of pages) {
    const seen = new Set();
    for (const id of attributes(html, 'id')) {
      if (seen.has(id) || /\s/.test(id)) faults.push(`${name}: bad or repeated id ${id}`);
      seen.add(id);
    }
    const base = /<base /.test(html) ? 'index.html' : name;
    for (const url of attributes(html, 'href|src').filter((url) => !/^[a-z]+:/.test(url))) {
      const [path, id] = url.split('#').map(decodeURIComponent);
      const file = path ? posix.join(posix.dirname(base), path) : base;
      if (!files.has(file) || (id && !targets.get(file).has(id))) faults.push(`${name}: broken link ${url}`);
    }
  }
  return faults;
}

/** A manual of `sources` (name to text) and other `files`, not yet built. */
export function manualOf(sources, files = {}) {
  const paths = Object.entries(sources).map(([name, text]) => [`ML-Doc/${name}.mldoc`, text]);
  return new Workspace({ ...Object.fromEntries(paths), ...files });
}

export type Built = ReturnType<typeof built>;

export function built(sources, files = {}, ...flags) {
  const workspace = manualOf(sources, files);
  const { status, stderr } = workspace.mldoc('build', ...flags);
  const codes = [...stderr.matchAll(/\[([a-z]+(?:-[a-z]+)+)\]/g)].map((match) => match[1]);
  return { workspace, status, stderr, codes, page: (name) => workspace.read(`HTML/${name}.html`) };
}

/** What an old Makefile does, but with all sources in one call. */
export function runClassic(workspace) {
  const names = workspace
    .list('ML-Doc')
    .filter((path) => path.endsWith('.mldoc'))
    .map((path) => path.slice(0, -'.mldoc'.length));
  const sources = names.map((name) => `ML-Doc/${name}`);
  return [
    workspace.run('extract-info', sources),
    workspace.run('merge-info', ['-o', 'Info/HTML.info', ...names.map((name) => `Info/${name}.info`)]),
    workspace.run('html-index', ['-all']),
    workspace.run('html-toc'),
    workspace.run('html-gen', sources),
  ];
}

export const titled = (title, content = '') => `<TITLE>${title}</TITLE>${content}`;
export const including = (...names) => names.map((name) => `<INCLFILE FILE="${name}">`).join('');
