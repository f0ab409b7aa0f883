/** Universal quantifiers around a planted point: its free variables are a witness, or its bound ones a counterexample. */
import {
  and,
  bool,
  exists,
  forall,
  ite,
  num,
  or,
  Rational,
  type Formula,
  type Result,
  type Term,
  type Variable,
} from '@ksmt/core';
import { print } from '@ksmt/smtlib';
import { Interpretation, Meter, type Expression } from '@ksmt/terms';
import { DIALECTS, type Dialect } from '../generate/dialects.js';
import type { Dice } from '../generate/dice.js';
import { growAtom } from '../generate/formulas.js';
import type { Garden } from '../generate/garden.js';
import { beside } from '../generate/numbers.js';
import { plant } from '../generate/planted.js';
import { rewrite } from '../generate/rewrite.js';
import { Wrong, type Trial } from './trial.js';

const PATIENCE = 8;
const SAMPLES = 12;

/** The body compares terms or formulas with themselves at the witness, so there it is true for all values. */
export function checkWitness(trial: Trial): void {
  const { dice } = trial;
  const total = dice.chance(0.2);
  const { garden, bound, free, range } = setUp(
    trial,
    total ? { ...DIALECTS.unspecified, variables: [2, 3] } : DIALECTS.defined,
  );
  const atWitness = <Part extends Expression>(part: Part): Part => substituted(part, free);
  const conjunct = (): Formula => {
    const [term, room] = [garden.takeTerm(dice), dice.pick(['0', '1e-6', '0.01', '1/2'])];
    const formula = growAtom(garden, dice, term);
    return dice.pick([
      term.le(atWitness(term).add(room)),
      term.sub(atWitness(term)).between(`-${room}`, room),
      formula.implies(atWitness(formula)),
      or(formula, term.ge(atWitness(term).sub(room))),
    ]);
  };
  const body = range.implies(and(...Array.from({ length: dice.between(1, 3) }, conjunct)));
  const { formula, isForced } = place(dice, bound, body);
  const result = trial.solve([...garden.bounds, bool('q').not(), formula], {
    partial: total ? 'unspecified' : 'undefined',
  });
  const witness = Array.from(free, ([{ name }, value]) => `${name} = ${print(value)}`);
  if (result.status === 'unsat') throw new Wrong(`unsat, but a witness is ${witness.join(', ')}`);
  if (isForced) sample(result, body, garden, bound, dice, total);
}

/** The body is false or undefined at the point. So no model passes the samples if the free variables are pinned there. */
export function checkCounterexample(trial: Trial): void {
  const { dice } = trial;
  const { garden, bound, free, range } = setUp(trial, { ...DIALECTS.everything, variables: [1, 3] });
  const claim = dice.chance(0.5) ? garden.takeFormula(dice) : growAtom(garden, dice, garden.takeTerm(dice));
  const truth = garden.truthOf(claim);
  const body = range.implies(truth ? claim.not() : claim);
  const pins = dice.chance(0.5) ? Array.from(free, ([variable, value]) => variable.eq(value)) : undefined;
  const { formula, isForced } = place(dice, bound, body);
  const result = trial.solve([...(pins ?? garden.bounds), bool('q').not(), formula]);
  if (isForced) sample(result, body, garden, bound, dice, false);
}

function setUp(
  trial: Trial,
  dialect: Dialect,
): { garden: Garden; bound: Variable[]; free: Map<Variable, Term>; range: Formula } {
  const { dice } = trial;
  trial.patience = PATIENCE;
  const { garden } = plant(dialect, trial.recipe);
  const bound = dice.shuffled([...garden.point.keys()]).slice(0, garden.point.size > 2 ? dice.between(1, 2) : 1);
  const free = new Map([...garden.point].filter(([variable]) => !bound.includes(variable)));
  const limits = garden.bounds.filter(
    (limit) => 'args' in limit && limit.args.some((side) => bound.includes(side as Variable)),
  );
  return { garden, bound, free, range: and(...limits) };
}

/** A formula that holds if the body does for all values, given that q is false. It is forced if the reverse is so too. */
function place(dice: Dice, bound: readonly Variable[], body: Formula): { formula: Formula; isForced: boolean } {
  const nested = bound.reduce((inner, variable) => forall([variable], inner), body);
  const universal = dice.pick([forall(bound, body), nested, exists(bound, body.not()).not()]);
  const q = bool('q');
  const forced = [universal, universal, or(q, universal), universal.xor(q), ite(universal, 1, 0).gt(0)];
  return dice.chance(0.9)
    ? { formula: dice.pick(forced), isForced: true }
    : { formula: or(universal, bool('s')), isForced: false };
}

/** The body must hold in the model, at the planted values of the bound variables and around them. */
function sample(
  result: Result,
  body: Formula,
  garden: Garden,
  bound: readonly Variable[],
  dice: Dice,
  total: boolean,
): void {
  if (!('model' in result)) return;
  const { model } = result;
  const slack = result.status === 'sat' ? Rational.parse('1e-15') : result.delta;
  for (let count = 0; count < SAMPLES; count++) {
    const point = new Map(
      bound.map((variable) => {
        const planted = garden.valueOf(variable) ?? { lower: Rational.ZERO, upper: Rational.ZERO };
        const step =
          count === 0
            ? Rational.ZERO
            : Rational.of(dice.between(-12, 12), variable.sort === 'Int' ? 1 : dice.pick([2, 8, 1000]));
        return [variable, beside(planted, 1, Infinity).add(step)];
      }),
    );
    const terms = new Map(Array.from(point, ([variable, value]) => [variable, num(value)]));
    const instance = substituted(body, terms);
    const number = (variable: Variable): Rational => point.get(variable) ?? model.value(variable);
    const unspecified = (operation: Term): Rational => model.value(substituted(operation, terms)) ?? Rational.ZERO;
    const values = new Interpretation(
      { number, truth: (p) => model.holds(p) === true, unspecified, total },
      new Meter(),
    );
    if (model.holds(instance) !== true && !values.satisfies([body], slack)) {
      throw new Wrong(`${result.status}, but the body fails at ${[...point.values()].join(', ')}`);
    }
  }
}

function substituted<Part extends Expression>(root: Part, values: ReadonlyMap<Variable, Term>): Part {
  return rewrite([root], (part) => values.get(part as Variable) ?? part)[0];
}
