/**
 * Runs the input once as if it were a program, in doubles. A clause with one option left requires it, and a required
 * equation with one unknown computes that. Only when nothing follows is an input drawn. A requirement that fails adds to
 * the run's miss, and the run goes on.
 */
import type { Meter, VariableNode } from '@ksmt/terms';
import type { Circuit } from '../form/circuit.js';
import { isPositive, opposite, positive, variableOf, type Literal } from '../form/literal.js';
import type { Probe } from './probes.js';

/** Gates below this depth count as undecided. */
const MAX_DEPTH = 100;
/** Below this depth a false gate's miss is 1. */
const MAX_MISS_DEPTH = 4;

type Options = readonly Literal[];

export interface Program {
  readonly circuit: Circuit;
  readonly clauses: readonly Options[];
  /** One more than the greatest id of a node. */
  readonly nodes: number;
  readonly meter: Meter;
  probeOf(literal: Literal): Probe | undefined;
  isBounded(variable: VariableNode): boolean;
  drawNumber(variable: VariableNode): number;
  drawTruth(literal: Literal): boolean;
}

export class Run {
  miss = 0;
  readonly variables = new Set<VariableNode>();
  readonly values: Float64Array;
  /** Both literals of each variable that has a value. */
  readonly truths = new Map<Literal, boolean>();
  private readonly program: Program;
  /** Gates that are known to be undecided, until the next value is set. */
  private readonly undecided = new Set<Literal>();
  private readonly required = new Set<Literal>();
  private waiting: Options[] = [];
  private changes = 0;

  constructor(program: Program) {
    this.program = program;
    this.values = new Float64Array(program.nodes);
    this.waiting = [...program.clauses];
  }

  /** Goes once over the open requirements. False when there is nothing more to do. */
  advance(): boolean {
    const [open, before] = [this.waiting, this.changes];
    this.waiting = [];
    for (const options of open) this.#meet(options, 0);
    if (this.waiting.length === 0) return false;
    if (this.changes > before) return true;
    const isBound = ([first, second]: Options): boolean =>
      second === undefined && this.program.probeOf(first)?.variables.length === 1;
    return this.#draw(this.waiting.find((options) => !isBound(options)) ?? this.waiting[0], 0);
  }

  #meet(options: Options, depth: number): void {
    const truths = options.map((option) => this.#truthOf(option, 0));
    if (truths.includes(true)) return;
    const left = options.filter((_, i) => truths[i] === undefined);
    if (left.length === 0) this.miss += this.#leastMiss(options, 0);
    else if (left.length > 1 || depth > MAX_DEPTH || !this.#require(left[0], depth)) this.waiting.push(left);
  }

  /** False if the undecided literal has to wait. */
  #require(literal: Literal, depth: number): boolean {
    const probe = this.program.probeOf(literal);
    const parts = this.#partsOf(literal);
    if (probe) {
      const [unknown, another] = this.#unknownsOf(probe);
      if (probe.relation !== '=' || another || !probe.linear.has(unknown)) return false;
      this.#setNumber(unknown, probe.rootFor(unknown, this.values));
    } else if (!parts) {
      this.#setTruth(literal, true);
    } else if (this.required.size < this.required.add(literal).size) {
      for (const options of parts) this.#meet(options, depth + 1);
    }
    return true;
  }

  /** Gives a value to something that the first undecided option waits for. */
  #draw(options: Options, depth: number): boolean {
    const { program } = this;
    const literal = options.find((option) => this.#truthOf(option, 0) === undefined);
    if (literal === undefined || depth > MAX_DEPTH) return false;
    const probe = program.probeOf(literal);
    const parts = this.#partsOf(literal);
    if (parts && !probe) return this.#draw(parts.flat(), depth + 1);
    if (
      probe &&
      probe.relation === '=' &&
      options.length > 1 &&
      program.drawTruth(literal) &&
      this.#require(literal, 0)
    )
      return true;
    // An input is likely to have bounds, and is not what an equation solves for.
    const rank = (x: VariableNode): number => Number(program.isBounded(x)) + 2 * Number(!probe?.linear.has(x));
    const input = probe && this.#unknownsOf(probe).reduce((a, b) => (rank(b) > rank(a) ? b : a));
    if (input) this.#setNumber(input, program.drawNumber(input));
    else this.#setTruth(literal, program.drawTruth(literal));
    return true;
  }

  #truthOf(literal: Literal, depth: number): boolean | undefined {
    const { program } = this;
    program.meter.spend(0.1);
    let truth = this.truths.get(literal);
    if (truth !== undefined || depth > MAX_DEPTH || this.undecided.has(literal)) return truth;
    const probe = program.probeOf(literal);
    if (probe) {
      if (probe.variables.some((variable) => !this.variables.has(variable))) return undefined;
      program.meter.spend(0.05 * probe.size);
      truth = probe.missAt(this.values) === 0;
    } else {
      truth = this.#gateTruth(literal, depth);
    }
    if (truth === undefined) this.undecided.add(literal);
    else this.truths.set(literal, truth).set(opposite(literal), !truth);
    return truth;
  }

  #gateTruth(literal: Literal, depth: number): boolean | undefined {
    const meaning = this.program.circuit.meaningOf(literal);
    if (meaning.kind === 'free') return undefined;
    // What is left is a gate, a deferred literal, or the negation of a guard.
    const own = positive(variableOf(literal));
    const inputs = meaning.kind === 'gate' ? meaning.inputs : [meaning.kind === 'deferred' ? meaning.implied : own];
    const truths = inputs.map((input) => this.#truthOf(input, depth + 1));
    const truth = truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
    return truth === undefined ? undefined : truth === isPositive(literal);
  }

  #leastMiss(options: Options, depth: number): number {
    return options.reduce((least: number, literal) => {
      if (this.#truthOf(literal, 0) !== false) return 0;
      const parts = depth < MAX_MISS_DEPTH ? this.#partsOf(literal) : undefined;
      const miss =
        this.program.probeOf(literal)?.missAt(this.values) ??
        parts?.reduce((sum, part) => sum + this.#leastMiss(part, depth + 1), 0);
      return Math.min(least, miss || 1);
    }, Number.MAX_VALUE);
  }

  /** The clauses that make a literal true, if it has inputs. */
  #partsOf(literal: Literal): Options[] | undefined {
    const meaning = this.program.circuit.meaningOf(literal);
    if (meaning.kind === 'deferred') return [[isPositive(literal) ? meaning.implied : opposite(meaning.implied)]];
    if (meaning.kind !== 'gate') return undefined;
    return isPositive(literal) ? meaning.inputs.map((input) => [input]) : [meaning.inputs.map(opposite)];
  }

  #unknownsOf(probe: Probe): VariableNode[] {
    return probe.variables.filter((variable) => !this.variables.has(variable));
  }

  #setNumber(variable: VariableNode, value: number): void {
    this.values[variable.id] = value;
    this.variables.add(variable);
    this.#changed();
  }

  #setTruth(literal: Literal, truth: boolean): void {
    this.truths.set(literal, truth).set(opposite(literal), !truth);
    this.#changed();
  }

  #changed(): void {
    this.changes++;
    if (this.undecided.size > 0) this.undecided.clear();
  }
}
