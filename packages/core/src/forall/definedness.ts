/** Where an expression has a value, as a formula that is true or false everywhere. */
import {
  Comparison,
  floor,
  interpretClauses,
  num,
  operandsOf,
  Operation,
  PRIMITIVES,
  subexpressions,
  truth,
} from '@ksmt/terms';
import type { Algebra, Elementary, Expression, Facts, Formula, Term } from '@ksmt/terms';
import { all, any, spelling, type Leaf } from './rewrite.js';

const TERMS: Algebra<Term> = {
  constant: num,
  add: (a, b) => a.add(b),
  mul: (a, b) => a.mul(b),
  power: (base, exponent) => base.pow(exponent),
  apply: (name, args) => new Operation(name, args),
};

/** The conditions for an operation to be inside its domain, given that its operands have values. */
export function insideDomain(part: Expression): Formula[] {
  if (part.op === 'application' && part.callee.outside) return [truth(false)];
  if (part.op === 'pow') {
    const [base, exponent] = part.args;
    if (exponent.op === 'constant' && exponent.sort === 'Int' && exponent.value.sign() >= 0) return [];
    return [base.ne(0).or(exponent.ge(0)), base.ge(0).or(exponent.eq(floor(exponent)))];
  }
  const facts = part.op === 'call' ? part.callee : (PRIMITIVES[part.op as Elementary] as Facts | undefined);
  if (!facts) return [];
  const args = operandsOf(part) as Term[];
  return [
    ...facts.domain.flatMap(({ lower, upper }, i) => [
      ...(lower ? [args[i][lower.strict ? 'gt' : 'ge'](lower.value)] : []),
      ...(upper ? [args[i][upper.strict ? 'lt' : 'le'](upper.value)] : []),
    ]),
    ...interpretClauses(facts.provided, TERMS, args).map((clause) =>
      any(clause.map(({ term, relation }) => new Comparison(term, relation, num(0)))),
    ),
  ];
}

/**
 * For each part of the root that may have no value, the condition that it has one. A conjunct of it is undefined only
 * where another is false.
 */
export function definedness(root: Expression): Map<Expression, Formula> {
  const conditions = new Map<Expression, Formula>();
  const of = (part: Expression): Formula[] => (conditions.has(part) ? [conditions.get(part) as Formula] : []);
  const is: Leaf = spelling((atom, value) => all([...of(atom), value ? atom : atom.not()]));
  for (const part of subexpressions([root])) {
    const needs = [...operandsOf(part).flatMap(of), ...insideDomain(part)];
    if (needs.length === 0) continue;
    const branch = (test: Formula, value: boolean, taken: Expression): Formula => all([is(test, value), ...of(taken)]);
    if (part.op === 'ite')
      conditions.set(part, branch(part.args[0], true, part.args[1]).or(branch(part.args[0], false, part.args[2])));
    else if (part.sort !== 'Bool' || part.op === 'compare' || part.op === 'predication')
      conditions.set(part, all(needs));
    else conditions.set(part, is(part, true).or(is(part, false)));
  }
  return conditions;
}
