import {
  type Document,
  Extensions,
  LoggerManager,
  load,
  MemoryLogger,
  Reader,
  type Registry,
} from '@asciidoctor/core';
import { decodeHTMLStrict } from 'entities/decode';
import type { Place } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { PageReading } from './context.ts';
import { Includer } from './includes.ts';
import { safeText } from './limits.ts';
import { withoutTags } from './marks.ts';

// The reader of a nested block would otherwise complain to the console.
Object.defineProperty(Reader.prototype, 'logger', { get: () => LoggerManager.logger });

/** Asciidoctor logs to one place for the whole process, so pages take turns. */
let lastTurn: Promise<unknown> = Promise.resolve();

/** Parses the page and gives it to `use`. Asciidoctor complains during both, and that is reported. */
export function withParsed<T>(page: PageReading, use: (tree: Document) => Promise<T>): Promise<T> {
  const turn = lastTurn.then(async () => {
    const [usual, log] = [LoggerManager.logger, new MemoryLogger()];
    LoggerManager.logger = log;
    try {
      return await use(await parse(page));
    } finally {
      LoggerManager.logger = usual;
      report(log, page);
    }
  });
  lastTurn = turn.catch(() => undefined);
  return turn;
}

async function parse(page: PageReading): Promise<Document> {
  const includer = new Includer(page);
  const extensions = Extensions.create('includes', function (this: Registry) {
    this.includeProcessor(function () {
      this.handles(() => true);
      this.process((tree, reader, target, attributes) =>
        includer.include(reader, target, attributes, tree.attributes),
      );
    });
  });
  // In secure mode Asciidoctor itself reads no file and no URL.
  const tree = await load(safeText(page.source), {
    safe: 'secure',
    sourcemap: true,
    parse: false,
    converter: page.marks,
    extension_registry: extensions,
    attributes: {
      'backend-html': '',
      'skip-front-matter': '',
      docname: page.name.split('/').at(-1),
      ...page.manual.attributes,
      ...page.ties.inherited?.attributes,
    },
  });
  includer.initial = { ...tree.attributes };
  keepLineCount(tree.reader);
  return tree.parse();
}

/** Asciidoctor counts the line of an `ifdef::name[text]` twice if the condition holds. */
function keepLineCount(reader: Reader): void {
  const replace = reader.replaceNextLine.bind(reader);
  reader.replaceNextLine = (text) => {
    if (!text.startsWith('Unresolved directive')) reader.lineno--;
    return replace(text);
  };
}

function report(log: MemoryLogger, { diagnostics, places, source }: PageReading): void {
  for (const { severity, text, sourceLocation } of log.getMessages()) {
    if (severity === 'INFO' || severity === 'DEBUG') continue;
    const at = sourceLocation ? places.locate(sourceLocation) : placeOfQuoted(text, source);
    diagnostics.warning('asciidoc-syntax', at, `${decodeHTMLStrict(withoutTags(text))}; correct the markup`);
  }
}

/** A complaint about running text has no line, but quotes a macro, or the name of a footnote or an attribute. */
function placeOfQuoted(complaint: string, source: SourceFile): Place {
  const [, quoted = ''] = /: ([^;]+)/.exec(complaint) ?? [];
  const forms = quoted.includes('[') ? [quoted] : [`footnote:${quoted}[`, `{${quoted}}`];
  const offset = forms.map((form) => source.text.indexOf(form)).find((index) => index >= 0);
  return offset === undefined ? source.path : source.at(offset);
}
