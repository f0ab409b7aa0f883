/**
 * The signs of a term on a box, by the mean value theorem: f(x) = f(e) + (x - e)·f′(ξ) for an end e of x's range. The
 * value at the end is found symbolically, so a zero there is exact, and the sign of f′ is found in the same way.
 * Repeated, this is Taylor's theorem at a point where the term touches zero; on a range without end it finds the
 * dominant term, which outlives the others under differentiation. Each term is first split into factors.
 */
import { degreesOf, factorise, leadingInteger, type Polynomial } from '@ksmt/algebra';
import { Fractions, differentiate, variablesOf, type Derivatives, type Node, type VariableNode } from '@ksmt/terms';
import { addSigns, ANY_SIGN, multiplySigns, NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE, powerSigns } from '../claim.js';
import { signsOfNumber, ZERO, type Signs } from '../claim.js';
import type { Ranges } from '../ranges/propagation.js';
import { endAt, onlyValue, signsOfRange, type Range } from '../ranges/range.js';
import type { Workspace } from '../workspace.js';

/** A range for each variable. */
export type Box = ReadonlyMap<Node, Range>;

/** A constant's signs, and factors with their exponents. */
interface Factored {
  readonly signs: Signs;
  readonly powers: readonly (readonly [Node, number])[];
}

const isSettled = (signs: Signs): boolean => (signs & (signs - 1)) === 0;
const isMixed = (signs: Signs): boolean => (signs & NON_ZERO) === NON_ZERO;

export class MeanValue {
  private readonly space: Workspace;
  private readonly fractions: Fractions;
  private readonly factored = new Map<Node, Factored>();
  private readonly derivatives = new Map<string, Derivatives>();

  constructor(space: Workspace) {
    this.space = space;
    this.fractions = new Fractions(space.graph, space.effort);
  }

  /** Holds the term's sign wherever it is defined in the box. It takes at most `order` derivatives in a row. */
  signs(term: Node, box: Box, order: number): Signs {
    const ranges = this.space.ranges(box);
    const plain = signsOfRange(ranges.of(term));
    if (isSettled(plain)) return plain;
    if (!this.factored.has(term)) this.factored.set(term, this.#factorise(term));
    const factored = this.factored.get(term)!;
    let { signs } = factored;
    for (const [base, exponent] of factored.powers) {
      const own = isMixed(signs) ? ANY_SIGN : this.#fromEnds(base, box, ranges, order);
      signs = multiplySigns(signs, powerSigns(exponent < 0 ? own & NON_ZERO : own, exponent));
    }
    return plain & signs;
  }

  #fromEnds(term: Node, box: Box, ranges: Ranges, order: number): Signs {
    let signs = signsOfRange(ranges.of(term));
    for (const variable of order > 0 ? variablesOf([term]) : []) {
      if (isSettled(signs)) break;
      signs &= this.#along(variable, term, box, order);
    }
    return signs;
  }

  #along(variable: VariableNode, term: Node, box: Box, order: number): Signs {
    const { graph, effort } = this.space;
    const range = box.get(variable)!;
    const key = `${term.id} ${variable.id}`;
    if (!this.derivatives.has(key)) this.derivatives.set(key, differentiate(graph, [term], effort, variable));
    const { gradients, poles, corners, unknowns } = this.derivatives.get(key)!;
    const [closed, open] = [false, true].map((strict) => {
      const [lower, upper] = [range.lower, range.upper].map((end) => end && endAt(end.value, strict));
      return { lower, upper };
    });
    const inside = new Map(box).set(variable, open);
    if (unknowns.length > 0 || onlyValue(range) || this.#signsOfAny(corners, inside) & NON_POSITIVE) return ANY_SIGN;
    const ends = (['lower', 'upper'] as const).flatMap((side) => {
      const end = range[side];
      const reach = new Map(box).set(variable, { ...range, [side]: closed[side] });
      if (!end || this.#signsOfAny(poles, reach) & ZERO) return [];
      this.space.effort.spend(30);
      const [atEnd] = graph.substitute([term], new Map([[variable, graph.constant(end.value)]]));
      const step = (side === 'lower' ? POSITIVE : NEGATIVE) | (end.strict ? 0 : ZERO);
      return [{ start: this.signs(atEnd, box, order - 1), step }];
    });
    const starts = ends.reduce((all, { start }) => all | start, 0);
    if (ends.length === 0 || (isMixed(starts) && ends.every(({ start }) => isSettled(start) || isMixed(start))))
      return ANY_SIGN;
    const slope = this.signs(gradients[0].get(variable) ?? this.space.number(0), inside, order - 1);
    return ends.reduce((signs, { start, step }) => signs & addSigns(start, multiplySigns(step, slope)), ANY_SIGN);
  }

  #signsOfAny(terms: readonly Node[], box: Box): Signs {
    const ranges = this.space.ranges(box);
    return terms.reduce((signs, term) => signs | signsOfRange(ranges.of(term)), 0);
  }

  #factorise(term: Node): Factored {
    const { top, bottom } = this.fractions.of(term);
    const powers: (readonly [Node, number])[] = [];
    let signs = POSITIVE;
    for (const [i, part] of [this.#withoutCosineSquares(top), bottom].entries()) {
      signs = multiplySigns(signs, signsOfNumber(leadingInteger(part)));
      for (const { base, exponent } of factorise(this.space.ring, part)) {
        powers.unshift([this.fractions.termOf(base), i === 0 ? exponent : -exponent]);
      }
    }
    return { signs, powers };
  }

  /** The same value, by cos² = 1 - sin², where both occur. */
  #withoutCosineSquares(polynomial: Polynomial): Polynomial {
    const { graph, ring } = this.space;
    let p = polynomial;
    for (const variable of degreesOf(p).keys()) {
      const atom = this.fractions.atoms[variable];
      const sine = atom.kind === 'apply' && atom.name === 'cos' && graph.apply('sin', atom.args);
      if (!sine || !degreesOf(p).has(this.fractions.atoms.indexOf(sine))) continue;
      const circle = graph.sub(graph.power(atom, 2), this.space.onePlusSquare(sine, -1));
      p = ring.pseudoRemainder(p, this.fractions.of(circle).top, variable);
    }
    return p;
  }
}
