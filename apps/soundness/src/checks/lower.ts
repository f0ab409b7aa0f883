/** Takes terms without cases into the term graph, so that the linearisers can be called with no solver around them. */
import { Rational, type Formula, type Term } from '@ksmt/core';
import { negate } from '@ksmt/linear';
import { constantOf, type Constraint, type Graph, type Node } from '@ksmt/terms';

/** The constraints of which the formula is the conjunction; none if it is anything else. */
export function constraintsOf(formula: Formula, graph: Graph, variables: ReadonlyMap<Term, Node>): Constraint[] {
  if (formula.op === 'and') return formula.args.flatMap((conjunct) => constraintsOf(conjunct, graph, variables));
  const atom = formula.op === 'not' ? formula.args[0] : formula;
  if (atom.op !== 'compare') return [];
  const [left, right] = atom.args.map((side) => nodeOf(side, graph, variables));
  return [{ term: graph.sub(left, right), relation: atom === formula ? atom.relation : negate(atom.relation) }];
}

export function nodeOf(term: Term, graph: Graph, variables: ReadonlyMap<Term, Node>): Node {
  if (term.op === 'constant') return graph.constant(term.value);
  if (term.op === 'variable') return variables.get(term) as Node;
  if (term.op === 'ite' || term.op === 'floor' || term.op === 'div' || term.op === 'mod' || term.op === 'application') {
    throw new RangeError(`${term.op} has no node`);
  }
  const args = term.args.map((arg) => nodeOf(arg, graph, variables));
  const [x, y] = args;
  switch (term.op) {
    case '+':
      return graph.sum(args.map((node) => ({ coefficient: Rational.ONE, node })));
    case '-':
      return graph.sub(x, y);
    case '*':
      return graph.product(args.map((node) => ({ node, exponent: 1 })));
    case '/':
      return constantOf(y)?.isZero() ? y : graph.mul(x, graph.power(y, -1));
    case 'call':
      return graph.call(term.callee, args);
    default:
      return graph.apply(term.op, args);
  }
}
