import type { Diagnostic, Diagnostics } from '../../base/diagnostics.ts';
import type { Document } from '../../document/document.ts';
import type { Block, CodeBlock } from '../../document/text.ts';
import { walkBlocks } from '../../document/walk.ts';
import { codeOf, findUnpaired, isSchematic, placesOf } from './excerpt.ts';
import { opening, type Passage, type PassageScope } from './passages.ts';
import { complaintsOf, failure, lacksModule, quoted, type Trial } from './trial.ts';

const EXAMPLE = { subject: 'this example', code: 'compile-example' as const };

/**
 * One for each EXAMPLE with SML in it, whose later CODEs see what the earlier ones declare. In Markdown, and so
 * in comments, the fences of one passage are one example.
 */
export function exampleTrials(
  { comment, setting }: Passage,
  syntax: Document['syntax'],
  diagnostics: Diagnostics,
): Trial[] {
  const isMarkdown = syntax === 'code' || syntax === 'markdown';
  const body = comment.flatMap((part) => part.body);
  const remedy = `correct it, or ${isMarkdown ? 'mark its fence sml-skip' : 'mark it LANG="sml-skip"'}`;
  return examplesIn(isMarkdown ? [{ kind: 'aside', role: 'example', systems: [], body }] : body).flatMap(
    (example) => {
      const blocks = example.filter(({ language, content }) => language === 'sml' && !isSchematic(content));
      const [first] = blocks;
      const faults = blocks.flatMap(pairingFaults);
      for (const fault of faults) diagnostics.add(fault);
      return first && faults.length === 0 ? [trialOf(first, blocks, setting, remedy)] : [];
    },
  );
}

function examplesIn(blocks: readonly Block[]): CodeBlock[][] {
  const examples: CodeBlock[][] = [];
  const taken = new Set<Block>();
  walkBlocks(blocks, {
    block(outer) {
      if (outer.kind !== 'aside' || outer.role !== 'example' || taken.has(outer)) return;
      const example: CodeBlock[] = [];
      walkBlocks(outer.body, {
        block(inner) {
          taken.add(inner);
          if (inner.kind === 'code-block') example.push(inner);
        },
      });
      examples.push(example);
    },
  });
  return examples;
}

function pairingFaults({ content, at }: CodeBlock): Diagnostic[] {
  const unpaired = findUnpaired(codeOf(content));
  if (!unpaired) return [];
  return [failure({ ...EXAMPLE, at }, `has ${unpaired.fault}`, placesOf(content, at)[unpaired.line - 1])];
}

function trialOf(
  { at }: CodeBlock,
  blocks: readonly CodeBlock[],
  setting: PassageScope,
  remedy: string,
): Trial {
  const about = { ...EXAMPLE, at };
  // Each block follows a line of ours, which ends with a semicolon.
  const places = blocks.flatMap((block) => [block.at, ...placesOf(block.content, block.at)]);
  return {
    ...about,
    program: `${opening(setting)};\n${blocks.map(({ content }) => codeOf(content)).join('\n;\n')}\n`,
    queries: [],
    judge(answer) {
      if (answer.kind === 'raised') return [failure(about, `raises ${answer.exception}; ${remedy}`)];
      if (answer.kind !== 'rejected' || lacksModule(answer)) return [];
      // Later errors on a line mostly follow from the first.
      const firsts = complaintsOf(answer).filter(({ line }, index, all) => line !== all[index - 1]?.line);
      return firsts.map(({ line, text }) =>
        failure(
          about,
          `does not compile; ${remedy}${quoted(text)}`,
          places[Math.min(line, places.length) - 1],
        ),
      );
    },
  };
}
