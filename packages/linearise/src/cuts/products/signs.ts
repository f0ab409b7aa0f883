/** The rule of signs for a product of any number of factors, which needs no node that the search does not have. */
import type { ProductNode } from '@ksmt/terms';
import type { Round } from '../round.js';
import { hasSign } from './multiplication.js';

export function cutBySigns(round: Round, product: ProductNode): void {
  const actual = round.values.of(product)?.sign();
  const factors = product.factors.map(({ node, exponent }) => ({
    node,
    isOdd: exponent % 2 !== 0,
    sign: round.values.of(node)?.sign() ?? NaN,
  }));
  const expected = factors.reduce((total, { sign, isOdd }) => total * (isOdd ? sign : sign * sign), 1);
  if (actual === undefined || Number.isNaN(expected) || actual === expected) return;
  const cut = { rule: 'sign', subjects: [product] };
  const zero = factors.find(({ sign }) => sign === 0);
  if (zero) return round.addEquation(cut.rule, cut.subjects, zero.node, product);
  const odd = factors.filter(({ isOdd }) => isOdd).map(({ node, sign }) => hasSign(node, -sign, true));
  round.add({ ...cut, alternatives: [...odd, hasSign(product, expected, false)] });
  const open = factors.map(({ node, sign }) => hasSign(node, -sign, false));
  round.add({ ...cut, alternatives: [...open, hasSign(product, expected, true)] });
}
