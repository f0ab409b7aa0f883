/**
 * A sparse equation Σ coefficient · variable = 0 with coprime integer coefficients, sorted by variable. Integers need
 * one common divisor a row where fractions need one an entry. They are held in doubles, which are exact up to 2^53;
 * beyond that the row holds bigints as well, and the doubles remain as approximations with the right sign.
 */
import { gcd, Rational, smallGcd } from '@ksmt/linear';

/** One summand of a linear sum. */
export interface Summand {
  readonly variable: number;
  readonly coefficient: Rational;
}

export class Row {
  size = 0;
  variables: Int32Array;
  coefficients: Float64Array;
  /** The exact coefficients, if any of them is not a safe integer. */
  private big: bigint[] | undefined = undefined;
  private largest = 0;

  constructor(capacity = 4) {
    this.variables = new Int32Array(capacity);
    this.coefficients = new Float64Array(capacity);
  }

  /** The equation that sets a sum of distinct variables to zero. */
  static of(sum: readonly Summand[]): Row {
    const sorted = sum.filter(({ coefficient }) => !coefficient.isZero()).sort((a, b) => a.variable - b.variable);
    let common = 1n;
    for (const { coefficient } of sorted) {
      if (!coefficient.isInteger()) common *= coefficient.denominator / gcd(common, coefficient.denominator);
    }
    const row = new Row(sorted.length);
    sorted.forEach(({ variable }, index) => (row.variables[index] = variable));
    row.setBig(sorted.map(({ coefficient }) => coefficient.numerator * (common / coefficient.denominator)));
    return row;
  }

  /** Roughly the microseconds that it took to make this row. */
  get cost(): number {
    return this.size * (this.big ? 0.5 + Math.min(Math.log2(this.largest), 4000) / 100 : 0.02);
  }

  /** Where the variable stands, or -1. */
  indexOf(variable: number): number {
    let low = 0;
    let high = this.size - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const found = this.variables[middle];
      if (found === variable) return middle;
      if (found < variable) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  coefficient(index: number): Rational {
    return Rational.of(this.big ? this.big[index] : this.coefficients[index]);
  }

  /** The sum of the other variables that this equation makes equal to the given one. */
  solvedFor(variable: number): Summand[] {
    const own = this.indexOf(variable);
    const divisor = this.coefficient(own).neg();
    const sum: Summand[] = [];
    for (let index = 0; index < this.size; index++) {
      if (index !== own)
        sum.push({ variable: this.variables[index], coefficient: this.coefficient(index).div(divisor) });
    }
    return sum;
  }

  copy(other: Row): void {
    this.reserve(other.size);
    for (let index = 0; index < other.size; index++) {
      this.variables[index] = other.variables[index];
      this.coefficients[index] = other.coefficients[index];
    }
    this.size = other.size;
    this.big = other.big;
    this.largest = other.largest;
  }

  /** Becomes the combination of two other rows in which a variable that they share cancels. */
  eliminate(variable: number, first: Row, second: Row): void {
    this.reserve(first.size + second.size);
    const inFirst = first.indexOf(variable);
    const inSecond = second.indexOf(variable);
    if (!first.big && !second.big) {
      const shared = smallGcd(first.coefficients[inFirst], second.coefficients[inSecond]);
      const p = second.coefficients[inSecond] / shared;
      const q = -first.coefficients[inFirst] / shared;
      if (Math.abs(p) * first.largest + Math.abs(q) * second.largest <= Number.MAX_SAFE_INTEGER) {
        this.combineSmall(p, first, q, second);
        return;
      }
    }
    const shared = gcd(first.bigAt(inFirst), second.bigAt(inSecond));
    this.combineBig(second.bigAt(inSecond) / shared, first, -first.bigAt(inFirst) / shared, second);
  }

  private combineSmall(p: number, first: Row, q: number, second: Row): void {
    const { variables, coefficients } = this;
    let size = 0;
    for (let i = 0, j = 0; i < first.size || j < second.size;) {
      const left = i < first.size ? first.variables[i] : PAST_THE_END;
      const right = j < second.size ? second.variables[j] : PAST_THE_END;
      let sum = 0;
      if (left <= right) sum = p * first.coefficients[i++];
      if (right <= left) sum += q * second.coefficients[j++];
      if (sum === 0) continue;
      variables[size] = left < right ? left : right;
      coefficients[size++] = sum;
    }
    this.size = size;
    this.big = undefined;
    this.reduceSmall();
  }

  private reduceSmall(): void {
    const { coefficients, size } = this;
    let largest = 0;
    let divisor = Infinity;
    for (let index = 0; index < size; index++) {
      const magnitude = Math.abs(coefficients[index]);
      if (magnitude > largest) largest = magnitude;
      if (magnitude < divisor) divisor = magnitude;
    }
    for (let index = 0; index < size && divisor !== 1; index++) {
      // A quotient of safe integers that is not whole is too far from a whole number to be rounded to one.
      if (!Number.isInteger(coefficients[index] / divisor)) divisor = smallGcd(coefficients[index], divisor);
    }
    if (divisor !== 1) for (let index = 0; index < size; index++) coefficients[index] /= divisor;
    this.largest = largest / divisor;
  }

  private combineBig(p: bigint, first: Row, q: bigint, second: Row): void {
    const sums: bigint[] = [];
    for (let i = 0, j = 0; i < first.size || j < second.size;) {
      const left = i < first.size ? first.variables[i] : PAST_THE_END;
      const right = j < second.size ? second.variables[j] : PAST_THE_END;
      let sum = left <= right ? p * first.bigAt(i++) : 0n;
      if (right <= left) sum += q * second.bigAt(j++);
      if (sum === 0n) continue;
      this.variables[sums.length] = left < right ? left : right;
      sums.push(sum);
    }
    this.setBig(sums);
  }

  private setBig(integers: bigint[]): void {
    let divisor = 0n;
    for (let index = 0; index < integers.length && divisor !== 1n; index++) {
      if (divisor === 0n || integers[index] % divisor !== 0n) divisor = gcd(integers[index], divisor);
    }
    this.size = integers.length;
    this.largest = 0;
    for (let index = 0; index < integers.length; index++) {
      if (divisor !== 1n) integers[index] /= divisor;
      this.coefficients[index] = Number(integers[index]);
      this.largest = Math.max(this.largest, Math.abs(this.coefficients[index]));
    }
    this.big = this.largest > Number.MAX_SAFE_INTEGER ? integers : undefined;
  }

  private bigAt(index: number): bigint {
    return this.big ? this.big[index] : BigInt(this.coefficients[index]);
  }

  private reserve(capacity: number): void {
    if (capacity <= this.variables.length) return;
    this.variables = new Int32Array(2 * capacity);
    this.coefficients = new Float64Array(2 * capacity);
  }
}

/** Greater than every variable. */
export const PAST_THE_END = 0x3fff_ffff;
