import { runInNewContext } from 'node:vm';
import { INDEX_GLOBAL } from '../../src/search/format.ts';
import { Searcher } from '../../src/search/searcher.ts';
import { searchIndexScript } from '../../src/write/html/search-index.ts';
import { loadManual } from '../support/manual.ts';

export const indexIn = (script) => structuredClone(runInNewContext(`${script}${INDEX_GLOBAL}`));

export function indexOf(sources) {
  const { documents, resolver } = loadManual(sources);
  return indexIn(searchIndexScript(documents, resolver));
}

export async function searcherOf(index, page) {
  const searcher = new Searcher(index, page);
  await searcher.ready;
  return searcher;
}

export const namesOf = (results) => results.map(({ qualifier, name }) => qualifier + name);

/** A SPEC for each `name : type`, or `name : type -- comment`. */
export function values(...lines) {
  return lines
    .map((line) => {
      const [, name, type, comment] = /^(\S+) : (.*?)(?: -- (.*))?$/.exec(line);
      const escaped = name.replace('<', '&LT;');
      return `<SPEC><VAL>${escaped}<TY>${type}</TY></VAL>${comment ? `<COMMENT>${comment}</COMMENT>` : ''}</SPEC>`;
    })
    .join('');
}

export const structure = (name, specs) =>
  `<STRUCTURE STRID="${name}"><OPAQUE><SIGBODY SIGID="${name.toUpperCase()}">${specs}</SIGBODY></STRUCTURE>`;
