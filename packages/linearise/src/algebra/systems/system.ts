/**
 * A conjunction of polynomial conditions, kept in a normal form in which statements on proportional polynomials meet,
 * and simplified by its own equations: one that is linear in a variable removes it, and any other lowers degrees.
 */
import { coefficientsIn, countTerms, degreesOf, isConstant, keyOf, leadingInteger, normalise } from '@ksmt/algebra';
import { scale, totalDegree, type Polynomial, type Ring } from '@ksmt/algebra';
import type { Task } from '@ksmt/terms';
import { ANY_SIGN, mirrorSigns, signsOfNumber, ZERO, type Reason, type Signs } from '../claim.js';

interface Alternative {
  readonly polynomial: Polynomial;
  readonly signs: Signs;
}

/** At least one of the polynomials has one of its signs. */
interface Condition {
  readonly alternatives: readonly Alternative[];
  readonly why: Reason;
}

/** A condition, with the degree in each of its variables. */
export interface Entry extends Condition {
  readonly degrees: ReadonlyMap<number, number>;
}

export interface Knowledge {
  readonly signs: Signs;
  readonly why: Reason;
}

/** An equation to reduce by, whose leading coefficient in the variable is positive. */
interface Pivot {
  readonly polynomial: Polynomial;
  readonly variable: number;
  readonly degree: number;
  readonly why: Reason;
  readonly cost: number;
}

const MAX_PIVOT_COST = 1e6;

function normalised({ polynomial, signs }: Alternative): Alternative {
  return { polynomial: normalise(polynomial), signs: leadingInteger(polynomial) < 0n ? mirrorSigns(signs) : signs };
}

export class System {
  readonly entries = new Map<string, Entry>();
  /** The equations that removed a variable, in that order. */
  readonly definitions: Pivot[] = [];
  conflict: Reason | undefined;
  private readonly reduced = new Set<number>();
  private readonly ring: Ring;

  constructor(ring: Ring) {
    this.ring = ring;
  }

  assert(polynomial: Polynomial, signs: Signs, why: Reason): void {
    this.add({ alternatives: [{ polynomial, signs }], why });
  }

  add(condition: Condition): void {
    let { why } = condition;
    const alternatives: Alternative[] = [];
    for (const { polynomial, signs } of condition.alternatives) {
      const known = this.lookUp(polynomial);
      if (!(known.signs & ~signs)) return;
      why |= known.why;
      if (signs & known.signs) alternatives.push(normalised({ polynomial, signs: signs & known.signs }));
    }
    if (alternatives.length === 0) return void (this.conflict ??= why);
    const degrees = new Map<number, number>();
    for (const { polynomial } of alternatives) degreesOf(polynomial, degrees);
    const keys = alternatives.map(
      ({ polynomial, signs }) => keyOf(polynomial) + (alternatives.length > 1 ? `:${signs}` : ''),
    );
    this.entries.set(keys.join(' '), { alternatives, why, degrees });
  }

  /** What is stated about the polynomial itself. */
  lookUp(p: Polynomial): Knowledge {
    if (isConstant(p)) return { signs: signsOfNumber(p), why: 0n };
    this.ring.charge(p, 5);
    const entry = this.entries.get(keyOf(normalise(p)));
    if (!entry) return { signs: ANY_SIGN, why: 0n };
    const [{ signs }] = entry.alternatives;
    return { signs: leadingInteger(p) < 0n ? mirrorSigns(signs) : signs, why: entry.why };
  }

  /** The conditions that have one alternative. */
  facts(): (Alternative & Knowledge & { readonly key: string })[] {
    return [...this.entries].flatMap(([key, { alternatives, why }]) =>
      alternatives.length === 1 ? [{ ...alternatives[0], why, key }] : [],
    );
  }

  /** Uses the equations, the cheapest first. A coefficient that is not constant needs a sign from `signsOf`. */
  *eliminate(signsOf: (p: Polynomial) => Knowledge): Task<never> {
    const pivots = new Map<Entry, Pivot | undefined>();
    while (this.conflict === undefined) {
      let best: [string, Pivot] | undefined;
      this.ring.spend(this.entries.size / 10);
      for (const [key, entry] of this.entries) {
        if (entry.alternatives.length > 1 || entry.alternatives[0].signs !== ZERO) continue;
        if (!pivots.has(entry)) pivots.set(entry, this.#pivotOf(entry, signsOf));
        const pivot = pivots.get(entry);
        if (!pivot || (pivot.degree > 1 && this.reduced.has(pivot.variable))) continue;
        if (!best || pivot.cost < best[1].cost) best = [key, pivot];
      }
      if (!best) return;
      this.#reduce(...best);
      yield;
    }
  }

  #pivotOf(entry: Entry, signsOf: (p: Polynomial) => Knowledge): Pivot | undefined {
    const [{ polynomial }] = entry.alternatives;
    const size = countTerms(polynomial) * totalDegree(polynomial) ** 2;
    let best: Pivot | undefined;
    this.ring.charge(polynomial, entry.degrees.size);
    for (const [variable, degree] of entry.degrees) {
      const lead = coefficientsIn(polynomial, variable)[degree];
      const cost = size * (isConstant(lead) ? 1 : 30) * (degree > 1 ? 10 * degree : 1);
      if (cost >= (best?.cost ?? MAX_PIVOT_COST) || (degree > 1 && (!isConstant(lead) || this.reduced.has(variable))))
        continue;
      const { signs, why } = signsOf(lead);
      const sign = [-1n, 1n].find((candidate) => signsOfNumber(candidate) === signs);
      if (sign) best = { polynomial: scale(polynomial, sign), variable, degree, why: entry.why | why, cost };
    }
    return best;
  }

  #reduce(pivotKey: string, pivot: Pivot): void {
    const { variable, degree } = pivot;
    this.reduced.add(variable);
    if (degree === 1) {
      this.entries.delete(pivotKey);
      this.definitions.push(pivot);
      this.assert(coefficientsIn(pivot.polynomial, variable)[1], signsOfNumber(1), pivot.why);
    }
    const changed: Condition[] = [];
    for (const [key, entry] of this.entries) {
      if (key === pivotKey || (entry.degrees.get(variable) ?? 0) < degree) continue;
      let growth = 0;
      const alternatives = entry.alternatives.map(({ polynomial, signs }) => {
        const remainder = this.ring.pseudoRemainder(polynomial, pivot.polynomial, variable);
        growth += countTerms(remainder) - 2 * countTerms(polynomial);
        return { polynomial: remainder, signs };
      });
      if (degree > 1 && growth > 2) continue;
      this.entries.delete(key);
      changed.push({ alternatives, why: entry.why | pivot.why });
    }
    for (const condition of changed) this.add(condition);
  }
}
