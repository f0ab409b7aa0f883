/**
 * From an estimate to a solution of a large system. Solving its equations for one variable after another would fill
 * them in, so only the linear ones are solved, which must hold exactly. The rest go to the existence test as they are.
 */
import { variablesOf, type Node, type VariableNode } from '@ksmt/terms';
import { Factors } from '../numeric/factors.js';
import { System } from '../numeric/system.js';
import { prove } from '../proof/prove.js';
import type { Witness } from '../witness.js';
import { Reduction, type Setting } from './reduction.js';
import { roundVariable, TOLERANCES } from './rounding.js';

/** A row that the others cancel to this share of its size is redundant. */
const CANCELLED = 1e-10;

export function constructSparsely(setting: Setting): Witness | undefined {
  const { constraints, variables, estimate, meter } = setting;
  const equations = constraints.filter(({ relation }) => relation === '=').map(({ term }) => term);
  const uses = new Map<Node, number>();
  for (const variable of equations.flatMap((term) => variablesOf([term])))
    uses.set(variable, (uses.get(variable) ?? 0) + 1);
  const reduction = new Reduction(setting, (variable) => 1 / (uses.get(variable) ?? 1));
  const fix = (some: readonly VariableNode[], tolerance: number): void =>
    reduction.fix(some, (variable) => roundVariable(variable, TOLERANCES[tolerance], setting));
  fix(
    variables.filter(({ integer }) => integer),
    0,
  );
  reduction.impose(equations);
  const system = System.ofTerms(reduction.equations, meter);
  system.evaluate(system.vectorOf(estimate));
  system.differentiate();
  const { pivots } = new Factors(system.jacobian, system.unknowns.length, CANCELLED, meter);
  const needed = new Set(pivots.map(({ column }) => system.unknowns[column]));
  reduction.equations = pivots.map(({ row }) => reduction.equations[row]);
  fix(
    reduction.free.filter((variable) => !needed.has(variable)),
    4,
  );
  return prove(reduction, reduction.equations, true);
}
