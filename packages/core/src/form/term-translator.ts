/** One numeric operation of the syntax, from the translations of its operands. */
import { constantOf, type Expression, type Formula, type Node, type Operation, type Term } from '@ksmt/terms';
import { chainKind, linksOf } from './chains.js';
import { callDomain, elementaryDomain, powerDomain, type Workshop } from './domains.js';
import { Helpers, type Division, type DivisionOperator } from './helpers.js';
import { FALSE, opposite, TRUE, type Literal } from './literal.js';
import { plain, type Rails, type Reading, type Translation } from './translation.js';
import type { Variables } from './variables.js';

/** The graph writes a larger exponent as `pow`, which is for positive bases only. */
const MAX_EXPONENT = 2 ** 28;

/** The translations made so far. */
export interface Known {
  term(term: Term): Translation;
  formula(formula: Formula): Rails;
}

export class TermTranslator {
  readonly helpers: Helpers;
  /** The divisions of the input whose divisor may be zero. */
  readonly divisions = new Map<Operation, Division>();
  /** Linear conditions that can be met at every point, and so are asserted for good. */
  readonly definitions: Literal[] = [];
  /** Literals to try first: the ordinary case of each division and power. */
  readonly favoured: Literal[] = [];
  private readonly workshop: Workshop;
  private readonly variables: Variables;
  private readonly known: Known;

  constructor(workshop: Workshop, variables: Variables, known: Known) {
    this.workshop = workshop;
    this.variables = variables;
    this.known = known;
    this.helpers = new Helpers(workshop);
  }

  translate(term: Term, inner: ReadonlySet<Expression>): Translation {
    const { workshop, known } = this;
    const { graph } = workshop;
    if (term.op === 'constant') return plain(graph.constant(term.value));
    if (term.op === 'variable') return plain(this.variables.use(term));
    if (term.op === 'ite') return this.conditional(known.formula(term.args[0]), term.args[1], term.args[2]);
    if (term.op === 'call') {
      return this.combine(this.operands(term.args), (args) => ({
        node: graph.call(term.callee, args),
        condition: callDomain(workshop, term.callee, args),
      }));
    }
    const { op } = term;
    if (op === '+' || op === '-' || op === '*') return this.chain(term, inner);
    const operands = this.operands(term.args);
    const [x, y] = operands;
    if (op === '/' || op === 'div' || op === 'mod') return this.division(term, op, x, y);
    if (op === 'floor') return this.defined(this.helpers.floor(x.general), x.total);
    if (op === 'pow') return this.power(x, y);
    return this.combine(operands, (args) => ({
      node: graph.apply(op, args),
      condition: elementaryDomain(workshop, op, args),
    }));
  }

  /** Applies a function to each reading of the operands. The function gives its value and its own domain. */
  combine(operands: readonly Translation[], apply: (args: readonly Node[]) => Reading): Translation {
    const { circuit } = this.workshop;
    let total = operands.every((operand) => operand.total);
    const read = (readings: readonly Reading[]): Reading => {
      const own = apply(readings.map((reading) => reading.node));
      total &&= own.condition === TRUE;
      if (readings.every((reading) => reading.condition === TRUE)) return own;
      return { node: own.node, condition: circuit.and([own.condition, ...readings.map((r) => r.condition)]) };
    };
    const direct = read(operands.map((operand) => operand.direct));
    if (operands.every((operand) => operand.singular === FALSE)) {
      return { direct, general: direct, singular: FALSE, total };
    }
    const general = read(operands.map((operand) => operand.general));
    return { direct, general, singular: circuit.or(operands.map((operand) => operand.singular)), total };
  }

  private operands(terms: readonly Term[]): Translation[] {
    return terms.map((term) => this.known.term(term));
  }

