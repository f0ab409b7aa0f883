// Terms and formulas.
export { Rational } from '@ksmt/linear';
export {
  abs,
  acos,
  and,
  asin,
  atan,
  atan2,
  bool,
  cbrt,
  cos,
  cosh,
  erf,
  exp,
  floor,
  int,
  ite,
  log,
  max,
  min,
  mod,
  not,
  num,
  or,
  pi,
  product,
  quotient,
  real,
  sin,
  sinh,
  sqrt,
  sum,
  tan,
  tanh,
  truth,
} from '@ksmt/terms';
export type { Bounds, Formula, Numeric, Operand, Proposition, Term, UnknownReason, Variable } from '@ksmt/terms';
export { declareFunction, exists, forall } from '@ksmt/terms';
export type { DeclaredFunction, FunctionTable, Sort, UninterpretedFunction } from '@ksmt/terms';

// Functions of your own.
export { defineFunction, UserFunctionError } from '@ksmt/terms';
export type { ArgumentRange, DefinedFunction, FunctionDefinition, Span } from '@ksmt/terms';

// The solver and its answers.
export type { CheckOptions, Statistics } from './check.js';
export type { Model } from './model.js';
export { OPTIONS, type Audit, type OptionDescription, type Options, type Settings } from './options.js';
export type { Counterexample, DeltaSat, Miss, Result, Sat, Unknown, Unsat, Warning } from './result.js';
export { Solver } from './solver.js';
export { AuditError } from './audit/hooks.js';

// For a package that gives atoms a meaning of its own.
export type { Theory, TheoryMethod } from './strategy/theory.js';

// The calculus, rule by rule.
export type { Step, StepLiteral } from './step.js';
export { Derivation, RuleError, type LinearClause, type NonlinearConstraint } from './stepping/derivation.js';

// Optimisation.
export type { Objective, Optimum } from './optimise/objective.js';
