/** The instances of universal formulas, from the values at which the solver found them to fail. */
import { bodyAt, type Term, type Terms } from '@ksmt/check/kernel';
import type { Rational } from '@ksmt/linear';
import { ARITY, num, operandsOf, subexpressions, type Expression, type Term as Written } from '@ksmt/terms';
import type { Theorem } from './definitions.js';
import { toFraction } from './dictionary.js';
import type { Promised, Promises } from './promises.js';

/** A value for each variable of a quantifier, in order. */
export type Counterexample = readonly (Rational | Written | boolean)[];

/**
 * Any instance is true, so each counterexample is tried wherever it fits. A variable's name is its place among those
 * that are bound around it.
 */
export function instancesOf(
  terms: Terms,
  promises: Promises,
  universal: Term,
  counterexamples: readonly Counterexample[],
): Theorem[] {
  const placeOf = ({ args: [variable] }: Term): number => Number(variable.kind === 'variable' && variable.name);
  const found = new Map<Term, Theorem>();
  for (const values of counterexamples) {
    for (let first = 0; first <= placeOf(universal); first++) {
      const steps: Promised[] = [];
      let formula = universal;
      while (formula.kind === 'forall') {
        const value = termFor(terms, values[placeOf(formula) - first], formula.args[0]);
        if (!value) break;
        const body = bodyAt(terms, formula, value);
        steps.push(promises.of([terms.not(formula), body], 'instance', formula, value));
        formula = body;
      }
      if (steps.length > 0)
        found.set(formula, {
          formula,
          proof: promises.follows(
            () => [terms.not(universal), formula],
            () => steps,
            0,
          ),
        });
    }
  }
  return [...found.values()];
}

function termFor(terms: Terms, value: Counterexample[number] | undefined, { sort }: Term): Term | undefined {
  if (typeof value === 'boolean') return sort === 'Bool' ? (value ? terms.true : terms.false) : undefined;
  const term = value && imageOf(terms, num(value));
  return term && (sort === 'Real' || sort === term.sort) ? term : undefined;
}

/** Any term would be sound. This one has the same value, where no divisor is zero. */
function imageOf(terms: Terms, root: Written): Term | undefined {
  const images = new Map<Expression, Term>();
  const minus = (term: Term): Term => terms.sub(terms.number(0), term);
  for (const part of subexpressions([root])) {
    const args = operandsOf(part).map((operand) => images.get(operand) as Term);
    let image: Term;
    if (part.op === 'constant') image = terms.number(toFraction(part.value));
    else if (part.op === 'variable' && !part.name.startsWith('@')) image = terms.symbol(`|${part.name}|`, part.sort);
    else if (part.op === 'application') image = terms.symbol(`|${part.callee.name}|`, part.sort, args);
    else if (part.op === '+') image = terms.add(...args);
    else if (part.op === '-')
      image = terms.add(...args.map((arg, i) => (i > 0 || args.length === 1 ? minus(arg) : arg)));
    else if (part.op === '*') image = terms.mul(...args);
    else if (part.op === '/') image = terms.mul(args[0], terms.inverse(args[1]));
    else if (part.op === 'floor' || Object.hasOwn(ARITY, part.op)) image = terms.apply(part.op, ...args);
    else return undefined;
    images.set(part, image);
  }
  return images.get(root);
}
