import type { DatatypeItem } from '../../../signature/mkdoc/items.ts';
import type { Scope } from '../../../signature/mkdoc/scope.ts';
import { constructorTag, parametersTag } from '../../../signature/mkdoc/write-specs.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Tag } from '../tag.ts';
import { constructorMeaning } from './compare.ts';
import { childNamed, reportRemoved, setType, type UpdateContext } from './context.ts';
import type { Editor } from './editor.ts';

/** Constructor by constructor, since each may have a description. */
export function updateDatatype(
  element: Element,
  old: DatatypeItem,
  now: DatatypeItem,
  scope: Scope,
  context: UpdateContext,
): void {
  const { editor, changes } = context;
  const remaining = new Map(old.constructors.map((each) => [each.name.text, each]));
  const differing = new Set(
    now.constructors.filter((each) => {
      const before = remaining.get(each.name.text);
      return (
        !before || constructorMeaning(before, old.parameters) !== constructorMeaning(each, now.parameters)
      );
    }),
  );
  // New text uses the source's type variables, so then the old text must too.
  const renames =
    old.parameters.join() !== now.parameters.join() &&
    (differing.size > 0 || old.parameters.length !== now.parameters.length);
  if (renames) {
    setParameters(element, parametersTag(now.parameters), editor);
    changes.push(`corrected the parameters of ${now.name.text}`);
  }
  let previous: Element | undefined;
  for (const description of now.constructors) {
    const { name, type } = description;
    const before = remaining.get(name.text);
    const cons = before && editor.enclosing(before.name.at, ['CONS']);
    remaining.delete(name.text);
    if (cons && (renames || differing.has(description))) setType(cons, type, editor);
    else if (!cons) addConstructor(element, previous, constructorTag(description, scope), editor);
    if (differing.has(description)) changes.push(`${cons ? 'corrected' : 'added'} constructor ${name.text}`);
    previous = cons ?? previous;
  }
  for (const { name } of remaining.values()) reportRemoved(`constructor ${name.text}`, name, context);
}

function setParameters(datatype: Element, parameters: Tag | undefined, editor: Editor): void {
  const [typaram, id] = [childNamed(datatype, 'TYPARAM'), childNamed(datatype, 'ID')];
  if (typaram) editor.replace(typaram, parameters);
  else if (id && parameters) editor.insertInline(id, 'before', parameters);
}

function addConstructor(datatype: Element, previous: Element | undefined, added: Tag, editor: Editor): void {
  const first = childNamed(datatype, 'CONS');
  if (previous) editor.insertAfter(previous, [added], false);
  else if (first) editor.insertBefore(first, [added], false);
}
