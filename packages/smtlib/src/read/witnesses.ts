import { Connective, Quantified, type Formula, type Proposition, type Variable } from '@ksmt/terms';

/** The variables of the quantifiers that are existential where they stand in an assertion. A model has their values. */
export function witnessesOf(assertion: Formula): (Variable | Proposition)[] {
  const witnesses: (Variable | Proposition)[] = [];
  const [asserted, denied] = [new Set<Formula>(), new Set<Formula>()];
  const waiting: [Formula, boolean][] = [[assertion, true]];
  for (let next; (next = waiting.pop());) {
    const [formula, isPositive] = next;
    const seen = isPositive ? asserted : denied;
    if (seen.has(formula)) continue;
    seen.add(formula);
    if (formula instanceof Quantified && (formula.op === 'exists') === isPositive) {
      for (const variable of formula.variables) witnesses.push(variable);
      waiting.push([formula.args[0], isPositive]);
    } else if (formula instanceof Connective && formula.op !== 'iff') {
      const parts = formula.args.slice(formula.op === 'if' ? 1 : 0);
      for (const part of parts) waiting.push([part, isPositive !== (formula.op === 'not')]);
    }
  }
  return witnesses;
}
