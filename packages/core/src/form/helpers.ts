/**
 * The operations that are not continuous functions: `ite`, `floor`, the divisions, the general power, and whatever a model
 * chooses. Each gets a helper variable for its value, and a condition that defines it by cases. Equal operations share
 * their helper.
 */
import { negate, Rational, type Relation } from '@ksmt/linear';
import { constantOf, functionOf, type Choosing, type Node, type VariableNode } from '@ksmt/terms';
import type { Choice } from './choices.js';
import type { Workshop } from './domains.js';
import { FALSE, isPositive, opposite, TRUE, type Literal } from './literal.js';
import type { Rails, Reading } from './translation.js';

export type DivisionOperator = '/' | 'div' | 'mod';

/** Where an operation's value is chosen, and what it is elsewhere. */
interface Cases {
  readonly exceptional: Literal;
  readonly regular: (value: Node) => Literal;
}

export class Helpers {
  readonly variables = new Set<VariableNode>();
  private readonly workshop: Workshop;
  private readonly readings = new Map<string, Reading>();
  private readonly choices = new Map<unknown, Map<string, Choice>>();
  private readonly wholeQuotients = new Map<string, VariableNode>();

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
    return shared(this.readings, `ite ${first} ${second} ${then.node.id} ${otherwise.node.id}`, () => {
      const node = this.#variable('ite', then.node.integer && otherwise.node.integer);
      const equals = (branch: Reading): Literal => this.#compare(node, '=', branch.node);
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
    return shared(this.readings, `floor ${x.id} ${condition}`, () => {
      const node = this.#variable('floor', true);
      const next = graph.scale(Rational.ONE, node, Rational.ONE);
      return { node, condition: circuit.and([condition, this.#compare(node, '<=', x), this.#compare(x, '<', next)]) };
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
  division(term: Choosing, op: DivisionOperator, [dividend, divisor]: readonly Node[], domain: Literal): Choice {
    return this.choice(term, [dividend, divisor], domain, {
      exceptional: this.workshop.atoms.holds(divisor, '='),
      regular: (node) => (constantOf(divisor)?.isZero() ? FALSE : this.#regularDivision(op, node, dividend, divisor)),
    });
  }

  /** A function that is `inside.node` where `inside.condition` holds, and has a chosen value elsewhere. */
  extended(term: Choosing, args: readonly Node[], domain: Literal, inside: Reading): Choice {
    return this.choice(term, args, domain, {
      exceptional: this.failure(inside.condition),
      regular: (node) => this.workshop.circuit.and([inside.condition, this.#compare(node, '=', inside.node)]),
    });
  }

  /** `domain` says that the operands are defined. With no cases, the value is always chosen. */
  choice(term: Choosing, operands: readonly Node[], domain: Literal, cases?: Cases): Choice {
    const { circuit } = this.workshop;
    const { op, sort } = term;
    const callee = functionOf(term);
    const table = shared(this.choices, callee, () => new Map<string, Choice>());
    return shared(table, `${operands.map(({ id }) => id).join()} ${domain} ${sort}`, () => {
      const [x, y] = operands;
      const name = 'callee' in term ? term.callee.name : op === '/' ? 'quotient' : op;
      const node = op === 'div' ? this.#wholeQuotient(x, y) : this.#variable(name, sort === 'Int');
      const isAlwaysFree = !cases && domain === TRUE && !('callee' in term && 'outside' in term.callee);
      const free = isAlwaysFree ? TRUE : circuit.free(`${node.name} is ${isDivision(op) ? 'by zero' : 'free'}`);
      const defined = cases ? circuit.cases([free, cases.exceptional], [cases.regular(node)]) : free;
      const args = isDivision(op) ? [x] : operands;
      // A theory's atoms need no congruence: their meaning implies it.
      return {
        function: term.op === 'predication' && term.callee.theory ? node : callee,
        args,
        free,
        outside: cases?.exceptional ?? TRUE,
        node,
        condition: circuit.and([domain, defined]),
      };
    });
  }

  /** base^exponent for any base. */
  power(base: Node, exponent: Node, domain: Literal): Reading {
    return shared(this.readings, `pow ${base.id} ${exponent.id} ${domain}`, () => {
      const node = this.#variable('power', false);
      return { node, condition: this.workshop.circuit.and([domain, this.#regularPower(node, base, exponent)]) };
    });
  }

  /** The same, with a chosen value where the base is 0 and the exponent negative, or it is negative and that no integer. */
  extendedPower(term: Choosing, [base, exponent]: readonly Node[], domain: Literal): Choice {
    const { circuit, atoms } = this.workshop;
    const whole = this.floor({ node: exponent, condition: TRUE });
    return this.choice(term, [base, exponent], domain, {
      exceptional: circuit.cases(
        [atoms.holds(base, '='), atoms.holds(exponent, '<')],
        [atoms.holds(base, '<'), whole.condition, this.#compare(whole.node, '<', exponent)],
      ),
      regular: (node) => this.#regularPower(node, base, exponent),
    });
  }

  /** Can be true exactly where a condition on terms that are defined is false. Its depth is that of a domain. */
  failure(condition: Literal): Literal {
    const { circuit, atoms } = this.workshop;
    const meaning = circuit.meaningOf(condition);
    if (meaning.kind === 'guard') return atoms.holds(meaning.constraint.term, negate(meaning.constraint.relation));
    if (meaning.kind !== 'gate' || meaning.equation) return opposite(condition);
    if (isPositive(condition)) return circuit.or(meaning.inputs.map((input) => this.failure(input)));
    return circuit.and(meaning.inputs.map((input) => this.failure(opposite(input))));
  }

  /** `value` is the power: 0⁰ is 1, and a negative base needs an integer exponent, whose parity gives the sign. */
  #regularPower(value: Node, base: Node, exponent: Node): Literal {
    const { graph, circuit, atoms } = this.workshop;
    const half = this.#variable('half', true);
    const is = (result: Node): Literal => this.#compare(value, '=', result);
    const parity = (rest: Rational): Literal => this.#compare(exponent, '=', graph.scale(Rational.of(2), half, rest));
    const size = graph.apply('pow', [graph.neg(base), exponent]);
    return circuit.cases(
      [atoms.holds(base, '>'), is(graph.apply('pow', [base, exponent]))],
      [atoms.holds(base, '='), atoms.holds(exponent, '>'), is(graph.constant(Rational.ZERO))],
      [atoms.holds(base, '='), atoms.holds(exponent, '='), is(graph.constant(Rational.ONE))],
      [atoms.holds(base, '<'), parity(Rational.ZERO), is(size)],
      [atoms.holds(base, '<'), parity(Rational.ONE), is(graph.neg(size))],
    );
  }

  /** The divisor is not zero, and `value` is the result. */
  #regularDivision(op: DivisionOperator, value: Node, dividend: Node, divisor: Node): Literal {
    const { graph, circuit, atoms } = this.workshop;
    if (op === '/') {
      const quotient = graph.mul(dividend, graph.power(divisor, -1));
      return circuit.and([atoms.holds(divisor, '!='), this.#compare(value, '=', quotient)]);
    }
    const quotient = this.#wholeQuotient(dividend, divisor);
    const remainder = graph.sub(dividend, graph.mul(divisor, quotient));
    return circuit.and([
      atoms.holds(remainder, '>='),
      circuit.or([this.#compare(remainder, '<', divisor), this.#compare(remainder, '<', graph.neg(divisor))]),
      ...(op === 'mod' ? [this.#compare(value, '=', remainder)] : []),
    ]);
  }

  /** `div` and `mod` of the same operands share it. */
  #wholeQuotient(dividend: Node, divisor: Node): VariableNode {
    return shared(this.wholeQuotients, `${dividend.id} ${divisor.id}`, () => this.#variable('div', true));
  }

  #compare(left: Node, relation: Relation, right: Node): Literal {
    return this.workshop.atoms.holds(this.workshop.graph.sub(left, right), relation);
  }

  #variable(name: string, integer: boolean): VariableNode {
    const variable = this.workshop.graph.variable(`${name}#${this.variables.size + 1}`, integer);
    this.variables.add(variable);
    return variable;
  }
}

export function isDivision(op: string): op is DivisionOperator {
  return op === '/' || op === 'div' || op === 'mod';
}

function shared<Key, Value>(table: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = table.get(key);
  if (value === undefined) table.set(key, (value = create()));
  return value;
}
