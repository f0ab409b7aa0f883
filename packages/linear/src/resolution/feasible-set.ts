/**
 * Finite unions of intervals with rational ends. Such a set is the list of the places where the line passes into or
 * out of it. A place lies just before or just after a number, so open ends, closed ends, single points and single
 * gaps need no cases of their own.
 */
import { Rational } from '../rational/rational.js';
import { simplestWithin } from '../rational/simplest.js';
import { type Relation, signSatisfies } from '../relation.js';

/** The place just before or just after a number. */
export interface Place {
  readonly value: Rational;
  readonly after: boolean;
}

export function comparePlaces(a: Place, b: Place): number {
  return a.value.compare(b.value) || Number(a.after) - Number(b.after);
}

/** An interval that is not empty. A missing end is infinite. */
export interface Interval {
  readonly lower?: { readonly value: Rational; readonly open: boolean };
  readonly upper?: { readonly value: Rational; readonly open: boolean };
}

/** The values that a variable may take. */
export class FeasibleSet {
  static readonly ALL: FeasibleSet = /* @__PURE__ */ new FeasibleSet(true, []);

  private readonly startsInside: boolean;
  private readonly crossings: readonly Place[];

  private constructor(startsInside: boolean, crossings: readonly Place[]) {
    this.startsInside = startsInside;
    this.crossings = crossings;
  }

  /** The numbers x with x ⋄ value. */
  static where(relation: Relation, value: Rational): FeasibleSet {
    const [below, at, above] = [-1, 0, 1].map((sign) => signSatisfies(sign, relation));
    const sides = [false, true].filter((after) => at !== (after ? above : below));
    return new FeasibleSet(
      below,
      sides.map((after) => ({ value, after })),
    );
  }

  complement(): FeasibleSet {
    return new FeasibleSet(!this.startsInside, this.crossings);
  }

  intersect(other: FeasibleSet): FeasibleSet {
    const [mine, theirs] = [this.crossings, other.crossings];
    const crossings: Place[] = [];
    const isInside = (i: number, j: number): boolean => this.isInsideAfter(i) && other.isInsideAfter(j);
    for (let i = 0, j = 0; i < mine.length || j < theirs.length;) {
      const order = i === mine.length ? 1 : j === theirs.length ? -1 : comparePlaces(mine[i], theirs[j]);
      const place = order <= 0 ? mine[i] : theirs[j];
      const wasInside = isInside(i, j);
      if (order <= 0) i++;
      if (order >= 0) j++;
      if (isInside(i, j) !== wasInside) crossings.push(place);
    }
    return new FeasibleSet(isInside(0, 0), crossings);
  }

  isEmpty(): boolean {
    return !this.startsInside && this.crossings.length === 0;
  }

  has(value: Rational): boolean {
    return this.isInsideAfter(
      this.crossings.filter((each) => comparePlaces(each, { value, after: false }) <= 0).length,
    );
  }

  /** The connected parts, from left to right. */
  get intervals(): Interval[] {
    const intervals: Interval[] = [];
    for (let passed = this.startsInside ? 0 : 1; passed <= this.crossings.length; passed += 2) {
      const [from, to]: (Place | undefined)[] = [this.crossings[passed - 1], this.crossings[passed]];
      intervals.push({
        lower: from && { value: from.value, open: from.after },
        upper: to && { value: to.value, open: !to.after },
      });
    }
    return intervals;
  }

  /** The member with the least denominator, and of those the nearest to zero; undefined if the set is empty. */
  simplest(): Rational | undefined {
    const order = (a: Rational, b: Rational): number =>
      Number(a.denominator - b.denominator) || a.abs().compare(b.abs());
    return this.intervals.map(simplestOf).sort(order).at(0);
  }

  toString(): string {
    const parts = this.intervals.map(({ lower, upper }) => {
      const ends = `${lower?.value.toString() ?? '-∞'}, ${upper?.value.toString() ?? '∞'}`;
      return `${lower?.open === false ? '[' : '('}${ends}${upper?.open === false ? ']' : ')'}`;
    });
    return parts.join(' ∪ ') || '∅';
  }

  private isInsideAfter(crossings: number): boolean {
    return this.startsInside === (crossings % 2 === 0);
  }
}

function simplestOf({ lower, upper }: Interval): Rational {
  const far = ((lower ?? upper)?.value ?? Rational.ZERO).abs().add(Rational.ONE);
  return simplestWithin(lower?.value ?? far.neg(), lower?.open ?? false, upper?.value ?? far, upper?.open ?? false);
}
