/**
 * The operations that are not continuous functions: `ite`, `floor`, the divisions and the general power. Each gets a
 * helper variable for its value, and a condition that defines it by cases. Equal operations share their helper.
 */
import { Rational, type Relation } from '@ksmt/linear';
import { constantOf, type Node, type VariableNode } from '@ksmt/terms';
import type { Workshop } from './domains.js';
import { FALSE, opposite, type Literal } from './literal.js';
import type { Rails, Reading } from './translation.js';

export type DivisionOperator = '/' | 'div' | 'mod';

/** A division whose divisor may be zero. Where `byZero` is true its value is free, but a function of the dividend. */
export interface Division extends Reading {
  readonly op: DivisionOperator;
  readonly dividend: Node;
  readonly byZero: Literal;
}

export class Helpers {
  /** The divisions, by their `byZero` literal. */
  readonly divisions = new Map<Literal, Division>();
  readonly variables = new Set<VariableNode>();
  private readonly workshop: Workshop;
  private readonly choices = new Map<string, Reading>();
  private readonly quotients = new Map<string, Division>();
  private readonly wholeQuotients = new Map<string, VariableNode>();
  private readonly compared = new Set<string>();

  constructor(workshop: Workshop) {
    this.workshop = workshop;
  }

  conditional(test: Rails, then: Reading, otherwise: Reading): Reading {
    const { circuit } = this.workshop;
    const [first, second] = [
      circuit.and([test.isTrue, then.condition]),
      circuit.and([test.isFalse, otherwise.condition]),
    ];
    if (first === FALSE) return { node: otherwise.node, condition: second };
    if (second === FALSE) return { node: then.node, condition: first };
    if (then.node === otherwise.node) return { node: then.node, condition: circuit.or([first, second]) };
    return shared(this.choices, `ite ${first} ${second} ${then.node.id} ${otherwise.node.id}`, () => {
      const node = this.variable('ite', then.node.integer && otherwise.node.integer);
      const equals = (branch: Reading): Literal => this.compare(node, '=', branch.node);
      // As two implications the branch's equation follows from the test by unit propagation.
      const condition = circuit.and([
        circuit.or([first, second]),
        circuit.or([opposite(first), equals(then)]),
        circuit.or([opposite(second), equals(otherwise)]),
      ]);
      return { node, condition };
    });
  }

  floor({ node: x, condition }: Reading): Reading {
    const { graph, circuit } = this.workshop;
    const value = constantOf(x);
    if (value || x.integer) return { node: value ? graph.constant(value.floor()) : x, condition };
    return shared(this.choices, `floor ${x.id} ${condition}`, () => {
      const node = this.variable('floor', true);
      const next = graph.scale(Rational.ONE, node, Rational.ONE);
      return { node, condition: circuit.and([condition, this.compare(node, '<=', x), this.compare(x, '<', next)]) };
    });
  }

  /** `div` or `mod` by a constant that is not zero. */
  byConstant(op: 'div' | 'mod', dividend: Reading, divisor: Rational): Reading {
    const { graph } = this.workshop;
    const { node, condition } = this.floor({ ...dividend, node: graph.scale(divisor.abs().inverse(), dividend.node) });
    if (op === 'div') return { node: divisor.sign() < 0 ? graph.neg(node) : node, condition };
    return { node: graph.sub(dividend.node, graph.scale(divisor.abs(), node)), condition };
  }

  /** `domain` says that both operands are defined. */
  division(op: DivisionOperator, dividend: Node, divisor: Node, domain: Literal, integer: boolean): Division {
    const { circuit, atoms } = this.workshop;
    return shared(this.quotients, `${op} ${dividend.id} ${divisor.id} ${domain} ${integer}`, () => {
      const node =
        op === 'div' ? this.wholeQuotient(dividend, divisor) : this.variable(op === '/' ? 'quotient' : op, integer);
      const byZero = circuit.free(`${node.name} is by zero`);
      const regular = constantOf(divisor)?.isZero() ? FALSE : this.regularDivision(op, node, dividend, divisor);
      const condition = circuit.and([domain, circuit.cases([byZero, atoms.holds(divisor, '=')], [regular])]);
      const division = { op, dividend, byZero, node, condition };
      this.divisions.set(byZero, division);
      return division;
    });
  }

