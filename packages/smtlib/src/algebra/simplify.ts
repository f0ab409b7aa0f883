/**
 * Z3's `simplify`. It works out what is constant, collects like terms, and takes the truth values out of connectives.
 * Wherever the term is defined the result is too, with the same value.
 */
import { countTerms } from '@ksmt/algebra';
import { Solver, type Model, type Sat } from '@ksmt/core';
import { Connective, Constant, isFormula, operandsOf, subexpressions, Truth, withOperands } from '@ksmt/terms';
import type { Expression, Formula, Meter, Term } from '@ksmt/terms';
import { printExpression } from '../print/expression.js';
import { Polynomials, quotientOf, type Quotient } from './polynomials.js';

const MOST_PARTS = 2000;
/** The operations whose value their operands don't fix: a model chooses it, at least for some. */
const OPEN = /^(variable|proposition|application|predication)$/;
const DIVISION = /^(\/|div|mod)$/;

/** With `expands`, products of sums are multiplied out. Undefined if the term is too large, or has a quantifier. */
export function simplify(root: Expression, expands: boolean, meter: Meter): Expression | undefined {
  const parts = subexpressions([root]);
  if (parts.length > MOST_PARTS || parts.some((part) => 'variables' in part)) return undefined;
  const simplifier = new Simplifier(expands, new Polynomials(meter));
  try {
    for (const part of parts) simplifier.add(part);
    return simplifier.resultOf(root);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

class Simplifier {
  private readonly expands: boolean;
  private readonly polynomials: Polynomials;
  private readonly terms = new Map<Expression, Quotient>();
  private readonly formulas = new Map<Expression, Expression>();
  /** Any model will do for what is constant. */
  private readonly model: Model = (new Solver().check() as Sat).model;

  constructor(expands: boolean, polynomials: Polynomials) {
    this.expands = expands;
    this.polynomials = polynomials;
  }

  resultOf(part: Expression): Expression {
    return this.formulas.get(part) ?? this.polynomials.termOf(this.terms.get(part) as Quotient);
  }

  /** Its operands must have been added. */
  add(part: Expression): void {
    if (isFormula(part)) this.formulas.set(part, this.#formula(this.#rebuilt(part) as Formula));
    else this.terms.set(part, this.#polynomial(part) ?? this.#opaque(this.#rebuilt(part) as Term));
  }

  #rebuilt(part: Expression): Expression {
    return withOperands(
      part,
      operandsOf(part).map((operand) => this.resultOf(operand)),
    );
  }

  #polynomial(term: Term): Quotient | undefined {
    if (term.op === 'ite') {
      const test = this.resultOf(term.args[0]);
      return test.op === 'truth' ? this.terms.get(term.args[test.value ? 1 : 2]) : undefined;
    }
    const operands = operandsOf(term).flatMap((operand) => this.terms.get(operand) ?? []);
    const isProduct = term.op === 'pow' || (term.op === '*' && operands.filter(isVarying).length > 1);
    const kept = (p: Quotient): Quotient => (countTerms(p.top) > 1 ? this.#atom(this.polynomials.termOf(p)) : p);
    return this.polynomials.apply(term, isProduct && !this.expands ? operands.map(kept) : operands);
  }

  #opaque(term: Term): Quotient {
    const bounds = isGround(term) ? this.model.enclose(term) : undefined;
    return bounds?.lower.equals(bounds.upper) ? quotientOf(bounds.lower) : this.#atom(term);
  }

  #atom(term: Term): Quotient {
    return this.polynomials.atom(printExpression(term), term);
  }

  #formula(formula: Formula): Formula {
    const truth = isGround(formula) ? this.model.holds(formula) : undefined;
    if (truth !== undefined) return new Truth(truth);
    if (!(formula instanceof Connective)) return formula;
    const { op, args } = formula;
    if (op === 'not') return args[0].op === 'not' ? args[0].args[0] : formula;
    if (op === 'if') return args[0].op === 'truth' ? args[args[0].value ? 1 : 2] : formula;
    if (op === 'iff') return formula;
    const decisive = args.find((arg) => arg.op === 'truth' && arg.value === (op === 'or'));
    const rest = args.filter((arg) => arg.op !== 'truth');
    return decisive ?? (rest.length === 1 ? rest[0] : new Connective(op, rest));
  }
}

function isVarying({ top }: Quotient): boolean {
  return typeof top !== 'bigint';
}

/** Whether it has the same value in every model. */
export function isGround(expression: Expression): boolean {
  return subexpressions([expression]).every((part) => {
    const divisor = DIVISION.test(part.op) ? operandsOf(part)[1] : undefined;
    if (divisor) return divisor instanceof Constant && !divisor.value.isZero();
    return !OPEN.test(part.op) || ('callee' in part && 'outside' in part.callee);
  });
}
