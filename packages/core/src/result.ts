import type { Rational } from '@ksmt/linear';
import type { Formula, Term, UnknownReason } from '@ksmt/terms';
import type { Model } from './model.js';
import type { Optimum } from './optimise/objective.js';

export type Result = Sat | DeltaSat | Unsat | Unknown;

/** A solution exists. */
export interface Sat {
  readonly status: 'sat';
  readonly model: Model;
  /** One for each objective, if there is any. */
  readonly objectives?: readonly Optimum[];
}

/** The model meets every linear atom exactly, and every other atom within δ. */
export interface DeltaSat {
  readonly status: 'delta-sat';
  readonly model: Model;
  readonly delta: Rational;
  readonly misses: readonly Miss[];
  readonly objectives?: readonly Optimum[];
}

/** An atom of the input that the model is not known to meet exactly. */
export interface Miss {
  readonly atom: Formula;
  /** An upper bound, at most δ, on the distance between the atom's two sides. */
  readonly by: Rational;
}

/** No solution exists. */
export interface Unsat {
  readonly status: 'unsat';
  /** Tracked assertions and assumptions which, with the untracked assertions, have no solution. */
  readonly core: readonly Formula[];
  /** Only with universal quantifiers: the instances of them that have no solution. */
  readonly counterexamples?: readonly Counterexample[];
  /** Absent if there is none. There is none once the option `partial` is set. */
  readonly warnings?: readonly Warning[];
}

/** One instance of a quantifier that is universal where it stands. */
export interface Counterexample {
  readonly quantifier: Formula;
  /** For its variables, and then for those of the quantifiers inside it. A term is a number, or uses free variables. */
  readonly values: readonly (Term | boolean)[];
}

/** The `unsat` holds because a function is undefined outside its domain, so it proves no claim about those arguments. */
export interface Warning {
  readonly kind: 'domain';
  readonly functionName: string;
  /** False if a bounded effort could neither confirm this nor rule it out. */
  readonly certain: boolean;
  /** The whole warning, in a sentence or two. */
  readonly message: string;
}

export interface Unknown {
  readonly status: 'unknown';
  readonly reason: UnknownReason;
  /** The cause, in a sentence. */
  readonly detail: string;
  /** Without a model, each has at most its proved end. */
  readonly objectives?: readonly Optimum[];
}