  /** For each pair not seen before, the clause that says: by zero, equal dividends give equal values. */
  congruences(divisions: readonly Division[]): Literal[][] {
    const clauses: Literal[][] = [];
    for (const [i, a] of divisions.entries()) {
      for (const b of divisions.slice(0, i)) {
        const key = `${Math.min(a.byZero, b.byZero)} ${Math.max(a.byZero, b.byZero)}`;
        if (a.op !== b.op || this.compared.has(key)) continue;
        this.compared.add(key);
        const differ = this.compare(a.dividend, '!=', b.dividend);
        clauses.push([opposite(a.byZero), opposite(b.byZero), differ, this.compare(a.node, '=', b.node)]);
      }
    }
    return clauses;
  }

  /** base^exponent for any base: 0⁰ is 1, and a negative base needs an integer exponent, whose parity gives the sign. */
  power(base: Node, exponent: Node, domain: Literal): Reading {
    const { graph, circuit, atoms } = this.workshop;
    return shared(this.choices, `pow ${base.id} ${exponent.id} ${domain}`, () => {
      const node = this.variable('power', false);
      const half = this.variable('half', true);
      const is = (value: Node): Literal => this.compare(node, '=', value);
      const parity = (rest: Rational): Literal => this.compare(exponent, '=', graph.scale(Rational.of(2), half, rest));
      const size = graph.apply('pow', [graph.neg(base), exponent]);
      const cases = circuit.cases(
        [atoms.holds(base, '>'), is(graph.apply('pow', [base, exponent]))],
        [atoms.holds(base, '='), atoms.holds(exponent, '>'), is(graph.constant(Rational.ZERO))],
        [atoms.holds(base, '='), atoms.holds(exponent, '='), is(graph.constant(Rational.ONE))],
        [atoms.holds(base, '<'), parity(Rational.ZERO), is(size)],
        [atoms.holds(base, '<'), parity(Rational.ONE), is(graph.neg(size))],
      );
      return { node, condition: circuit.and([domain, cases]) };
    });
  }

  /** The divisor is not zero, and `value` is the result. */
  private regularDivision(op: DivisionOperator, value: Node, dividend: Node, divisor: Node): Literal {
    const { graph, circuit, atoms } = this.workshop;
    if (op === '/') {
      const quotient = graph.mul(dividend, graph.power(divisor, -1));
      return circuit.and([atoms.holds(divisor, '!='), this.compare(value, '=', quotient)]);
    }
    const quotient = this.wholeQuotient(dividend, divisor);
    const remainder = graph.sub(dividend, graph.mul(divisor, quotient));
    return circuit.and([
      atoms.holds(remainder, '>='),
      circuit.or([this.compare(remainder, '<', divisor), this.compare(remainder, '<', graph.neg(divisor))]),
      ...(op === 'mod' ? [this.compare(value, '=', remainder)] : []),
    ]);
  }

  /** `div` and `mod` of the same operands share it. */
  private wholeQuotient(dividend: Node, divisor: Node): VariableNode {
    return shared(this.wholeQuotients, `${dividend.id} ${divisor.id}`, () => this.variable('div', true));
  }

  private compare(left: Node, relation: Relation, right: Node): Literal {
    return this.workshop.atoms.holds(this.workshop.graph.sub(left, right), relation);
  }

  private variable(name: string, integer: boolean): VariableNode {
    const variable = this.workshop.graph.variable(`${name}#${this.variables.size + 1}`, integer);
    this.variables.add(variable);
    return variable;
  }
}

function shared<Value>(table: Map<string, Value>, key: string, create: () => Value): Value {
  let value = table.get(key);
  if (value === undefined) table.set(key, (value = create()));
  return value;
}
