import type { Diagnostics } from '../../base/diagnostics.ts';
import { addTo } from '../../base/lists.ts';
import type { Documented } from '../../modules/meaning/documented.ts';
import { Environment, keyOf, type TopLevel } from '../../modules/meaning/environment.ts';
import type { Declaration, Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { simplifySignature } from '../../syntax/sml/simplify.ts';

export interface CodeSignature {
  readonly name: Name;
  readonly signature: SignatureExpression;
  /** The offset from which its name is in scope. */
  readonly end: number;
}

export type CodeModule = Exclude<Declaration, { kind: 'signature' }>;

/** The modules of the SML sources. Several files may define one name, as for several systems. */
export class Code implements TopLevel {
  readonly signatures = new Map<string, CodeSignature[]>();
  readonly structures = new Map<string, CodeModule[]>();
  readonly functors = new Map<string, CodeModule[]>();
  /** Of several signatures with one name, the one that the manual describes. */
  readonly preferred = new Map<string, CodeSignature>();
  private readonly environments = new Map<string, Environment | undefined>();

  constructor(
    files: readonly SmlFile[],
    private readonly documented: Documented,
    diagnostics: Diagnostics,
  ) {
    for (const { declarations, higherOrder, spans } of files) {
      for (const declaration of declarations)
        diagnostics.attempt(() => this.declare(declaration, spans.get(declaration)?.end ?? 0));
      // They exist, though there is nothing to compare.
      for (const { text } of higherOrder) if (!this.functors.has(text)) this.functors.set(text, []);
    }
  }

  /** What the code does not define, the manual may. */
  signature(name: Name): SignatureExpression | undefined {
    return this.definitionOf(name)?.signature ?? this.documented.signature(name);
  }

  private definitionOf({ text, at }: Name): CodeSignature | undefined {
    const candidates = this.signatures.get(text) ?? [];
    const isElsewhere = ({ name }: CodeSignature): boolean => name.at.source !== at.source;
    const inScope = candidates.findLast((each) => !isElsewhere(each) && each.end <= at.offset);
    const preferred = this.preferred.get(text);
    return inScope ?? (preferred && isElsewhere(preferred) ? preferred : candidates.find(isElsewhere));
  }

  structure(name: string): Environment | undefined {
    const described = this.documented.structure(name);
    if (described) return described;
    if (!this.environments.has(name)) {
      const signature = this.structures.get(name)?.[0]?.ascription?.signature;
      this.environments.set(name, signature && new Environment(signature, { top: this }, `${name}.`));
    }
    return this.environments.get(name);
  }

  /** The spec of `OS.Path` in the signature of `OS`. */
  substructure(qualified: string): { name: Name; environment: Environment } | undefined {
    const [first = '', ...path] = qualified.split('.');
    const signature = this.structures.get(first)?.[0]?.ascription?.signature;
    const parent = signature && new Environment(signature, { top: this }).descend(path.slice(0, -1));
    const member = parent?.members.get(keyOf('structure', path.at(-1) ?? ''));
    const environment = member && parent?.inside(member);
    return environment && { name: member.binding.name, environment };
  }

  /** The forms that ML-Doc lacks are rewritten as mkdoc rewrites them. */
  private declare(declaration: Declaration, end: number): void {
    const simple = (signature: SignatureExpression): SignatureExpression => simplifySignature(signature, []);
    const { name } = declaration;
    if (declaration.kind === 'signature') {
      if (declaration.definition)
        addTo(this.signatures, name.text, { name, signature: simple(declaration.definition), end });
      return;
    }
    const ascription = declaration.ascription && {
      ...declaration.ascription,
      signature: simple(declaration.ascription.signature),
    };
    if (declaration.kind === 'structure') {
      addTo(this.structures, name.text, { ...declaration, ascription });
      return;
    }
    const argument = { ...declaration.argument, signature: simple(declaration.argument.signature) };
    addTo(this.functors, name.text, { ...declaration, argument, ascription });
  }
}
