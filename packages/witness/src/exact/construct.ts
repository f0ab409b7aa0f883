/**
 * From an estimate that meets equations only roughly to a solution that meets them exactly. The linear equations are
 * solved first, then those that define a variable. The variables that the other equations do not need take short
 * values, which often makes more equations linear. If none is left the solution is rational, and otherwise what is
 * left is a square system whose zero can be proved to exist.
 */
import { Rational } from '@ksmt/linear';
import { components, constantOf, variablesOf, type Node, type Task, type VariableNode } from '@ksmt/terms';
import { isStrict } from '../numeric/violations.js';
import { prove } from '../proof/prove.js';
import type { Witness } from '../witness.js';
import { isSteep } from './degree.js';
import { choosePivots, curvedVariables } from './pivots.js';
import { isQuadric, pointOnQuadric } from './quadric.js';
import { Reduction, type Setting } from './reduction.js';
import { roundVariable, TOLERANCES, type Tolerance } from './rounding.js';
import { snapsToAngles, snapsToFractions } from './snaps.js';
import { justInside, regularise, separate, simpleRootOf, tightConstraints } from './tight.js';

export function* construct(setting: Setting): Task<never, Witness | undefined> {
  for (const reduction of readings(setting)) {
    for (const tolerance of [TOLERANCES[1], TOLERANCES[2], TOLERANCES[4]]) {
      const attempt = reduction.copy();
      const witness = prove(attempt, makeSquare(attempt, tolerance), tolerance !== TOLERANCES[2]);
      if (witness) return witness;
      yield;
      if (attempt.free.length === reduction.free.length) break;
    }
  }
  return undefined;
}

/** Doubles cannot tell what is zero from what is merely tiny, so there are several ways to read an estimate. */
function* readings(setting: Setting): Generator<Reduction> {
  const equations = setting.constraints.filter(({ relation }) => relation === '=').map(({ term }) => term);
  const tight = tightConstraints(setting);
  const weak = tight.filter(({ relation }) => !isStrict(relation)).map(({ term }) => term);
  const strict = tight
    .filter(({ relation }) => isStrict(relation))
    .map((constraint) => justInside(constraint, setting));
  const plain = reduce(setting, [...equations, ...weak]);
  yield plain;
  for (const snapsOf of [snapsToAngles, snapsToFractions]) {
    const snaps = snapsOf(setting);
    if (snaps.length > 0) yield reduce(setting, [...equations, ...weak], snaps);
  }
  if (weak.length > 0) yield reduce(setting, equations);
  if (strict.length > 0) yield reduce(setting, [...equations, strict[0]]);
  const parts = components(plain.equations, (equation) => equation);
  const separated = parts.map((part) => separate(part, setting));
  if (!separated.some(Boolean)) return;
  plain.equations = parts.flatMap((part, i) => separated[i] ?? part);
  yield plain;
}

function reduce(setting: Setting, equations: readonly Node[], snaps: readonly Node[] = []): Reduction {
  const reduction = new Reduction(setting);
  const integers = setting.variables.filter((variable) => variable.integer);
  reduction.fix(integers, (variable) => roundVariable(variable, TOLERANCES[0], setting));
  reduction.impose([...snaps, ...equations.flatMap((equation) => regularise(equation, setting))]);
  reduction.solveDefinitions();
  return reduction;
}

/** Fixes variables until the free ones are as many as the independent equations, and returns those. */
function makeSquare(reduction: Reduction, tolerance: Tolerance): Node[] {
  const { setting } = reduction;
  const round = (variable: VariableNode): Rational => roundVariable(variable, tolerance, setting);
  placeOnQuadrics(reduction, round, tolerance.share);
  for (;;) {
    const regular = reduction.equations.flatMap((equation) => regularise(equation, setting));
    reduction.equations = components(regular, (equation) => equation).flatMap((part) => {
      const simple = simpleRootOf(part, setting);
      return simple ? [simple] : part.filter((equation) => !constantOf(equation));
    });
    reduction.solveDefinitions();
    const pivots = components(reduction.equations, (equation) => equation).flatMap((part) =>
      choosePivots(part, setting),
    );
    const needed = new Set(pivots.map(({ variable }) => variable));
    const spare = reduction.free.filter((variable) => !needed.has(variable));
    if (spare.length === 0 || isSteep(reduction.terms)) {
      // Too steep for exact values: the spare variables are held by equations, which the proof treats like the others.
      const pins = spare.map((variable) => setting.graph.scale(Rational.ONE, variable, round(variable).neg()));
      return [...pivots.map(({ equation }) => equation), ...pins];
    }
    reduction.fix(spare, round);
  }
}

/** Solves each quadric that shares no variable with another equation, and that no variable would solve linearly. */
function placeOnQuadrics(reduction: Reduction, round: (variable: VariableNode) => Rational, reach: number): void {
  const values = new Map<VariableNode, Rational>();
  for (const [equation, ...others] of components(reduction.equations, (term) => term)) {
    const variables = variablesOf([equation]);
    if (others.length > 0 || variables.length < 2 || !isQuadric(equation)) continue;
    const curved = curvedVariables([equation]);
    if (!variables.every((variable) => curved.has(variable))) continue;
    const aim = new Map(variables.map((variable) => [variable, round(variable)]));
    for (const [x, value] of pointOnQuadric(equation, aim, reach, reduction.setting.meter) ?? []) values.set(x, value);
  }
  reduction.fix([...values.keys()], (variable) => values.get(variable) as Rational);
}
