/**
 * Algorithm 2 of the paper: local linearisation. The machine runs on the ξ-name approx(α, ·), and k is its deepest
 * question. Entry m of that name is within 2^-(m+2) of α, so for m ≤ k it is within 2^-m of every z within 2^-(k+1) of
 * α. What the machine saw thus begins a name of each such z, and its answer holds on that whole ball. (The paper's
 * radius 2^-k is too large: the machine saw a rounded α.)
 *
 * The paper's run, at precision p + 2, decides whether to linearise. If it does, a run at a lower precision often
 * refutes the constraint too, with shallower questions, and then its larger ball is the one excluded.
 */
import { approx, DomainError, ExactRealError, runMachine, type Machine, type Oracle, type Run } from '@ksmt/exact-real';
import { Rational, type Relation } from '@ksmt/linear';
import type { Constraint, Lemma, Problem } from '@ksmt/terms';
import { outsideBall, powerOfTwo, valueOf } from './ball.js';
import { Extension } from './extension.js';
import { failsBy, isDefined, precisionFor, step, type Outcome } from './step.js';
import { machineOf } from './term-machine.js';

const EVIDENCE = { method: 'local' } as const;

/** With δ = 0, 'delta-true' means that the constraint could not be shown to be false. */
export function lineariseLocally(constraint: Constraint, problem: Problem): Outcome {
  const { term, relation } = constraint;
  const extension = new Extension(term, problem.meter);
  const machine = machineOf(extension, problem.meter);
  const names = extension.variables.map((x) => valueOf(x, problem)).map((x) => approx(x.numerator, x.denominator));
  const excludeBall = (depth: number): Lemma => ({
    premises: [constraint],
    conclusion: outsideBall(extension.variables, powerOfTwo(-(depth + 1)), problem),
    evidence: EVIDENCE,
  });
  if (!isDefined(constraint, problem)) {
    const depth = depthThatShowsUndefined(machine, names);
    return depth === undefined ? 'undefined' : excludeBall(depth);
  }
  const algorithm = (delta: Rational): Lemma | undefined => {
    const precision = precisionFor(delta) + 2;
    const run = runMachine(machine, precision, names);
    if (!failsBy(run.value, relation, delta.div(Rational.of(2)))) return undefined;
    return excludeBall(shallowestRefutation(machine, names, relation, run, precision));
  };
  return step(constraint, problem, algorithm, EVIDENCE);
}

/** No precision coarser than the size of the value can refute, and two bits finer is sure to. */
function shallowestRefutation(machine: Machine, names: Oracle[], relation: Relation, run: Run, limit: number): number {
  for (let precision = Math.max(0, 1 - run.value.magnitude); precision < limit; precision++) {
    const { value, depth } = runMachine(machine, precision, names);
    if (failsBy(value, relation, powerOfTwo(-precision))) return Math.min(depth, run.depth);
  }
  return run.depth;
}

/** A constraint implies that its term is defined, so a ball on which it is not may be excluded too. */
function depthThatShowsUndefined(machine: Machine, names: readonly Oracle[]): number | undefined {
  let depth = 0;
  const watched = names.map(
    (name): Oracle =>
      (asked) =>
        name((depth = asked)),
  );
  try {
    for (const precision of [8, 64, 512]) machine(precision, ...watched);
  } catch (error) {
    if (error instanceof DomainError) return depth;
    if (!(error instanceof ExactRealError)) throw error;
  }
  return undefined;
}
