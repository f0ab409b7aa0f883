/** The integrals of a check, each with the invariants that belong to it. */
import type { Theory } from '@ksmt/core';
import type { Field } from '@ksmt/ode';
import { and, or, subexpressions, withOperands } from '@ksmt/terms';
import type { Constraint, Expression, Formula, Node, Term, Variable, VariableNode } from '@ksmt/terms';
import type { Place, Space } from './space.js';
import { integralsIn, invariantsIn, partsOf, termsOf } from './syntax/atoms.js';
import type { Atom, Dynamics, IntegralPredicate, InvariantPredicate, Parts } from './syntax/atoms.js';
import type { Condition } from './syntax/condition.js';
import { closedForms, polynomialOf, valueAt, type Polynomial } from './syntax/polynomials.js';

type PlaceOf = Parameters<Theory['start']>[1];

/** A conjunct of an invariant, along one integral. */
export interface Duty {
  readonly atom: Formula;
  /** Positive where the invariant is asserted. */
  readonly flag: VariableNode;
  readonly condition: Condition;
  /** The places of the condition's variables in the state. */
  readonly places: readonly Place[];
  /** Its gap is affine in time, so it holds throughout if it does at both ends. */
  readonly byEnds: boolean;
}

export interface Integral {
  readonly atom: Atom<IntegralPredicate>;
  readonly flag: VariableNode;
  readonly dynamics: Dynamics;
  /** Equal flows have the same. */
  readonly field: Field;
  readonly nodes: Parts<Node>;
  readonly duties: Duty[];
}

/** An integral whose parts are places of a box. An end that has no closed form has a variable of its own. */
export interface Leg extends Integral, Parts<Place> {
  /** The positions in the state that have no closed form. */
  readonly open: readonly number[];
  /** The equations that tie the new variables to the atom's arguments. */
  readonly links: readonly Constraint[];
}

/** The axioms say that an invariant holds at both ends of its integrals. */
export function collect(formulas: readonly Formula[], placeOf: PlaceOf): { integrals: Integral[]; axioms: Formula[] } {
  const fields = new Map<string, Field>();
  const shared = new Map<Dynamics, Field>();
  const integrals = new Map<VariableNode, Integral>();
  const byEnd = new Map<unknown, Integral[]>();
  for (const atom of integralsIn(formulas)) {
    const { dynamics } = atom.callee;
    const { node: flag, args } = placeOf(atom);
    if (!shared.has(dynamics)) {
      const shape = shapeOf(dynamics.field);
      if (!fields.has(shape)) fields.set(shape, dynamics.field);
      shared.set(dynamics, fields.get(shape) as Field);
    }
    const integral = { atom, flag, dynamics, field: shared.get(dynamics) as Field, nodes: partsOf(dynamics, args) };
    // Atoms with other end variables are one atom if the variables are equal, and then share their duties.
    if (!integrals.has(flag)) integrals.set(flag, { ...integral, duties: [] });
    const own = { ...integral, duties: (integrals.get(flag) as Integral).duties };
    for (const key of new Set([dynamics, ...endKeysOf(atom)])) if (!byEnd.get(key)?.push(own)) byEnd.set(key, [own]);
  }
  const axioms = invariantsIn(formulas).flatMap((invariant) => {
    const { args, callee } = invariant;
    const owners = byEnd.get(args.length > 0 ? keyOf(args[0]) : callee.dynamics) ?? [];
    return owners.flatMap((integral) => attach(invariant, placeOf(invariant).node, integral) ?? []);
  });
  return { integrals: [...integrals.values()], axioms };
}

/** Gives the integral its duties if the invariant belongs to it, and returns the axiom. */
function attach(
  invariant: Atom<InvariantPredicate>,
  flag: VariableNode,
  { atom, dynamics, duties }: Integral,
): Formula | undefined {
  const { variables, conditions } = invariant.callee;
  const keys = endKeysOf(atom);
  const places = invariant.args.map((arg) => keys.lastIndexOf(keyOf(arg)));
  if (invariant.callee.dynamics !== dynamics || places.includes(-1)) return undefined;
  const { duration, start, end } = termsOf(atom);
  const forms = new Map(
    variables.flatMap(({ key }, i) =>
      dynamics.closed[places[i]] ? [[key, dynamics.closed[places[i]] as Polynomial]] : [],
    ),
  );
  for (const condition of conditions) {
    const gap = condition.gap && polynomialOf(condition.gap, forms);
    duties.push({ atom: invariant, flag, condition, places, byEnds: gap !== undefined && gap.length <= 2 });
  }
  const states = [start, end];
  if (dynamics.closed.every(Boolean) && duties.slice(-conditions.length).every(({ byEnds }) => byEnds)) {
    // Nothing will follow this flow, and at a δ-point its true end is not quite the end variables.
    const solutions = closedForms(dynamics.field.variables, dynamics.field.terms, start);
    states.push(solutions.map((form) => valueAt(form as Polynomial, duration)));
  }
  const body = and(...conditions.map(({ formula }) => formula));
  const instances = states.map((state) =>
    substitute(
      body,
      variables,
      places.map((place) => state[place]),
    ),
  );
  return or(atom.not(), invariant.not(), and(...instances));
}

export function legOf(integral: Integral, space: Space): Leg {
  const { graph } = space;
  const { dynamics, nodes } = integral;
  const links: Constraint[] = [];
  const placed = (node: Node, isOwn = false): Place => {
    if (node.kind === 'variable' && !isOwn) return space.placeOf(node);
    const variable = graph.variable(dynamics.name);
    links.push({ term: graph.sub(variable, node), relation: '=' });
    return space.placeOf(variable);
  };
  const open = dynamics.closed.flatMap((form, i) => (form ? [] : [i]));
  const start = nodes.start.map((node) => placed(node));
  const end = nodes.end.map((node, i) => (i < dynamics.states ? placed(node, open.includes(i)) : start[i]));
  return { ...integral, duration: placed(nodes.duration), start, end, open, links };
}

function keyOf(term: Expression): unknown {
  return term.op === 'variable' ? term.key : term;
}

function endKeysOf(atom: Atom<IntegralPredicate>): unknown[] {
  return termsOf(atom).end.slice(0, atom.callee.dynamics.states).map(keyOf);
}

function substitute(formula: Formula, variables: readonly Variable[], values: readonly Term[]): Formula {
  const images = new Map<Expression, Expression>();
  for (const part of subexpressions([formula])) {
    const operands = 'args' in part ? part.args.map((arg) => images.get(arg) as Expression) : [];
    images.set(
      part,
      part.op === 'variable'
        ? values[variables.findIndex(({ key }) => key === part.key)]
        : withOperands(part, operands),
    );
  }
  return images.get(formula) as Formula;
}

/** Equal for fields that are written alike. */
function shapeOf({ variables, terms }: Field): string {
  const numbers = new Map<Expression, number>();
  const parts = subexpressions(terms).map((part, number) => {
    numbers.set(part, number);
    if (part.op === 'variable') return `#${variables.findIndex(({ key }) => key === part.key)}`;
    if (!('args' in part)) return 'value' in part ? part.value.toString() : '';
    return `${part.op === 'compare' ? part.relation : part.op}(${part.args.map((arg) => numbers.get(arg)).join()})`;
  });
  return `${parts.join(' ')}: ${terms.map((term) => numbers.get(term)).join()}`;
}
