/**
 * Values that a model chooses: of a division by zero, of a function outside its domain, and of an uninterpreted function.
 * Each is a variable, tied only by congruence: equal arguments give equal values. There is a clause for each pair, so
 * where there are many, a clause is made only once a point breaks it.
 */
import { Rational } from '@ksmt/linear';
import { encloseOver, variablesOf } from '@ksmt/terms';
import type { Bounds, Choosing, Meter, Node, VariableNode } from '@ksmt/terms';
import type { Workshop } from './domains.js';
import { opposite, TRUE, type Literal } from './literal.js';
import type { Reading } from './translation.js';

/** With no more choices than this for one function, all of their clauses are made at once. */
const FEW = 8;
const BITS = 160;

/** Where `free` is true, the node is the chosen value of the function at the arguments. A predicate holds above 0. */
export interface Choice extends Reading {
  readonly node: VariableNode;
  readonly function: unknown;
  readonly args: readonly Node[];
  readonly free: Literal;
  /** Where the function has no value of its own. `free` may be true elsewhere too. */
  readonly outside: Literal;
}

export type Pair = readonly [Choice, Choice];

interface Placed {
  readonly choice: Choice;
  readonly args: readonly (Bounds | undefined)[];
  readonly value: Bounds;
}

export class Choices {
  /** The operations of the input whose value may be chosen. */
  readonly ofOperation = new Map<Choosing, Choice>();
  private readonly workshop: Workshop;
  private readonly tied = new Set<string>();

  constructor(workshop: Workshop) {
    this.workshop = workshop;
  }

  /** The pairs of the functions that have few choices. */
  fewPairs(choices: readonly Choice[]): Pair[] {
    return groupsOf(choices)
      .filter((group) => group.length <= FEW)
      .flatMap((group) => group.flatMap((a, i) => group.slice(0, i).map((b): Pair => [a, b])));
  }

  /** The clause of each pair that has none yet. */
  congruences(pairs: readonly Pair[]): Literal[][] {
    const { graph, atoms } = this.workshop;
    return pairs.flatMap(([a, b]) => {
      if (this.tied.size === this.tied.add(keyOf(a, b)).size) return [];
      const differ = a.args.map((arg, i) => atoms.holds(graph.sub(arg, b.args[i]), '!='));
      if (differ.includes(TRUE)) return [];
      return [[opposite(a.free), opposite(b.free), ...differ, atoms.holds(graph.sub(a.node, b.node), '=')]];
    });
  }

  /**
   * Pairs without a clause that may break it somewhere in the box, or come within the margin of that in an argument that
   * is not an integer. There is none only if every pair without a clause meets it on the whole box.
   */
  clashes(
    choices: readonly Choice[],
    sideOf: (variable: VariableNode) => Bounds,
    margin: Rational,
    meter: Meter,
  ): Pair[] {
    return groupsOf(choices)
      .filter((group) => group.length > FEW)
      .flatMap((group) => {
        const args = group.flatMap((choice) => choice.args);
        const bounds = encloseOver(args, new Map(variablesOf(args).map((v) => [v, sideOf(v)])), BITS, meter).map(
          (found, i) => (found && !args[i].integer ? { ...found, upper: found.upper.add(margin) } : found),
        );
        const arity = args.length / group.length;
        const placed = group.map((choice, i) => ({
          choice,
          args: bounds.slice(i * arity, (i + 1) * arity),
          value: sideOf(choice.node),
        }));
        return this.#sweep(placed, meter);
      });
  }

  /** In the order of the first argument, each choice is compared with those that still reach it, up to its first clash. */
  #sweep(placed: Placed[], meter: Meter): Pair[] {
    const isUnbounded = placed.some(({ args }) => !args.at(0));
    const first = ({ args }: Placed): Bounds => (isUnbounded ? ORIGIN : (args[0] as Bounds));
    const pairs: Pair[] = [];
    let reaching: Placed[] = [];
    for (const next of placed.sort((a, b) => first(a).lower.compare(first(b).lower))) {
      meter.spend(1 + 0.2 * reaching.length);
      reaching = reaching.filter((earlier) => overlap(first(earlier), first(next)));
      const rival = reaching.findLast(
        ({ choice, args, value }) =>
          !(value.lower.equals(next.value.upper) && value.upper.equals(next.value.lower)) &&
          args.every((arg, i) => overlap(arg, next.args[i])) &&
          !this.tied.has(keyOf(choice, next.choice)),
      );
      if (rival) pairs.push([next.choice, rival.choice]);
      reaching.push(next);
    }
    return pairs;
  }
}

const ORIGIN: Bounds = { lower: Rational.ZERO, upper: Rational.ZERO };

function groupsOf(choices: readonly Choice[]): Choice[][] {
  const groups = new Map<unknown, Choice[]>();
  for (const choice of new Set(choices)) {
    if (!groups.get(choice.function)?.push(choice)) groups.set(choice.function, [choice]);
  }
  return [...groups.values()];
}

function keyOf(a: Choice, b: Choice): string {
  return [a, b]
    .map(({ node, free }) => `${node.id} ${free}`)
    .sort()
    .join();
}

/** Bounds that are missing may be anything. */
function overlap(a: Bounds | undefined, b: Bounds | undefined): boolean {
  return !a || !b || (a.lower.compare(b.upper) <= 0 && b.lower.compare(a.upper) <= 0);
}
