// ξ-names (Section 6 of the paper): the k-th entry is a multiple of 2^-(k+1), and no later entry is further than that
// from it. There are only finitely many choices for each entry, so the ξ-names of a compact set form a compact set, on
// which a machine's query depth is bounded. Every ξ-name is a Cauchy name as it stands.

import { Dyadic, type IntegerLike } from '../numbers/dyadic.js';
import type { Oracle } from './machine.js';

/** The paper's approx(x, ·) for the fraction x: a ξ-name whose m-th entry is within 2^-(m+2) of x. */
export function approx(numerator: IntegerLike, denominator: IntegerLike = 1): Oracle {
  return (precision) => Dyadic.fromFraction(numerator, denominator, precision + 1);
}

/** A ξ-name of the number that a Cauchy name stands for. Its m-th entry is within 2^-(m+2) + 2^-(m+4) of it. */
export function toXiName(name: Oracle): Oracle {
  return (precision) => name(precision + 4).round(precision + 1);
}
