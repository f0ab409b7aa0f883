/** Random changes to the text of a certificate. */
import type { Dice } from './dice.js';

const NUMBER = /(?<=[ [])-?\d+(\/\d+)?(?=[ )\]])/g;
const RELATIONS = ['<', '<=', '=', '>=', '>'];

type Change = readonly [pattern: RegExp, rewrite: (found: string, dice: Dice, words: readonly string[]) => string];

const CHANGES: readonly Change[] = [
  [NUMBER, (found) => (found.startsWith('-') ? found.slice(1) : `-${found}`)],
  [NUMBER, (found, dice) => found.replace(/\d(?=$|\/)/, `${dice.below(10)}`)],
  [NUMBER, (_, dice) => dice.pick(['0', '1', '-1', '2', '1/2'])],
  [/(?<=\()[<=>]+/g, (_, dice) => dice.pick(RELATIONS)],
  [/ ([\w/.-]+|\([^()]*\)|\[[^[\]]*\])(?=[ )\]])/g, (found, dice) => dice.pick(['', found + found])],
  [/\b[st]\d+\b/g, (_, dice, words) => dice.pick(words)],
  [/\b[st]\d+\b/g, (found) => `(not ${found})`],
  [
    /(?<=\] )[a-z]+/g,
    (_, dice) => dice.pick(['resolve', 'linear', 'range', 'enclose', 'combine', 'rewrite', 'assume']),
  ],
  // A string is the name of an axiom, or a tree of boxes.
  [/"[^"]*"/g, (found, dice) => changeCharacters(found, dice)],
];

/** Mostly changes the line of that number, from 1, and now and then another. */
export function forge(certificate: string, line: number, dice: Dice): string {
  const lines = certificate.split('\n');
  const words = certificate.match(/\b[st]\d+\b/g) ?? [];
  for (let tries = 0; tries < 20; tries++) {
    const index = line > 0 && dice.chance(0.8) ? line - 1 : dice.below(lines.length);
    const [pattern, rewrite] = dice.pick(CHANGES);
    const matches = [...lines[index].matchAll(pattern)];
    if (matches.length === 0) continue;
    const { 0: found, index: start } = dice.pick(matches);
    lines[index] =
      lines[index].slice(0, start) + rewrite(found, dice, words) + lines[index].slice(start + found.length);
    if (dice.chance(0.7)) break;
  }
  return lines.join('\n');
}

function changeCharacters(text: string, dice: Dice): string {
  const inner = text.slice(1, -1);
  const start = dice.below(inner.length + 1);
  const added = dice.chance(0.5) ? '' : inner.charAt(dice.below(inner.length + 1));
  return `"${inner.slice(0, start)}${added}${inner.slice(start + dice.pick([0, 1, 1, 2, 5]))}"`;
}
