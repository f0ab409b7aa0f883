/** Nodes and constraints as infix text, for traces and reports. Long terms are cut short. */
import { Rational, type Relation } from '@ksmt/linear';
import type { Constraint } from '../inference/problem.js';
import { nodesBelow, type Node, type Summand } from './node.js';

const MAX_LENGTH = 400;
const SYMBOLS: Readonly<Record<Relation, string>> = { '<': '<', '<=': '≤', '=': '=', '!=': '≠', '>=': '≥', '>': '>' };

type Text = (node: Node) => string;

/** Writes the constant on the right side, as in `x - y ≤ 3/2`. */
export function formatConstraint({ term, relation }: Constraint): string {
  const text = textsBelow(term);
  if (term.kind !== 'sum') return `${text(term)} ${SYMBOLS[relation]} 0`;
  return `${formatSum(term.summands, Rational.ZERO, text)} ${SYMBOLS[relation]} ${term.constant.neg().toString()}`;
}

export function formatNode(node: Node): string {
  return textsBelow(node)(node);
}

function textsBelow(root: Node): Text {
  const texts = new Map<Node, string>();
  const text: Text = (node) => texts.get(node) ?? '';
  for (const node of nodesBelow([root])) {
    const whole = formatTop(node, text);
    texts.set(node, whole.length > MAX_LENGTH ? `${whole.slice(0, MAX_LENGTH)}…` : whole);
  }
  return text;
}

function formatTop(node: Node, text: Text): string {
  switch (node.kind) {
    case 'variable':
      return node.name;
    case 'sum':
      return formatSum(node.summands, node.constant, text);
    case 'product': {
      const powers = (sign: number): string[] =>
        node.factors
          .filter(({ exponent }) => exponent * sign > 0)
          .map(({ node: base, exponent }) => {
            const factor = base.kind === 'sum' ? `(${text(base)})` : text(base);
            return exponent === sign ? factor : `${factor}^${exponent * sign}`;
          });
      return [powers(1).join('·') || '1', ...powers(-1)].join('/');
    }
    case 'apply':
      return node.name === 'pi' ? 'π' : `${node.name}(${node.args.map(text).join(', ')})`;
    case 'call':
      return `${node.callee.name}(${node.args.map(text).join(', ')})`;
  }
}

function formatSum(summands: readonly Summand[], constant: Rational, text: Text): string {
  const parts = summands.map(({ coefficient, node }) => {
    const size = coefficient.abs();
    return {
      sign: coefficient.sign(),
      body: size.equals(Rational.ONE) ? text(node) : `${size.toString()}·${text(node)}`,
    };
  });
  if (!constant.isZero() || parts.length === 0) parts.push({ sign: constant.sign(), body: constant.abs().toString() });
  return parts.map(({ sign, body }, i) => (i === 0 ? (sign < 0 ? '-' : '') : sign < 0 ? ' - ' : ' + ') + body).join('');
}
