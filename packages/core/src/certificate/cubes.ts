/**
 * Joins the refutations of cubes into one. Each leaf is refuted with the literals on its path supposed, which gives the
 * clause of their negations. The two sides of a split are a formula and its negation, so resolution joins them, and the
 * checker needs no rule for a cover: where a cube is missing, the empty clause does not follow.
 */
import { run, type Call, type Term, type Terms } from '@ksmt/check/kernel';
import { hole, isStep, propagate, stepsOf, type Step } from '@ksmt/elaborate';
import { Rational } from '@ksmt/linear';
import type { Proposition, Variable } from '@ksmt/terms';
import { toFraction } from './dictionary.js';

/** Null for a leaf. `below` has the variable at most `at`, or false. */
type Tree = null | { readonly variable: string; readonly at?: string; readonly below: Tree; readonly above: Tree };

export interface Cubes {
  readonly tree: Tree;
  readonly variables: readonly (Variable | Proposition)[];
}

/** Refutes the script together with the literals, each of which has the given step. */
type Refuter = (supposed: ReadonlyMap<Term, Step>) => Step;

export function refuteByCubes(terms: Terms, cubes: Cubes | undefined, refute: Refuter): Step {
  function* join(tree: Tree, path: readonly Term[]): Call<Step> {
    const variable = tree && cubes?.variables.find(({ name }) => name === tree.variable);
    if (!variable) {
      const supposed = new Map(path.map((literal) => [literal, hole([literal], 'a cube')]));
      return path.length === 0 ? refute(supposed) : discharge(terms, refute(supposed), new Set(supposed.values()));
    }
    const symbol = terms.symbol(`|${variable.name}|`, variable.sort);
    const limit = terms.number(toFraction(Rational.parse(tree.at ?? '0')));
    const isBelow = variable.sort === 'Bool' ? terms.not(symbol) : terms.compare(symbol, '<=', limit);
    const clause = path.map((literal) => terms.not(literal));
    const below: Step = yield join(tree.below, [...path, isBelow]);
    // A refutation that makes no use of its side holds for the other side too.
    return (
      propagate(terms, clause, [below]) ??
      derive(terms, clause, [below, yield join(tree.above, [...path, terms.not(isBelow)])])
    );
  }
  return run(join(cubes?.tree ?? null, []));
}

/** The same proof without the supposed steps: whatever rested on one has its negation as a literal. */
function discharge(terms: Terms, root: Step, supposed: ReadonlySet<Step>): Step {
  const negations = [...supposed].map(({ clause }) => terms.not(clause[0]));
  const images = new Map<Step, Step>();
  for (const step of stepsOf([root])) {
    const premises = step.hints.filter(isStep);
    if (!premises.some((premise) => supposed.has(premise) || images.has(premise))) continue;
    const kept = premises.filter((premise) => !supposed.has(premise)).map((premise) => images.get(premise) ?? premise);
    images.set(step, derive(terms, [...step.clause, ...negations], kept));
  }
  return images.get(root) ?? root;
}

function derive(terms: Terms, clause: readonly Term[], premises: readonly Step[]): Step {
  for (const depth of [0, 1, 2, 5, 30, Infinity]) {
    const step = propagate(terms, clause, premises, depth);
    if (step) return step;
  }
  return hole(clause, 'cubes');
}
