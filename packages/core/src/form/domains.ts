/**
 * Where each function is defined, as a literal. The conditions stand beside the atoms that need them, so that no rewrite
 * of a term can lose one.
 */
import { Rational } from '@ksmt/linear';
import type { Elementary, Graph, Node, UserFunction } from '@ksmt/terms';
import type { Atoms } from './atoms.js';
import type { Circuit } from './circuit.js';
import { TRUE, type Literal } from './literal.js';

/** What the parts of the translation share. */
export interface Workshop {
  readonly graph: Graph;
  readonly circuit: Circuit;
  readonly atoms: Atoms;
}

export function elementaryDomain(
  { graph, circuit, atoms }: Workshop,
  name: Exclude<Elementary, 'pow'>,
  args: readonly Node[],
): Literal {
  const [x, y] = args;
  switch (name) {
    case 'sqrt':
      return atoms.holds(x, '>=');
    case 'log':
      return atoms.holds(x, '>');
    case 'tan':
      return atoms.holds(graph.apply('cos', [x]), '!=');
    case 'asin':
    case 'acos':
      return circuit.and([
        atoms.holds(graph.scale(Rational.ONE, x, Rational.ONE), '>='),
        atoms.holds(graph.scale(Rational.ONE, x, Rational.of(-1)), '<='),
      ]);
    case 'atan2':
      return circuit.or([atoms.holds(x, '!='), atoms.holds(y, '!=')]);
    case 'pi':
    case 'exp':
    case 'sin':
    case 'cos':
    case 'atan':
    case 'sinh':
    case 'cosh':
    case 'tanh':
    case 'abs':
    case 'min':
    case 'max':
      return TRUE;
  }
}

/** Where base^exponent is defined, for a constant exponent. */
export function powerDomain({ atoms }: Workshop, base: Node, exponent: Rational): Literal {
  if (exponent.isInteger()) return exponent.sign() < 0 ? atoms.holds(base, '!=') : TRUE;
  return atoms.holds(base, exponent.sign() < 0 ? '>' : '>=');
}

export function callDomain({ graph, circuit, atoms }: Workshop, callee: UserFunction, args: readonly Node[]): Literal {
  return circuit.and(
    callee.domain.flatMap(({ lower, upper }, i) => {
      const from = (end: Rational): Node => graph.scale(Rational.ONE, args[i], end.neg());
      return [
        lower ? atoms.holds(from(lower.value), lower.strict ? '>' : '>=') : TRUE,
        upper ? atoms.holds(from(upper.value), upper.strict ? '<' : '<=') : TRUE,
      ];
    }),
  );
}
