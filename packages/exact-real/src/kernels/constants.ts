// π and log 2 to any number of places, each from one rapidly converging series, and remembered at the highest
// precision asked for so far. The memory belongs to an object, so that two computations share nothing by accident.

import JSBI from 'jsbi';
import { ONE, ZERO, shift, squareRoot } from '../numbers/integer.js';
import { type Series, sumSeries } from './binary-splitting.js';
import { GUARD_BITS, type Interrupt, fixedQuotient } from './fixed-point.js';

type Formula = (places: number, interrupt: Interrupt) => JSBI;

class Constant {
  private readonly formula: Formula;
  private value: JSBI = ZERO;
  private places = 0;

  constructor(formula: Formula) {
    this.formula = formula;
  }

  /** Within 2 units, and the same whatever was asked before unless the constant has 32 equal bits in a row here. */
  at(places: number, interrupt: Interrupt): JSBI {
    if (places + GUARD_BITS > this.places) {
      const ample = Math.ceil(places * 1.02) + 256;
      this.value = this.formula(ample, interrupt);
      this.places = ample;
    }
    return shift(this.value, places - this.places);
  }
}

export class Constants {
  readonly pi: Constant = new Constant(pi);
  readonly logTwo: Constant = new Constant(logTwo);
}

/** The Chudnovskys' series, which gains more than 47 bits a term. Within 4 units. */
function pi(places: number, interrupt: Interrupt): JSBI {
  const series: Series = {
    numerator: (k) => product(5 - 6 * k, 2 * k - 1, 6 * k - 1),
    denominator: (k) => product(k * k, k, 333_833_583_375),
    halvings: 15,
    weight: (k) => JSBI.BigInt(13_591_409 + 545_140_134 * k),
  };
  const tail = sumSeries(series, Math.ceil(places / 47) + 2, places, interrupt);
  const sum = JSBI.add(shift(JSBI.BigInt(13_591_409), places), tail);
  interrupt();
  const root = squareRoot(shift(JSBI.BigInt(10_005), 2 * places));
  interrupt();
  return fixedQuotient(JSBI.multiply(JSBI.BigInt(426_880), root), sum, places);
}

/** log 2 = 3/4 · Σ (-1)^k k!² / (2^k (2k+1)!), which gains more than 3 bits a term. Within 4 units. */
function logTwo(places: number, interrupt: Interrupt): JSBI {
  const series: Series = { numerator: (k) => JSBI.BigInt(-k), denominator: (k) => JSBI.BigInt(2 * k + 1), halvings: 2 };
  const sum = JSBI.add(shift(ONE, places), sumSeries(series, Math.ceil(places / 3), places, interrupt));
  return shift(JSBI.multiply(JSBI.BigInt(3), sum), -2);
}

function product(first: number, second: number, third: number): JSBI {
  return JSBI.multiply(JSBI.multiply(JSBI.BigInt(first), JSBI.BigInt(second)), JSBI.BigInt(third));
}
