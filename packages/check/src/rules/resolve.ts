/**
 * `resolve HINT...`: unit propagation. A hint is an earlier step, or a conjunction, which stands for the clauses that tie
 * it to its arguments. Each hint in turn sets what it forces, until one is false.
 */
import type { Term } from '../logic/term.js';
import { demand, Refusal } from '../refusal.js';
import { termIn, type Rule } from './rule.js';

export const resolve: Rule = ({ terms, negations }, hints) => {
  // The truth value of each formula that has one; a negation has that of its argument, reversed.
  const values = new Map<Term, boolean>([[terms.true, true]]);
  const is = (literal: Term, value: boolean): boolean =>
    literal.kind === 'not' ? values.get(literal.args[0]) === !value : values.get(literal) === value;
  /** True if the literal was false already. */
  const clashes = (literal: Term): boolean => {
    if (is(literal, false)) return true;
    values.set(literal.kind === 'not' ? literal.args[0] : literal, literal.kind !== 'not');
    return false;
  };
  const fails = (clause: readonly Term[]): boolean => {
    terms.budget.spend(1 + clause.length);
    const [first, ...others] = clause.filter((literal) => !is(literal, false));
    return !first || (others.every((other) => other === first) && clashes(first));
  };
  if (negations.some(clashes)) return;
  for (const hint of hints) {
    if (typeof hint === 'object' && 'clause' in hint) {
      if (fails(hint.clause)) return;
      continue;
    }
    const gate = termIn(hint);
    demand(gate.kind === 'and', 'a hint is neither a step nor a conjunction');
    const negation = terms.not(gate);
    if (fails([gate, ...gate.args.map((arg) => terms.not(arg))])) return;
    if (gate.args.some((arg) => fails([negation, arg]))) return;
  }
  throw new Refusal('unit propagation over the hints ends without a conflict');
};
