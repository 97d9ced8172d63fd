import { PLACEHOLDER } from '../../document/placeholder.ts';
import type { Name, Type } from '../../syntax/sml/ast.ts';
import { type Tag, tag } from '../../write/mldoc/tag.ts';
import { describe, type Part, type Topic } from '../comments/describe.ts';
import type { Note } from '../comments/notes.ts';
import { inventCall } from './prototype.ts';
import type { Scope } from './scope.ts';

/** What a name is used as: a value with its type, or a constructor or exception, which has no made-up use. */
type Usage = { readonly type: Type } | 'constructor';

/** The COMMENT on a name. If the source has none, that is a placeholder where one is `wanted`, else nothing. */
export function commentTag(name: Name, scope: Scope, wanted: boolean, usage?: Usage): Tag | undefined {
  const parts = describe(scope.surroundings.notes.of(name), topicOf(name, scope, usage));
  const hasText = parts.some(({ paragraphs }) => paragraphs.length > 0);
  const content = parts.flatMap((part, index) => partTags(part, wanted && !hasText && index === 0));
  return content.length > 0 ? tag('COMMENT', content) : undefined;
}

/** The paragraphs that some notes on a module make. */
export function moduleParagraphs(name: Name, notes: readonly Note[], scope: Scope): Tag[] {
  return describe(notes, topicOf(name, scope)).flatMap(({ paragraphs }) => paragraphs);
}

/** The COMMENT on each instance. Its file often opens with the same words as the signature's, which are said once. */
export function instanceCommentTags(
  signature: Name,
  instances: readonly Name[],
  scope: Scope,
): (Tag | undefined)[] {
  const paragraphsOn = (name: Name): Tag[] =>
    moduleParagraphs(name, scope.surroundings.notes.of(name), scope);
  const said = new Set(paragraphsOn(signature).map((paragraph) => JSON.stringify(paragraph)));
  return instances.map((instance) => {
    const paragraphs = paragraphsOn(instance).filter((paragraph) => !said.has(JSON.stringify(paragraph)));
    return paragraphs.length > 0 ? tag('COMMENT', paragraphs) : undefined;
  });
}

export function placeholderTag(): Tag {
  return tag('PP', PLACEHOLDER);
}

function topicOf({ text: name }: Name, scope: Scope, usage?: Usage): Topic {
  const type = typeof usage === 'object' ? usage.type : undefined;
  return {
    name,
    usage: usage && { type, invent: (names) => type && inventCall(name, type, scope.owner, names) },
    refer: (other) => (other === name ? undefined : scope.refer(other)),
  };
}

function partTags({ prototypes, paragraphs }: Part, needsText: boolean): Tag[] {
  if (prototypes.length === 0) return needsText ? [placeholderTag()] : [...paragraphs];
  const heading = tag(
    'PROTOTY',
    prototypes.map((call) => tag('PROTO', call)),
  );
  return [heading, ...(paragraphs.length > 0 ? paragraphs : [needsText ? placeholderTag() : tag('PP')])];
}
