/**
 * The record from which Farkas multipliers are read. Each derived atom is a weighted sum of two earlier ones, so one
 * pass backwards distributes the weight of the contradiction over the input.
 */
import type { Atom } from '../constraints/atom.js';
import { Rational } from '../rational/rational.js';
import { signSatisfies } from '../relation.js';
import { addSides, type Side } from './resolvent.js';

export class Derivations {
  private readonly steps: { readonly atom: Atom; readonly sides: readonly Side[] }[] = [];

  add(lower: Side, upper: Side): Atom {
    const atom = addSides(lower, upper);
    this.steps.push({ atom, sides: [lower, upper] });
    return atom;
  }

  /** The multipliers of the inputs in a false atom without variables: the given one, or else the last derived. */
  multipliers(inputs: readonly Atom[], refuted = this.steps[this.steps.length - 1].atom): Rational[] {
    const isReversed = (atom: Atom): boolean => signSatisfies(1, atom.relation);
    const start = isReversed(refuted) || refuted.constant.sign() < 0 ? Rational.ONE.neg() : Rational.ONE;
    const weights = new Map([[refuted, start]]);
    for (const step of this.steps.toReversed()) {
      const weight = weights.get(step.atom);
      if (!weight) continue;
      for (const { atom, factor } of step.sides) {
        weights.set(atom, weight.mul(factor).add(weights.get(atom) ?? Rational.ZERO));
      }
    }
    return inputs.map((atom) => {
      const weight = weights.get(atom) ?? Rational.ZERO;
      weights.delete(atom);
      return isReversed(atom) ? weight.neg() : weight;
    });
  }
}
