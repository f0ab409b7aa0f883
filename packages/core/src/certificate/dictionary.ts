/**
 * Between the checker's terms and the solver's. Whatever the graph has no node for (a name, an `ite`, a `floor`, an
 * uninterpreted function) becomes a variable that stands for that very term. So each node and each literal of the search
 * reads as a term of the checker, and what the search derives needs no definitions there.
 */
import { Fraction, termsBelow, type Term, type Terms } from '@ksmt/check/kernel';
import { Readings, type Comparison } from '@ksmt/elaborate';
import { Rational } from '@ksmt/linear';
import type { Constraint, Elementary, Node, UserFunction } from '@ksmt/terms';
import { isPositive, positive, TRUE, variableOf, type BooleanVariable, type Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';

export const toRational = ({ numerator, denominator }: Fraction): Rational => Rational.of(numerator, denominator);
export const toFraction = ({ numerator, denominator }: Rational): Fraction => Fraction.of(numerator, denominator);

export class Dictionary {
  readonly readings: Readings;
  private readonly terms: Terms;
  private readonly instance: Instance;
  private readonly functions: ReadonlyMap<string, UserFunction>;
  private readonly nodes = new Map<Term, Node>();
  private readonly formulas = new Map<BooleanVariable, Term>();

  constructor(terms: Terms, instance: Instance, functions: readonly UserFunction[]) {
    this.terms = terms;
    this.instance = instance;
    this.readings = new Readings(terms);
    this.functions = new Map(functions.map((callee) => [callee.name, callee]));
    this.formulas.set(variableOf(TRUE), terms.true);
  }

  /** Whether the term becomes a variable. */
  isOpaque(term: Term): boolean {
    if (this.calleeOf(term)) return false;
    if (term.kind === 'function') return term.name === 'floor' || term.name === 'div';
    return term.kind !== 'sum' && term.kind !== 'product';
  }

  /** The user's function that the term applies, if any. */
  calleeOf(term: Term): UserFunction | undefined {
    if (term.kind !== 'symbol' && term.kind !== 'function') return undefined;
    const callee = this.functions.get(term.kind === 'symbol' ? term.name.replace(/^user /, '') : term.name);
    return callee?.domain.length === term.args.length ? callee : undefined;
  }

  /** The numbers in these terms and formulas, down to the opaque ones. */
  surfaceOf(roots: readonly Term[]): Term[] {
    const found = termsBelow(roots, (term) => (term.sort === 'Bool' ? term.kind !== 'symbol' : !this.isOpaque(term)));
    this.instance.meter.spend(0.2 * found.length);
    return found.filter((term) => term.sort !== 'Bool');
  }

  /** Comparisons that put the arguments of each function in the terms inside its domain, innermost first. */
  domainsOf(roots: readonly Term[]): Term[] {
    const builtIn = this.surfaceOf(roots).filter((term) => !this.isOpaque(term) && !this.calleeOf(term));
    return [...new Set(builtIn.flatMap((term) => this.readings.domainOf(term)))];
  }

  nodeOf(root: Term): Node {
    for (const term of termsBelow([root], (each) => !this.nodes.has(each) && !this.isOpaque(each))) {
      if (!this.nodes.has(term)) this.nodes.set(term, this.#translate(term));
    }
    return this.nodes.get(root) as Node;
  }

  /** At a scale that suits doubles, which the whole coefficients of a form may not. */
  constraintOf({ form, relation, limit }: Comparison): Constraint {
    const sizes =
      form.kind === 'sum' && form.sort === 'Real' ? form.coefficients.map((each) => each.abs()) : [Fraction.ONE];
    const factor = toRational(sizes.reduce((a, b) => (a.compare(b) < 0 ? b : a))).inverse();
    return {
      term: this.instance.graph.scale(factor, this.nodeOf(form), toRational(limit).mul(factor).neg()),
      relation,
    };
  }

  /** From now on the literal, which is positive, reads as the formula, unless it has a reading already. */
  bind(literal: Literal, formula: Term): Literal {
    if (!this.formulas.has(variableOf(literal))) this.formulas.set(variableOf(literal), formula);
    return literal;
  }

  formulaOf(literal: Literal): Term {
    const fresh = new Set([variableOf(literal)]);
    for (const variable of fresh) {
      const meaning = this.instance.circuit.meaningOf(positive(variable));
      if (meaning.kind !== 'gate' || this.formulas.has(variable)) continue;
      for (const input of meaning.inputs) fresh.add(variableOf(input));
    }
    for (const variable of [...fresh].sort((a, b) => a - b)) {
      if (!this.formulas.has(variable)) this.formulas.set(variable, this.#read(positive(variable)));
    }
    const formula = this.formulas.get(variableOf(literal)) as Term;
    return isPositive(literal) ? formula : this.terms.not(formula);
  }

  #read(literal: Literal): Term {
    const { terms } = this;
    const meaning = this.instance.circuit.meaningOf(literal);
    switch (meaning.kind) {
      case 'bound':
        return terms.compare(
          this.readings.termOf(meaning.form),
          meaning.strict ? '<' : '<=',
          terms.number(toFraction(meaning.limit)),
        );
      case 'gate':
        return terms.and(meaning.inputs.map((input) => this.formulaOf(input)));
      case 'guard': {
        const term = this.readings.termOf(meaning.constraint.term);
        return terms.and([...this.domainsOf([term]), this.readings.compare(term, meaning.constraint.relation)]);
      }
      default:
        return terms.symbol(`switch ${literal}`, 'Bool');
    }
  }

  #translate(term: Term): Node {
    const { graph, translator, meter } = this.instance;
    meter.spend(1);
    if (this.isOpaque(term)) {
      const variable = graph.variable(`t${term.id}`, term.sort === 'Int');
      if (term.args.length > 0) translator.terms.helpers.variables.add(variable);
      this.readings.images.set(variable, term);
      return variable;
    }
    const args = term.args.map((arg) => this.nodes.get(arg) as Node);
    const callee = this.calleeOf(term);
    if (callee) this.readings.calls.set(callee, term);
    if (callee) return graph.call(callee, args);
    if (term.kind === 'product') return graph.product(args.map((node, i) => ({ node, exponent: term.exponents[i] })));
    if (term.kind === 'function')
      return term.name === 'inv' ? graph.power(args[0], -1) : graph.apply(term.name as Elementary, args);
    const { coefficients, constant } = term as Term & { kind: 'sum' };
    return graph.sum(
      args.map((node, i) => ({ coefficient: toRational(coefficients[i]), node })),
      toRational(constant),
    );
  }
}
