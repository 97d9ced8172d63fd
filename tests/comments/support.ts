import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { plainText } from '../../src/document/plain-text.ts';
import { readComments } from '../../src/read/comments/read-comments.ts';
import { writtenSignature } from '../../src/syntax/sml/body.ts';
import { parseSml } from '../../src/syntax/sml/parse-file.ts';

export function read(text, side?, path = 'a.sml') {
  const diagnostics = new Diagnostics();
  const file = parseSml(new SourceFile(path, text), diagnostics);
  return { file, diagnostics, comments: readComments(file, diagnostics, { side }) };
}

/** A line for each module and spec, `name: comment`, with `# heading`, `> note` and `+ sharer` where they stand. */
export function outline(text, side?, path?) {
  const { file, comments } = read(text, side, path);
  const standing = (entries) =>
    entries.map((each) =>
      each.kind === 'heading' ? `# ${inlines(each.content)}` : `> ${blocks(each.body)}`,
    );
  const spec = (node) => {
    const { before, comment, joinsPrevious } = comments.onSpec(node);
    const name = node.name?.text ?? node.kind;
    const parts = comment.map(({ prototypes, body }) =>
      [...prototypes.map(({ call }) => `«${inlines(call)}»`), blocks(body)].join(' '),
    );
    const line = joinsPrevious ? `+ ${name}` : `${name}: ${parts.join(' ¶ ')}`.trim();
    return [...standing(before), line, ...(node.constructors ?? []).flatMap(spec), ...body(node.signature)];
  };
  const members = (each) => each.values ?? (each.datatypes ? [...each.datatypes, ...each.withtypes] : [each]);
  const body = (signature, node = signature) =>
    signature?.specs
      ? [...signature.specs.flatMap(members).flatMap(spec), ...standing(comments.atEnd(node))]
      : [];
  return file.declarations.flatMap((module) => {
    const { introduction, discussion } = comments.onModule(module);
    const isOpen = !module.ascription && module.body?.kind === 'struct';
    return [
      `${module.name.text}: ${blocks(introduction)}`.trim(),
      ...body(module.argument?.signature),
      ...body(writtenSignature(module), isOpen ? module.body : undefined),
      ...(discussion.length > 0 ? [`discussion: ${blocks(discussion)}`] : []),
    ];
  });
}

function blocks(all) {
  return all.map(block).join(' ¶ ');
}

function block(each) {
  switch (each.kind) {
    case 'paragraph':
      return inlines(each.content);
    case 'subheading':
      return `heading(${inlines(each.content)})`;
    case 'code-block':
      return `${each.language ?? 'code'}(${plainText(each.content)})`;
    case 'list': {
      const marker = (index) => (each.ordered ? `${each.numbers?.[index] ?? index + 1}.` : '•');
      return `list(${each.items.map((item, index) => `${marker(index)} ${blocks(item)}`).join(' ')})`;
    }
    case 'definitions':
      return `terms(${each.entries.map(({ term, body }) => `${inlines(term)} = ${blocks(body)}`).join('; ')})`;
    case 'table':
      return `table(${each.rows.map((row) => row.map(({ content }) => inlines(content)).join(', ')).join('; ')})`;
    default:
      return `${each.role ?? each.kind}(${blocks(each.body ?? [])})`;
  }
}

/** `→x` is a link that must lead somewhere, `⇢x` one that may, and `$x` an argument. */
function inlines(all) {
  return all
    .map((each) => {
      if (each.kind === 'argument') return `$${each.text}`;
      if (each.kind === 'code') return `‹${inlines(each.content)}›`;
      if (each.kind === 'style') return `${each.style}(${inlines(each.content)})`;
      if (each.kind === 'url') return `url(${plainText([each])})`;
      if (each.kind === 'line-break') return '↵';
      if (each.kind !== 'name-reference') return plainText([each]);
      return `${each.tentative ? '⇢' : '→'}${each.text}${each.label ? `(${inlines(each.label)})` : ''}`;
    })
    .join('');
}
