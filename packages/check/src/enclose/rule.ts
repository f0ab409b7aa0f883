/**
 * `enclose [TERM...] "WORD..."`: a tree of boxes, none of whose leaves holds a solution of the hypotheses. The words
 * are the tree's nodes, each before its subtrees. Its shape and its cuts are all written out, so they don't depend on
 * how tight the enclosures are.
 */
import { demand } from '../refusal.js';
import { listIn, termIn, textIn, type Rule } from '../rules/rule.js';
import { shown } from '../text/expressions.js';
import { Boxes, type Box, type Weights } from './boxes.js';
import { Program } from './program.js';

export const enclose: Rule = ({ terms, negations }, [names = [], tree = 'n .']) => {
  const named = listIn(names).map(termIn);
  const boxes = new Boxes(new Program(terms, negations, named), terms.budget);
  /** The boxes that wait for their subtrees, the next one last. One that is known to be empty is undefined. */
  const pending: (Box | undefined)[] = [boxes.root()];
  let weights: Weights = [];
  for (const [word] of textIn(tree).matchAll(/[^ ]+/g)) {
    terms.budget.spend(3 + word.length);
    demand(pending.length > 0, 'words follow the end of the tree');
    demand(pending.length * boxes.size <= 4e7, 'the tree is deeper than the limit for boxes of this size');
    const [box, cut] = [pending.pop(), /^(\d+)([<>])(.+)$/.exec(word)];
    if (cut) {
      const [name, value, isAboveFirst] = [Number(cut[1]), doubleOf(cut[3]), cut[2] === '>'];
      demand(name < named.length, 'a cut is across a term that is not named');
      for (const isAbove of [!isAboveFirst, isAboveFirst]) pending.push(box && boxes.part(box, name, value, isAbove));
    } else if (word === 'n') pending.push(box && boxes.narrow(box));
    else if (/^f[1-4]$/.test(word)) pending.push(box && boxes.expand(box, Number(word[1])));
    else if (/^[ws]/.test(word)) {
      if (word.length > 1) weights = word.slice(1).split(',').map(weightOf);
      const method = word[0] === 'w' ? 'isRefutedByForms' : 'isRefutedBySlopes';
      demand(!box || boxes[method](box, weights), 'a weighted sum does not refute its box');
    } else demand(word === '.' && !box, word === '.' ? 'a box is not empty' : `${shown(word)} is no word of a tree`);
  }
  demand(pending.length === 0, 'the tree is cut short');
};

/** Any double would be sound, as a cut or as a weight. */
function doubleOf(text: string): number {
  const value = text.length <= 30 && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text) ? Number(text) : NaN;
  demand(Number.isFinite(value), `${shown(text)} is no number of a tree`);
  return value;
}

function weightOf(text: string): [hypothesis: number, weight: number] {
  const [, hypothesis, weight = '1'] = /^(\d+)(?:\*(.+))?$/.exec(text) ?? [];
  return [Number(hypothesis), doubleOf(weight)];
}
