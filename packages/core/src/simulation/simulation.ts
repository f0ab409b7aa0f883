/**
 * Finds a path through a formula that unrolls a program. Such a formula has exponentially many Boolean assignments, but
 * its few inputs select one, so a search over the inputs is much shorter than refuting the paths one by one. The inputs
 * are varied at random, and a change is kept if the run misses by no more (a (1+1) evolution strategy with restarts).
 * What it finds is only a suggestion for rule (A).
 */
import { Rational, signSatisfies } from '@ksmt/linear';
import type { Meter, Point, Task, VariableNode } from '@ksmt/terms';
import type { Circuit } from '../form/circuit.js';
import type { Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import { Probe } from './probes.js';
import { Run, type Program } from './run.js';

/** So many runs without a gain, and the inputs are drawn afresh. */
const PATIENCE = 12;
/** A run that misses by less is suggested. */
const NEAR = 1e-3;

export interface Suggestion {
  readonly literals: readonly Literal[];
  readonly point: Point;
}

/** Each input as a number in [0, 1). */
type Genes = Map<VariableNode | Literal, number>;

export class Simulation implements Program {
  readonly circuit: Circuit;
  readonly clauses: readonly (readonly Literal[])[];
  readonly meter: Meter;
  private readonly instance: Instance;
  private readonly probes = new Map<Literal, Probe | undefined>();
  private readonly ranges = new Map<VariableNode, [number, number]>();
  private genes: Genes = new Map();
  /** It leaves room for the nodes that the atoms' constraints have yet to make. */
  readonly nodes: number;

  constructor(instance: Instance, clauses: readonly (readonly Literal[])[]) {
    this.instance = instance;
    this.circuit = instance.circuit;
    this.meter = instance.meter;
    this.clauses = clauses;
    this.nodes = instance.graph.size + 2 * instance.circuit.size;
    for (const clause of clauses) if (clause.length === 1) this.#noteBound(clause[0]);
  }

  /** Never ends. */
  *search(): Task<Suggestion> {
    const { random } = this.instance;
    for (let wanted = NEAR; ;) {
      let [best, least]: [Genes, number] = [new Map(), Infinity];
      for (let failures = 0; failures < PATIENCE; failures++) {
        const step = 10 ** (-2 * random.next());
        const vary = (gene: number): number => (gene + 1 + step * (random.next() - 0.5)) % 1;
        this.genes = new Map(Array.from(best, ([input, gene]) => [input, vary(gene)]));
        const run = new Run(this);
        while (run.advance()) yield;
        this.meter.spend(5 + this.nodes / 200);
        if (run.miss < 0.9 * least) failures = 0;
        if (run.miss <= least) [best, least] = [this.genes, run.miss];
        if (run.miss >= wanted) continue;
        wanted = run.miss / 10;
        yield suggestionOf(run);
      }
      wanted = Math.min(NEAR, 2 * wanted + 1e-12);
    }
  }

  probeOf(literal: Literal): Probe | undefined {
    if (!this.probes.has(literal)) {
      const constraint = this.instance.atoms.constraintOf(literal);
      const probe = constraint && new Probe(constraint);
      this.meter.spend(probe?.size ?? 0);
      this.probes.set(literal, probe);
    }
    return this.probes.get(literal);
  }

  isBounded(variable: VariableNode): boolean {
    return this.ranges.get(variable)?.every(Number.isFinite) ?? false;
  }

  drawNumber(variable: VariableNode): number {
    const [lower, upper] = this.ranges.get(variable) ?? [-Infinity, Infinity];
    const gene = this.#gene(variable);
    const spread = Math.tan(Math.PI * (gene - 0.5));
    let value = lower + gene * (upper - lower);
    if (!Number.isFinite(value))
      value = lower > -Infinity ? lower + Math.abs(spread) : upper < Infinity ? upper - Math.abs(spread) : spread;
    return variable.integer ? Math.round(value) : value;
  }

  drawTruth(literal: Literal): boolean {
    return this.#gene(literal) < 0.5;
  }

  #gene(input: VariableNode | Literal): number {
    const gene = this.genes.get(input) ?? this.instance.random.next();
    this.genes.set(input, gene);
    return gene;
  }

  #noteBound(literal: Literal): void {
    const probe = this.probeOf(literal);
    const [variable, coefficient] = [...(probe?.linear ?? [])].at(0) ?? [];
    if (probe?.variables.length !== 1 || !variable || !coefficient) return;
    const limit = probe.rootFor(variable, new Float64Array(this.nodes));
    const [lower, upper] = this.ranges.get(variable) ?? [-Infinity, Infinity];
    const allows = (side: number): boolean => signSatisfies(Math.sign(side * coefficient), probe.relation);
    this.ranges.set(variable, [
      allows(-1) ? lower : Math.max(lower, limit),
      allows(1) ? upper : Math.min(upper, limit),
    ]);
  }
}

function suggestionOf({ truths, variables, values }: Run): Suggestion {
  const finite = [...variables].filter(({ id }) => Number.isFinite(values[id]));
  return {
    literals: [...truths].flatMap(([literal, truth]) => (truth ? [literal] : [])),
    point: new Map(finite.map((variable) => [variable, Rational.fromNumber(values[variable.id])])),
  };
}
