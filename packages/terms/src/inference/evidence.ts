import type { Factor } from '../graph/node.js';

/** How a lemma was found, with what an audit needs to derive it again. */
export type Evidence =
  | { readonly method: 'region'; readonly boxes?: Boxes }
  | { readonly method: 'cut'; readonly rule: string }
  | { readonly method: 'algebra'; readonly rule: string }
  /** It rests on the meaning of the named flows, which its constraints do not show. */
  | { readonly method: 'flow'; readonly rule: string }
  /**
   * Each tangent is exp t ≥ 1 + t, given by the factors of exp t. These are applications of `exp` and `pow`, and of `log`,
   * which stand for their arguments.
   */
  | { readonly method: 'squares'; readonly tangents: readonly (readonly Factor[])[] }
  | { readonly method: 'local' }
  | { readonly method: 'full-box' };

/** The boxes into which a refutation cut its region, for a picture. Of very many, the smallest are joined. */
export interface Boxes {
  readonly variables: readonly string[];
  /** For each box, the lower and the upper end of each variable in turn. */
  readonly ends: readonly ArrayLike<number>[];
}
