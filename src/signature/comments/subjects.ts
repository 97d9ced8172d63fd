import type { Declaration, Name, SignatureExpression, Spec, Type } from '../../syntax/sml/ast.ts';

/** Something in the source that a comment may describe. */
export interface Subject {
  readonly kind:
    | 'module'
    | 'value'
    | 'type'
    | 'constructor'
    | 'exception'
    | 'structure'
    | 'include'
    | 'sharing';
  /** The key of its notes. For an `include` or a sharing, the first name in it. */
  readonly name: Name;
  /** Of the substructures around it, as in `A.B.`. */
  readonly prefix: string;
  /** The key of its span. */
  readonly node: object;
  readonly type?: Type;
}

/** The module, then each of its specs, outer before inner. */
export function subjectsOf(declaration: Declaration): Subject[] {
  const subjects: Subject[] = [{ kind: 'module', name: declaration.name, prefix: '', node: declaration }];
  if (declaration.kind === 'functor') addSignature(subjects, declaration.argument.signature, '');
  const signature = signatureOf(declaration);
  if (signature) addSignature(subjects, signature, '');
  return subjects;
}

export function signatureOf(declaration: Declaration): SignatureExpression | undefined {
  return declaration.kind === 'signature' ? declaration.definition : declaration.ascription?.signature;
}

export function subjectsWithin(signature: SignatureExpression): Subject[] {
  const subjects: Subject[] = [];
  addSignature(subjects, signature, '');
  return subjects;
}

function addSignature(subjects: Subject[], signature: SignatureExpression, prefix: string): void {
  if (signature.kind === 'specs') for (const spec of signature.specs) addSpec(subjects, spec, prefix);
}

function addSpec(subjects: Subject[], spec: Spec, prefix: string): void {
  const add = (kind: Subject['kind'], node: { name: Name; type?: Type }): void => {
    subjects.push({ kind, name: node.name, prefix, node, type: node.type });
  };
  switch (spec.kind) {
    case 'values':
      for (const value of spec.values) add('value', value);
      break;
    case 'type':
    case 'replication':
      add('type', spec);
      break;
    case 'datatypes':
      for (const datatype of spec.datatypes) {
        add('type', datatype);
        for (const alternative of datatype.constructors) add('constructor', alternative);
      }
      for (const type of spec.withtypes) add('type', type);
      break;
    case 'exception':
      add('exception', spec);
      break;
    case 'structure':
      add('structure', spec);
      addSignature(subjects, spec.signature, `${prefix}${spec.name.text}.`);
      break;
    case 'include':
      if (spec.signature.kind === 'named')
        subjects.push({ kind: 'include', name: spec.signature.name, prefix, node: spec });
      else addSignature(subjects, spec.signature, prefix);
      break;
    case 'sharing':
      for (const name of spec.names.slice(0, 1)) subjects.push({ kind: 'sharing', name, prefix, node: spec });
      break;
    default:
      spec.kind satisfies 'extension' | 'blank-line';
  }
}
