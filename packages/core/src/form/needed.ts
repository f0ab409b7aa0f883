/**
 * Of a full Boolean assignment, only a part is needed to make the input true: one literal of each clause, and below a
 * false gate one false input. Only that part has to be met by a point, and only it is shown to rule (L).
 */
import type { Circuit } from './circuit.js';
import { isPositive, opposite, type Literal } from './literal.js';

export interface Assignment {
  isTrue(literal: Literal): boolean;
  levelOf(literal: Literal): number;
}

/** The atoms and free variables that the clauses need, in ascending order. */
export function neededLiterals(
  circuit: Circuit,
  assignment: Assignment,
  clauses: readonly (readonly Literal[])[],
): Literal[] {
  const needed = new Set<Literal>();
  const leaves: Literal[] = [];
  const choices = [...clauses].reverse();
  const pending: Literal[] = [];
  const need = (literal: Literal): void => {
    if (needed.size < needed.add(literal).size) pending.push(literal);
  };
  // What is needed anyway costs nothing; then linear is better than non-linear, and forced early better than late.
  const cost = (literal: Literal): number =>
    needed.has(literal) ? -1 : assignment.levelOf(literal) + (circuit.isNonlinear(literal) ? 2 ** 30 : 0);
  for (const clause of clauses) if (clause.length === 1) need(clause[0]);
  for (;;) {
    const literal = pending.pop();
    if (literal !== undefined) {
      const meaning = circuit.meaningOf(literal);
      if (meaning.kind === 'deferred' && meaning.revealed && isPositive(literal)) need(meaning.implied);
      else if (meaning.kind !== 'gate' || meaning.equation) leaves.push(literal);
      else if (isPositive(literal)) meaning.inputs.forEach(need);
      else choices.push(meaning.inputs.map(opposite));
      continue;
    }
    const choice = choices.pop();
    if (!choice) return leaves.sort((a, b) => a - b);
    need(choice.filter((option) => assignment.isTrue(option)).reduce((a, b) => (cost(b) < cost(a) ? b : a)));
  }
}
