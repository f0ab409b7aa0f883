// Terms and formulas as the user wrote them.
export * from './syntax/builder.js';
export {
  Application,
  Call,
  Comparison,
  Conditional,
  Connective,
  Constant,
  isFormula,
  Operation,
  Predication,
  Proposition,
  Quantified,
  Truth,
  Variable,
} from './syntax/expression.js';
export type { Expression, Formula, Operand, Operator, Sort, Term, UninterpretedFunction } from './syntax/expression.js';
export { operandsOf, subexpressions, withOperands } from './syntax/traverse.js';
export { declareFunction, functionOf, outsideDomain } from './syntax/uninterpreted.js';
export type { Choosing, DeclaredFunction } from './syntax/uninterpreted.js';
export { exists, forall } from './syntax/quantifiers.js';
export { toRational, type Numeric } from './syntax/numeric.js';

// Functions.
export { ARITY, PRIMITIVES, type Elementary } from './functions/elementary.js';
export { directionOf, exactValue, type End, type Facts, type Range, type Stretch } from './functions/facts.js';
export { interpret, interpretClauses, type Algebra } from './functions/formula.js';
export type { Primitive } from './functions/primitive.js';
export { defineFunction, type DefinedFunction } from './functions/define.js';
export { encloseCall, encloseGradient } from './functions/enclose-call.js';
export { UserFunctionError } from './functions/user-function.js';
export type { ArgumentRange, FunctionDefinition, Span, UserFunction } from './functions/user-function.js';

// The term graph: the normal form that the solver works on.
export { differentiate, type Derivatives } from './graph/derivative.js';
export { formatConstraint, formatNode } from './graph/format.js';
export { Graph } from './graph/graph.js';
export { floorRoot } from './graph/roots.js';
export { childrenOf, constantOf, factsOf, nodesBelow, variablesOf } from './graph/node.js';
export type { ApplyNode, CallNode, Factor, Node, ProductNode, Summand, SumNode, VariableNode } from './graph/node.js';

// The structure of terms.
export { components } from './structure/components.js';
export { Fractions, type Fraction } from './structure/fractions.js';
export { asMultiple, asSum, factorsOf, isolatedSummands, linearValue, solveFor } from './structure/parts.js';

// What passes between the search and its methods.
export { boundOf, rangesOf, type Bound } from './inference/bound.js';
export { Effort } from './inference/effort.js';
export { domainOf, within } from './inference/conditions.js';
export type { Boxes, Evidence } from './inference/evidence.js';
export type { Lemma } from './inference/lemma.js';
export { LimitError, Meter, type UnknownReason } from './inference/meter.js';
export type { Constraint, Point, Problem, Task } from './inference/problem.js';
export { Random } from './inference/random.js';

// Exact evaluation.
export { encloseAt, encloseOver, meets } from './exact/nodes.js';
export { Degrees } from './exact/degree.js';
export { optionsFor } from './exact/misses.js';
export { Interpretation } from './exact/interpretation.js';
export type { FunctionTable } from './exact/choices.js';
export { Inquiry, type Sense } from './exact/inquiry.js';
export type { ModelSource } from './exact/source.js';
export type { Bounds } from './functions/conversions.js';

// Evaluation in doubles, over a flat tape.
export { compileTape, type Definitions } from './tape/compile.js';
export { encloseTape } from './tape/enclose.js';
export { Expansion } from './tape/expand.js';
export { Narrower } from './tape/narrow.js';
export { createCells, type Slot, type Tape } from './tape/tape.js';
