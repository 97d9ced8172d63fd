import { compareText } from '../base/text.ts';
import type { Title } from '../document/document.ts';
import { isSimpleName } from '../document/names.ts';
import type { Body, FileInfo, Info, Item, Named, NamedBody, Outline, TypeInfo } from './model.ts';
import { spellName, spellString } from './spelling.ts';
import { fileNotes, moduleNotes } from './write-notes.ts';

/** ML-Doc 2 takes such a line for a comment; we read on after the mark. See docs/info-format.md. */
const EXTENSION = '#+ ';

export function writeInfo(info: Info): string {
  const writer = new InfoWriter();
  writer.list('@FILES', info.files, (file) => writer.file(file));
  writer.list('@ANCHORS', info.anchors, ({ name, file }) =>
    writer.line(`[${spellString(name)}; ${spellString(file)}]`),
  );
  writer.list('@LABELS', info.labels, ({ name, kind, file }) =>
    writer.line(`[${spellString(name)}; @${kind.toUpperCase()}; ${spellString(file)}]`),
  );
  for (const name of undefinedSignatures(info)) writer.line(`@SIGNATURE ${spellName({ name })}`);
  for (const signature of info.signatures) {
    writer.text += moduleNotes(signature);
    writer.outline(`@SIGNATURE ${spellName(signature)} ${spellString(signature.file)}`, signature.outline);
  }
  for (const structure of info.structures) {
    writer.text += moduleNotes(structure);
    const file = spellString(structure.file);
    if (isSimpleName(structure.name))
      writer.body(`@STRUCTURE ${spellName(structure)} ${file}`, structure.body);
    else
      writer.extension(() =>
        writer.body(`@STRUCTURE ${spellString(structure.name)} ${file}`, structure.body),
      );
  }
  for (const functor of info.functors) {
    writer.text += moduleNotes(functor);
    writer.body(`@FUNCTOR ${spellName(functor)} ${spellString(functor.file)}`, functor.argument);
    if (functor.parameter) writer.extensionLine(`@PARAMETER ${spellString(functor.parameter)}`);
    writer.body('', functor.body);
  }
  return writer.text;
}

class InfoWriter {
  text = '';
  private indentation = '';
  private prefix = '';

  line(text: string): void {
    this.text += `${this.prefix}${this.indentation}${text}\n`;
  }

  extension(write: () => void): void {
    const outer = this.prefix;
    this.prefix = EXTENSION;
    write();
    this.prefix = outer;
  }

  extensionLine(text: string): void {
    this.extension(() => this.line(text));
  }

  list<T>(keyword: string, items: readonly T[], write: (item: T) => void): void {
    if (items.length === 0) return;
    this.line(keyword);
    this.indented(() => items.forEach(write));
  }

  file(file: FileInfo): void {
    const { name, title, empty, items } = file;
    this.text += fileNotes(file);
    this.items(`[${empty ? '@EMPTY ' : ''}${spellString(name)}; ${spellTitle(title)};`, items);
  }

  body(head: string, body: Body): void {
    const start = head && `${head} `;
    if (body.kind === 'outline') {
      this.outline(head, body.outline);
    } else if (body.kind === 'named' && !body.manual) {
      this.line(start + spellName(body));
    } else {
      this.line(`${start}@EXTERNAL`);
      if (body.kind === 'named') this.extensionLine(foreignSignature(body));
    }
  }

  outline(head: string, { includes, structures, types, exceptions, values }: Outline): void {
    const member = (item: Named): void => this.line(spellName(item));
    this.line(head ? `${head} [` : '[');
    this.indented(() => {
      for (const included of includes) {
        if (included.manual) this.extensionLine(`@INCLUDE ${foreignSignature(included)}`);
        else this.line(`@INCLUDE ${spellName(included)}`);
      }
      for (const structure of structures) this.body(`@STRUCTURE ${spellName(structure)}`, structure.body);
      this.list('@TYPES', types, (type) => this.type(type));
      this.list('@EXCEPTIONS', exceptions, member);
      this.list('@VALS', values, member);
    });
    this.line(']');
  }

  private type(type: TypeInfo): void {
    const constructors =
      type.constructors.length > 0 ? ` [ ${type.constructors.map(spellName).join(' ')} ]` : '';
    this.line(`@${type.form.toUpperCase()} ${spellName(type)}${constructors}`);
    if (type.original) this.extensionLine(`@REPLICATES ${spellString(type.original)}`);
  }

  private items(head: string, items: readonly Item[]): void {
    if (items.length === 0) {
      this.line(`${head}]`);
      return;
    }
    this.line(head);
    this.indented(() => {
      for (const item of items) this.item(item);
    });
    this.line(']');
  }

  private item(item: Item): void {
    if (item.kind === 'file') {
      this.line(`@FILE ${spellString(item.file)}`);
      return;
    }
    const label = item.label === undefined ? '' : ` ${spellString(item.label)}`;
    if (item.kind === 'float') {
      this.extensionLine(`@${item.floatKind.toUpperCase()}${label}`);
    } else if (item.kind === 'interface') {
      this.extensionLine(`@INTERFACE ${spellTitle(item.title)}${label}`);
    } else {
      if (!item.numbered) this.extensionLine(item.inContents ? '@NONUMBER' : '@NONUMBER @NOTOC');
      this.items(`@SECTION ${spellTitle(item.title)}${label} [`, item.items);
    }
  }

  private indented(write: () => void): void {
    const outer = this.indentation;
    this.indentation += '  ';
    write();
    this.indentation = outer;
  }
}

function spellTitle({ text, spelling }: Title): string {
  return spellString(text, spelling);
}

function foreignSignature({ name, manual }: NamedBody): string {
  const names = [manual?.entity, manual?.value].flatMap((text) =>
    text === undefined ? [] : [spellString(text)],
  );
  return `@FROM ${names.join(' ')} ${spellName({ name })}`;
}

/** Those that are used here and defined elsewhere. */
function undefinedSignatures(info: Info): string[] {
  const used = new Set<string>();
  const visit = (body: Body): void => {
    if (body.kind === 'named' && !body.manual) used.add(body.name);
    if (body.kind !== 'outline') return;
    body.outline.includes.forEach(visit);
    for (const structure of body.outline.structures) visit(structure.body);
  };
  for (const { outline } of info.signatures) visit({ kind: 'outline', outline });
  for (const { body } of [...info.structures, ...info.functors]) visit(body);
  for (const { argument } of info.functors) visit(argument);
  for (const { name } of info.signatures) used.delete(name);
  return [...used].sort(compareText);
}
