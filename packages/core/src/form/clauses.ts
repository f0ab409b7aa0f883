/** From the circuit to clauses (Tseitin), with nested conjunctions and disjunctions flattened. */
import type { Circuit, Gate } from './circuit.js';
import { isPositive, opposite, TRUE, type Literal } from './literal.js';

/** Clauses whose conjunction is the literal. The gates at its top need no variable of their own. */
export function clausesOf(circuit: Circuit, root: Literal, flattenShared = false): Literal[][] {
  const conjuncts = flatten(circuit, [root], () => true).filter((literal) => literal !== TRUE);
  return conjuncts.map((conjunct) =>
    flatten(circuit, [opposite(conjunct)], (gate) => flattenShared || gate.uses <= 1).map(opposite),
  );
}

/** The clauses that tie a variable to what it stands for. A gate absorbs the inputs that only it uses. */
export function definitionOf(circuit: Circuit, literal: Literal): Literal[][] {
  const meaning = circuit.meaningOf(literal);
  if (meaning.kind === 'guard') return meaning.abstraction === TRUE ? [] : [[opposite(literal), meaning.abstraction]];
  if (meaning.kind === 'deferred') return [[opposite(literal), meaning.gist]];
  if (meaning.kind !== 'gate') return [];
  const inputs = (meaning.inputs = flatten(circuit, meaning.inputs, (gate) => gate.uses <= 1));
  return [[literal, ...inputs.map(opposite)], ...inputs.map((input) => [opposite(literal), input])];
}

/** The same conjunction, with the gates that `absorbs` accepts replaced by their inputs. Equations stay whole. */
function flatten(circuit: Circuit, conjuncts: readonly Literal[], absorbs: (gate: Gate) => boolean): Literal[] {
  const found = new Set(conjuncts);
  const flat: Literal[] = [];
  for (const literal of found) {
    const meaning = circuit.meaningOf(literal);
    if (meaning.kind === 'gate' && isPositive(literal) && !meaning.equation && absorbs(meaning)) {
      for (const input of meaning.inputs) found.add(input);
    } else {
      flat.push(literal);
    }
  }
  return flat;
}
