/** Grows one term. An argument is often moved to the edge of its function's domain, onto a kink, or next to a pole. */
import { defineFunction, ite, num, pi, product, Rational, type Term } from '@ksmt/core';
import { Operation } from '@ksmt/terms';
import type { Construct } from './dialects.js';
import type { Dice } from './dice.js';
import { applyDerived, applyUninterpreted } from './functions.js';
import type { Garden } from './garden.js';
import { beside, drawDigits } from './numbers.js';

/** |x|·x on [-8, 8], known to the solver by its machine alone. */
export const SWING = defineFunction({
  name: 'swing',
  domain: [{ atLeast: -8, atMost: 8 }],
  machine: (precision, x) => {
    const near = x(precision + 5);
    return near.multiply(near.abs());
  },
});

const EXPONENTS = ['-3', '-2', '-1', '0', '1/2', '-1/2', '1/3', '3/2', '2/3', '7'];

/** Where each function is most delicate, and on which side of that its argument should lie (0 for either). */
const EDGES: Partial<Record<Construct, readonly (readonly [place: string, side: number])[]>> = {
  sqrt: [['0', 1]],
  log: [
    ['0', 1],
    ['1', 0],
  ],
  pow: [
    ['0', 1],
    ['1', 0],
    ['-1', 0],
  ],
  asin: [
    ['1', -1],
    ['-1', 1],
    ['1/3', 0],
  ],
  acos: [
    ['1', -1],
    ['-1', 1],
    ['-1/3', 0],
  ],
  tan: [
    ['1.57079632679489661923', 0],
    ['-4.712388980385', 0],
  ],
  floor: [
    ['0', 0],
    ['-2', 0],
  ],
  derived: [
    ['0', 0],
    ['1', 0],
    ['-1', 1],
  ],
  call: [
    ['8', -1],
    ['0', 0],
  ],
};

export function growTerm(garden: Garden, dice: Dice): Term {
  const construct = dice.pick(garden.dialect.constructs);
  const [first, second] = [garden.takeTerm(dice), operandOf(garden, dice, construct)];
  const build = (x: Term): Term => combine(garden, dice, construct, x, second);
  const plain = dice.chance(EDGES[construct] ? 0.7 : 0.9) ? build(first) : undefined;
  // An undefined term is kept now and then: it may stand in a disjunction, or in the branch that is not taken.
  if (plain && (garden.suits(plain) || (!garden.valueOf(plain) && garden.dialect.logic > 0 && dice.chance(0.1)))) {
    return plain;
  }
  const [place, side] = dice.pick(EDGES[construct] ?? [['0', 0]]);
  const moved = build(move(garden, dice, first, Rational.parse(place), side));
  return garden.suits(moved) ? moved : first;
}

/** The term plus a constant that takes its value to the place, or just beside it. */
function move(garden: Garden, dice: Dice, term: Term, place: Rational, side: number): Term {
  const value = garden.valueOf(term);
  const below = side === 0 ? dice.chance(0.5) : side > 0;
  return value ? term.sub(beside(value, below ? -1 : 1, drawDigits(dice)).sub(place)) : term;
}

/** The second operand, for the constructs that have one. */
function operandOf(garden: Garden, dice: Dice, construct: Construct): Term {
  switch (construct) {
    case '+':
    case '-':
    case '*':
    case 'min':
    case 'max':
    case 'apply':
    case 'derived':
    case 'ite':
      if (dice.chance(0.04) && garden.dialect.constructs.includes('sin'))
        return pi().mul(Rational.of(dice.between(-4, 6), 2));
      return dice.chance(0.25) ? garden.constant(dice) : garden.takeTerm(dice);
    case 'pow':
      return dice.chance(0.6) ? num(dice.pick(EXPONENTS)) : garden.takeTerm(dice);
    case 'div':
    case 'mod':
      return dice.chance(0.5) ? num(dice.between(-3, 5)) : garden.takeTerm(dice);
    case '/':
    case 'atan2':
      return dice.chance(0.3) ? move(garden, dice, garden.takeTerm(dice), Rational.ZERO, 0) : garden.takeTerm(dice);
    default:
      return num(0);
  }
}

function combine(garden: Garden, dice: Dice, construct: Construct, x: Term, y: Term): Term {
  const whole = (term: Term): Term => (term.sort === 'Int' ? term : new Operation('floor', [term]));
  switch (construct) {
    case 'ite':
      return ite(garden.takeFormula(dice), x, y);
    case 'apply':
      return applyUninterpreted(dice, x, whole(y), () => garden.takeFormula(dice));
    case 'derived':
      return applyDerived(dice, x, whole(y));
    case 'call':
      return SWING(x);
    case 'power':
      return product(Array<Term>(dice.pick([2, 2, 2, 3, 4])).fill(x));
    case 'div':
    case 'mod':
      return new Operation(construct, [whole(x), whole(y)]);
    case '+':
    case '-':
    case '*':
    case '/':
    case 'min':
    case 'max':
    case 'pow':
    case 'atan2':
      return new Operation(construct, [x, y]);
    default:
      return new Operation(construct, [x]);
  }
}
