/** One numeric operation of the syntax, from the translations of its operands. */
import { Rational } from '@ksmt/linear';
import { constantOf, isFormula, PRIMITIVES } from '@ksmt/terms';
import type { Application, Choosing, Expression, Formula, Node, Operation, Predication, Term } from '@ksmt/terms';
import { chainKind, linksOf } from './chains.js';
import { Choices, type Choice } from './choices.js';
import { functionDomain, powerDomain, type Workshop } from './domains.js';
import { Helpers, isDivision, type DivisionOperator } from './helpers.js';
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
  readonly choices: Choices;
  /** Whether functions have values outside their domains. */
  readonly total: boolean;
  /** The operations that may be applied outside their domains. */
  readonly partial = new Set<Choosing>();
  /** Linear conditions that can be met at every point, and so are asserted for good. */
  readonly definitions: Literal[] = [];
  /** Literals to try first: the ordinary case of each division, power and partial function. */
  readonly favoured: Literal[] = [];
  /** That of the predicates, once one has any. */
  theory: object | undefined;
  private readonly workshop: Workshop;
  private readonly variables: Variables;
  private readonly known: Known;

  constructor(workshop: Workshop, variables: Variables, known: Known, total: boolean) {
    this.workshop = workshop;
    this.variables = variables;
    this.known = known;
    this.helpers = new Helpers(workshop);
    this.choices = new Choices(workshop);
    this.total = total;
  }

  translate(term: Term, inner: ReadonlySet<Expression>): Translation {
    const { workshop, known } = this;
    const { graph } = workshop;
    if (term.op === 'constant') return plain(graph.constant(term.value));
    if (term.op === 'variable') return plain(this.variables.use(term));
    if (term.op === 'application') return this.uninterpreted(term);
    if (term.op === 'ite')
      return this.#conditional(known.formula(term.args[0]), known.term(term.args[1]), known.term(term.args[2]));
    if (term.op === 'call') {
      return this.#onDomain(term, this.#operands(term.args), (args) => ({
        node: graph.call(term.callee, args),
        condition: functionDomain(workshop, term.callee, args),
      }));
    }
    const { op } = term;
    if (op === '+' || op === '-' || op === '*') return this.#chain(term, inner);
    const operands = this.#operands(term.args);
    const [x, y] = operands;
    if (isDivision(op)) return this.#division(term, op, x, y);
    if (op === 'floor') return this.#defined(this.helpers.floor(x.general), x.total);
    if (op === 'pow') return this.#power(term, x, y);
    return this.#onDomain(term, operands, (args) => ({
      node: graph.apply(op, args),
      condition: functionDomain(workshop, PRIMITIVES[op], args),
    }));
  }

  /** A formula among the arguments counts as 1 or 0, and a predicate holds where its node is positive. */
  uninterpreted(term: Application | Predication): Translation {
    const { known, workshop } = this;
    const [zero, one] = [Rational.ZERO, Rational.ONE].map((value) => plain(workshop.graph.constant(value)));
    this.theory ??= term.callee.theory;
    if (term.callee.outside) this.partial.add(term);
    if (term.callee.outside && !this.total) return plain(zero.general.node, FALSE, false);
    const operands = term.args.map((arg) =>
      isFormula(arg) ? this.#conditional(known.formula(arg), one, zero) : known.term(arg),
    );
    const choice = this.helpers.choice(term, ...this.#inGeneral(operands));
    return this.#chosen(
      term,
      choice,
      operands.every(({ total }) => total),
    );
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

  #operands(terms: readonly Term[]): Translation[] {
    return terms.map((term) => this.known.term(term));
  }

  /** The operands' nodes, and the condition under which they have those values. */
  #inGeneral(operands: readonly Translation[]): [nodes: Node[], domain: Literal] {
    const readings = operands.map(({ general }) => general);
    return [readings.map(({ node }) => node), this.workshop.circuit.and(readings.map(({ condition }) => condition))];
  }

  /** As `combine`, for a function that may have to be extended beyond its domain. */
  #onDomain(term: Choosing, operands: readonly Translation[], apply: (args: readonly Node[]) => Reading): Translation {
    const watched = (args: readonly Node[]): Reading => {
      const reading = apply(args);
      if (reading.condition !== TRUE) this.partial.add(term);
      return reading;
    };
    const inside = this.total && watched(operands.map(({ general }) => general.node));
    if (!inside || inside.condition === TRUE) return this.combine(operands, watched);
    const choice = this.helpers.extended(term, ...this.#inGeneral(operands), inside);
    const general = this.#chosen(
      term,
      choice,
      operands.every(({ total }) => total),
    );
    return this.#twoWays(operands, general, this.helpers.failure(inside.condition), apply);
  }

  #chosen(term: Choosing, choice: Choice, total: boolean): Translation {
    this.choices.ofOperation.set(term, choice);
    return plain(choice.node, choice.condition, total);
  }

  #chain(top: Operation, inner: ReadonlySet<Expression>): Translation {
    const { graph } = this.workshop;
    const links = linksOf(top, inner);
    return this.combine(this.#operands(links.map((link) => link.term)), (args) => ({
      node:
        chainKind(top) === 'sum'
          ? graph.sum(args.map((node, i) => ({ coefficient: links[i].coefficient, node })))
          : graph.product(args.map((node) => ({ node, exponent: 1 }))),
      condition: TRUE,
    }));
  }

  #conditional(test: Rails, then: Translation, otherwise: Translation): Translation {
    if (test.isTrue === TRUE) return then;
    if (test.isFalse === TRUE) return otherwise;
    const reading = this.helpers.conditional(test, then.general, otherwise.general);
    return this.#defined(reading, test.total && then.total && otherwise.total);
  }

  #defined({ node, condition }: Reading, total: boolean): Translation {
    // A linear definition that can always be met is asserted once, so the atoms above it need not repeat it.
    if (!total || this.workshop.circuit.isNonlinear(condition)) return plain(node, condition, total);
    if (condition !== TRUE) this.definitions.push(condition);
    return plain(node);
  }

  #division(term: Operation, op: DivisionOperator, dividend: Translation, divisor: Translation): Translation {
    const { graph, atoms } = this.workshop;
    const total = dividend.total && divisor.total;
    const [[a, b], domain] = this.#inGeneral([dividend, divisor]);
    const constant = constantOf(b);
    if (constant && !constant.isZero()) {
      if (op !== '/')
        return this.#defined(this.helpers.byConstant(op, { node: a, condition: domain }, constant), total);
      return this.combine([dividend, divisor], ([x]) => ({
        node: graph.scale(constant.inverse(), x),
        condition: TRUE,
      }));
    }
    // `mod` by zero is one function on integers and reals, so an Int of it has no value where a Real needs a fraction.
    const isTotal = total && !(op === 'mod' && term.sort === 'Int');
    const general = this.#chosen(term, this.helpers.division(term, op, [a, b], domain), isTotal);
    const isZero = atoms.holds(b, '=');
    if (op !== '/' || constant) {
      this.favoured.push(opposite(isZero));
      return general;
    }
    return this.#twoWays([dividend, divisor], general, isZero, ([x, y]) => ({
      node: graph.mul(x, graph.power(y, -1)),
      condition: atoms.holds(y, '!='),
    }));
  }

  #power(term: Operation, base: Translation, exponent: Translation): Translation {
    const { workshop, helpers } = this;
    const { graph, atoms } = workshop;
    const operands = [base, exponent];
    const constant = constantOf(exponent.general.node);
    if (constant && (!constant.isInteger() || constant.abs().toNumber() <= MAX_EXPONENT)) {
      return this.#onDomain(term, operands, ([x]) => ({
        node: graph.apply('pow', [x, exponent.general.node]),
        condition: powerDomain(workshop, x, constant),
      }));
    }
    const positive = ([x, y]: readonly Node[]): Reading => ({
      node: graph.apply('pow', [x, y]),
      condition: atoms.holds(x, '>'),
    });
    const otherwise = atoms.holds(base.general.node, '<=');
    if (otherwise === FALSE) return this.combine(operands, positive);
    this.partial.add(term);
    const [args, domain] = this.#inGeneral(operands);
    const anyBase = this.total ? undefined : helpers.power(args[0], args[1], domain);
    const general = anyBase
      ? plain(anyBase.node, anyBase.condition, false)
      : this.#chosen(term, helpers.extendedPower(term, args, domain), base.total && exponent.total);
    return this.#twoWays(operands, general, otherwise, positive);
  }

  #twoWays(
    operands: readonly Translation[],
    { general, total }: Translation,
    exceptional: Literal,
    ordinary: (args: readonly Node[]) => Reading,
  ): Translation {
    const { circuit } = this.workshop;
    this.favoured.push(opposite(exceptional));
    const { node, condition } = ordinary(operands.map(({ direct }) => direct.node));
    const direct = { node, condition: circuit.and([condition, ...operands.map((x) => x.direct.condition)]) };
    return { direct, general, singular: circuit.or([exceptional, ...operands.map((x) => x.singular)]), total };
  }
}
