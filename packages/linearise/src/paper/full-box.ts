/**
 * Algorithm 1 of the paper: full-box linearisation. On a bounded instance each term has a uniform modulus of continuity
 * μ, so a point that misses a constraint by δ/2 is the centre of a ball of radius 2^-μ(p) that holds no solution. The
 * modulus is valid only within the bounds, so they are premises of the clause.
 */
import { Arithmetic, Enclosure, runMachine, type Machine, type Oracle, approx } from '@ksmt/exact-real';
import { mirror, Rational, signSatisfies } from '@ksmt/linear';
import { asSum, LimitError, type Constraint, type Graph, type Lemma, type Meter, type Node } from '@ksmt/terms';
import type { Problem, VariableNode } from '@ksmt/terms';
import { outsideBall, powerOfTwo, valueOf } from './ball.js';
import { cover, leavesDomain, type Cell } from './cover.js';
import { Extension } from './extension.js';
import { modulusOf } from './modulus.js';
import { encloseRational } from './rational.js';
import { failsBy, isDefined, precisionFor, step, type Outcome } from './step.js';
import { machineOf } from './term-machine.js';

interface Bound {
  readonly constraint: Constraint;
  readonly value: Rational;
}

/** What is computed once for each term. */
interface Analysis {
  readonly extension: Extension;
  readonly machine: Machine;
  readonly bounds: readonly Constraint[];
  readonly cells: readonly Cell[];
  readonly moduli: Map<number, number>;
}

const EVIDENCE = { method: 'full-box' } as const;
/** A ball of a smaller radius than 2^-MAX_MODULUS is of no use. */
const MAX_MODULUS = 2 ** 14;

export class FullBox {
  private readonly meter: Meter;
  private readonly arithmetic: Arithmetic;
  private readonly lower = new Map<Node, Bound>();
  private readonly upper = new Map<Node, Bound>();
  private readonly analyses = new Map<Node, Analysis>();

  /** Throws a `LimitError` that names the cause, unless the constraints and bounds make a bounded instance. */
  constructor(_graph: Graph, constraints: readonly Constraint[], bounds: readonly Constraint[], meter: Meter) {
    this.meter = meter;
    this.arithmetic = new Arithmetic(128, { interrupt: (): void => meter.spend(100) });
    for (const bound of bounds) this.#record(bound);
    for (const { term } of constraints) this.#analyse(term);
  }

  /** The point lies within the bounds. With δ = 0, 'delta-true' means that the constraint could not be shown false. */
  linearise(constraint: Constraint, problem: Problem): Outcome {
    const analysis = this.#analyse(constraint.term);
    if (!isDefined(constraint, problem)) {
      // The point is beyond the closed edge of a domain, by too little for the cover to have noticed.
      const node = analysis.cells.find(({ ranges }) => ranges.cut)?.ranges.cut;
      if (node) throw leavesDomain({ node, certain: false });
      return 'undefined';
    }
    const { variables } = analysis.extension;
    const names = variables.map((x) => valueOf(x, problem)).map((x): Oracle => approx(x.numerator, x.denominator));
    const algorithm = (delta: Rational): Lemma | undefined => {
      const precision = precisionFor(delta);
      const { value } = runMachine(analysis.machine, precision, names);
      if (!failsBy(value, constraint.relation, delta.div(Rational.of(2)))) return undefined;
      const conclusion = outsideBall(variables, powerOfTwo(-this.#modulus(analysis, precision)), problem);
      return { premises: [constraint, ...analysis.bounds], conclusion, evidence: EVIDENCE };
    };
    return step(constraint, problem, algorithm, EVIDENCE);
  }

  #record(constraint: Constraint): void {
    const { summands, constant } = asSum(constraint.term);
    if (summands.length !== 1) return;
    const [{ coefficient, node }] = summands;
    const relation = coefficient.sign() > 0 ? constraint.relation : mirror(constraint.relation);
    const value = constant.neg().div(coefficient);
    for (const [ends, outward] of [
      [this.lower, -1],
      [this.upper, 1],
    ] as const) {
      const isTighter = ends.get(node)?.value.compare(value) !== -outward;
      if (!signSatisfies(outward, relation) && isTighter) ends.set(node, { constraint, value });
    }
  }

  #boundsOf(variable: VariableNode): Bound[] {
    const [lower, upper] = [this.lower.get(variable), this.upper.get(variable)];
    if (lower && upper) return [lower, upper];
    const missing = lower ? 'no upper bound' : upper ? 'no lower bound' : 'no bounds';
    throw new LimitError(
      'incomplete',
      `full-box linearisation needs bounded variables, but ${variable.name} has ${missing}`,
    );
  }

  #analyse(term: Node): Analysis {
    const known = this.analyses.get(term);
    if (known) return known;
    const extension = new Extension(term, this.meter);
    const ends = extension.variables.map((variable) => this.#boundsOf(variable));
    const domain = ends.map((pair) => pair.map(({ value }) => encloseRational(value, this.arithmetic)));
    const analysis: Analysis = {
      extension,
      machine: machineOf(extension, this.meter),
      bounds: [...new Set(ends.flat().map(({ constraint }) => constraint))],
      cells: cover(
        extension,
        domain.map(([lower, upper]): Enclosure => lower.hull(upper)),
        this.arithmetic,
      ),
      moduli: new Map(),
    };
    this.analyses.set(term, analysis);
    return analysis;
  }

  #modulus({ extension, cells, moduli }: Analysis, precision: number): number {
    const modulus = moduli.get(precision) ?? modulusOf(extension, cells, precision, this.arithmetic);
    if (modulus > MAX_MODULUS) {
      throw new LimitError(
        'incomplete',
        'full-box linearisation finds no usable modulus: a term is too steep within the bounds',
      );
    }
    moduli.set(precision, modulus);
    return modulus;
  }
}
