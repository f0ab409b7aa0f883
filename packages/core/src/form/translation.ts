/** What a piece of syntax becomes in the circuit and the term graph. */
import type { Node } from '@ksmt/terms';
import { FALSE, TRUE, type Literal } from './literal.js';

/**
 * A formula has three truth values, so it takes two literals: each can be true exactly when the formula is true, or
 * false. Both are only ever required to be true.
 */
export interface Rails {
  readonly isTrue: Literal;
  readonly isFalse: Literal;
  /** The formula is true or false at every point. */
  readonly total: boolean;
}

/** Where the condition holds, the term is defined and equals the node. It includes the meaning of helper variables. */
export interface Reading {
  readonly node: Node;
  readonly condition: Literal;
}

/**
 * A term has two readings, because a division by zero, a power of a base that is not positive, and a value outside a
 * function's domain need helper variables and cases. The direct reading has none of those, and covers the points where no
 * such thing happens; the general one covers all. An atom holds directly, or it is `singular` and holds in general.
 */
export interface Translation {
  readonly direct: Reading;
  readonly general: Reading;
  readonly singular: Literal;
  /** The term is defined at every point, so its general condition can always be met. */
  readonly total: boolean;
}

/** A translation with one reading. */
export function plain(node: Node, condition: Literal = TRUE, total = true): Translation {
  const reading = { node, condition };
  return { direct: reading, general: reading, singular: FALSE, total };
}
