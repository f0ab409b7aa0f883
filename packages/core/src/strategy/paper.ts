/**
 * nlinStep of the paper, with Algorithm 1 or 2 as the lineariser. It is all of the modes `full-box` and `local`, and the
 * last resort of `auto`, where it guarantees termination.
 *
 * δ is promised for the atoms as the user wrote them, and the constraints here may be rescaled or cut up by helper
 * variables. So when all of them are δ-true and the point is still refused, the step is repeated with a smaller δ. On a
 * bounded instance some fixed δ is small enough, so the run stays ε-full.
 */
import { Rational } from '@ksmt/linear';
import { FullBox, lineariseLocally } from '@ksmt/linearise';
import { variablesOf, type Constraint, type Lemma, type Problem, type Task } from '@ksmt/terms';
import { definitionsFirst, stretched } from './helper-bounds.js';
import { conjunctionKey, type Lineariser, type Outcome, type Round } from './lineariser.js';

const SHRINKINGS = 7;

type Algorithm = (constraint: Constraint, problem: Problem) => Lemma | 'delta-true' | 'undefined';

export class LocalLineariser implements Lineariser {
  step(round: Round): Task<never, Outcome> {
    return nonlinearStep(round, (constraint, problem) => {
      const lemma = lineariseLocally(constraint, problem);
      return typeof lemma === 'string' ? lemma : stretched(lemma, constraint, round.helpers, problem);
    });
  }
}

export class FullBoxLineariser implements Lineariser {
  private readonly boxes = new Map<string, FullBox>();

  step(round: Round): Task<never, Outcome> {
    const { graph, constraints, meter } = round.problem;
    const bounds = constraints.filter(({ term }) => term.linear && variablesOf([term]).length === 1);
    const nonlinear = constraints.filter(({ term }) => !term.linear);
    const key = conjunctionKey(constraints);
    const box = this.boxes.get(key) ?? new FullBox(graph, nonlinear, bounds, meter);
    this.boxes.set(key, box);
    return nonlinearStep(round, (constraint, problem) => box.linearise(constraint, problem));
  }
}

function* nonlinearStep({ problem, helpers, offer }: Round, linearise: Algorithm): Task<never, Outcome> {
  const nonlinear = definitionsFirst(
    problem.constraints.filter(({ term }) => !term.linear),
    helpers,
  );
  let { delta } = problem;
  for (let shrinking = 0; shrinking <= (delta.isZero() ? 0 : SHRINKINGS); shrinking++) {
    for (const constraint of nonlinear) {
      const lemma = linearise(constraint, { ...problem, delta });
      if (typeof lemma !== 'string') return { kind: 'lemmas', lemmas: [lemma] };
      yield;
    }
    const result = shrinking === 0 ? offer({ kind: 'near', point: problem.point }) : undefined;
    if (result) return { kind: 'answer', result };
    delta = delta.div(Rational.of(2).pow(4 << shrinking));
  }
  // A constraint can be false at the point and on no ball around it, as x² > 0 is at 0. The plain calculus sees that.
  for (const constraint of problem.delta.isZero() ? [] : nonlinear) {
    const lemma = lineariseLocally(constraint, { ...problem, delta: Rational.ZERO });
    if (typeof lemma !== 'string') return { kind: 'lemmas', lemmas: [lemma] };
    yield;
  }
  return { kind: 'stuck' };
}