  private chain(top: Operation, inner: ReadonlySet<Expression>): Translation {
    const { graph } = this.workshop;
    const links = linksOf(top, inner);
    return this.combine(this.operands(links.map((link) => link.term)), (args) => ({
      node:
        chainKind(top) === 'sum'
          ? graph.sum(args.map((node, i) => ({ coefficient: links[i].coefficient, node })))
          : graph.product(args.map((node) => ({ node, exponent: 1 }))),
      condition: TRUE,
    }));
  }

  private conditional(test: Rails, thenTerm: Term, otherwiseTerm: Term): Translation {
    const [then, otherwise] = this.operands([thenTerm, otherwiseTerm]);
    if (test.isTrue === TRUE) return then;
    if (test.isFalse === TRUE) return otherwise;
    const reading = this.helpers.conditional(test, then.general, otherwise.general);
    return this.defined(reading, test.total && then.total && otherwise.total);
  }

  private defined({ node, condition }: Reading, total: boolean): Translation {
    // A linear definition that can always be met is asserted once, so the atoms above it need not repeat it.
    if (!total || this.workshop.circuit.isNonlinear(condition)) return plain(node, condition, total);
    if (condition !== TRUE) this.definitions.push(condition);
    return plain(node);
  }

  private division(term: Operation, op: DivisionOperator, dividend: Translation, divisor: Translation): Translation {
    const { graph, circuit, atoms } = this.workshop;
    const total = dividend.total && divisor.total;
    const [a, b] = [dividend.general.node, divisor.general.node];
    const domain = circuit.and([dividend.general.condition, divisor.general.condition]);
    const constant = constantOf(b);
    if (constant && !constant.isZero()) {
      if (op !== '/') return this.defined(this.helpers.byConstant(op, { node: a, condition: domain }, constant), total);
      return this.combine([dividend, divisor], ([x]) => ({
        node: graph.scale(constant.inverse(), x),
        condition: TRUE,
      }));
    }
    const general = this.helpers.division(op, a, b, domain, term.sort === 'Int');
    this.divisions.set(term, general);
    const isZero = atoms.holds(b, '=');
    this.favoured.push(opposite(isZero));
    if (op !== '/' || constant) return plain(general.node, general.condition, total);
    return this.twoWays([dividend, divisor], general, isZero, total, (x, y) => ({
      node: graph.mul(x, graph.power(y, -1)),
      condition: atoms.holds(y, '!='),
    }));
  }

  private power(base: Translation, exponent: Translation): Translation {
    const { workshop } = this;
    const { graph, circuit, atoms } = workshop;
    const constant = constantOf(exponent.general.node);
    if (constant && (!constant.isInteger() || constant.abs().toNumber() <= MAX_EXPONENT)) {
      return this.combine([base, exponent], ([x]) => ({
        node: graph.apply('pow', [x, exponent.general.node]),
        condition: powerDomain(workshop, x, constant),
      }));
    }
    const positive = (x: Node, y: Node): Reading => ({
      node: graph.apply('pow', [x, y]),
      condition: atoms.holds(x, '>'),
    });
    const otherwise = atoms.holds(base.general.node, '<=');
    if (otherwise === FALSE) return this.combine([base, exponent], ([x, y]) => positive(x, y));
    const domain = circuit.and([base.general.condition, exponent.general.condition]);
    this.favoured.push(opposite(otherwise));
    const general = this.helpers.power(base.general.node, exponent.general.node, domain);
    return this.twoWays([base, exponent], general, otherwise, false, positive);
  }

  private twoWays(
    [x, y]: readonly [Translation, Translation],
    general: Reading,
    exceptional: Literal,
    total: boolean,
    ordinary: (x: Node, y: Node) => Reading,
  ): Translation {
    const { circuit } = this.workshop;
    const { node, condition } = ordinary(x.direct.node, y.direct.node);
    const direct = { node, condition: circuit.and([condition, x.direct.condition, y.direct.condition]) };
    return { direct, general, singular: circuit.or([exceptional, x.singular, y.singular]), total };
  }
}
