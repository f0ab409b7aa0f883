/**
 * Incremental linearisation (Cimatti, Griggio, Irfan, Roveri and Sebastiani, 2018). The linear search reads each
 * non-linear node as a variable. Where it gives one a value that the node cannot have, a valid linear clause cuts that
 * value off. The kinds of cut of which there are finitely many come first, since they say the most; planes and lines
 * at new points come last, since they never run out.
 */
import { type Rational, signSatisfies } from '@ksmt/linear';
import {
  type Constraint,
  type Graph,
  type Lemma,
  type Meter,
  type Node,
  nodesBelow,
  type Problem,
  type ProductNode,
} from '@ksmt/terms';
import { Catalogue, type Entry } from './catalogue.js';
import { isSampled } from './functions/enclosure.js';
import { cutByLine } from './functions/lines.js';
import { cutByPairs, isApplication } from './functions/pairs.js';
import { cutByStep } from './functions/steps.js';
import { IntegerCuts } from './integers/index.js';
import { KnownBounds } from './known-bounds.js';
import { SmallValues } from './preferences/small-values.js';
import { Cases } from './products/cases.js';
import { Expansions } from './products/expansion.js';
import { enforceSigns, type Multiplication } from './products/multiplication.js';
import { cutByEnvelope, cutByTangent } from './products/planes.js';
import { cutByOrder, cutByScaling, cutBySquares, indexByFactor } from './products/scaling.js';
import { cutBySigns } from './products/signs.js';
import { Squarings } from './products/squaring.js';
import { Round } from './round.js';
import { type ValueOf, Values } from './values.js';

export interface Findings {
  /** Valid clauses without premises. */
  readonly lemmas: Lemma[];
  /**
   * Disjunctions that the search should try to satisfy, in place of the last ones. An empty list leaves those
   * standing; a list of one empty disjunction withdraws them.
   */
  readonly preferences: Constraint[][];
}

/** Every so many rounds, all kinds of cut get their turn. */
const FULL_ROUND_PERIOD = 4;

/** The source of cuts for one search. */
export class Cuts {
  private readonly graph: Graph;
  private readonly catalogue: Catalogue;
  private readonly squarings: Squarings;
  private readonly cases = new Cases();
  private readonly smallValues = new SmallValues(this.cases);
  private readonly integers = new IntegerCuts();
  private readonly introduced = new Set<Node>();
  private rounds = 0;

  constructor(graph: Graph) {
    const expansions = new Expansions(graph);
    this.graph = graph;
    this.catalogue = new Catalogue(graph, expansions);
    this.squarings = new Squarings(expansions);
  }

  /** `valueOf` gives the linear search's value of a variable or a non-linear node, if it has one. */
  find({ constraints, point, meter, random }: Problem, valueOf: ValueOf): Findings {
    const nonlinear = constraints.filter(({ term }) => !term.linear);
    const nodes = nodesBelow(termsOf(nonlinear));
    const atPoint: ValueOf = (node) => (node.kind === 'variable' ? (valueOf(node) ?? point.get(node)) : undefined);
    const round = new Round(this.graph, new Values((node) => atPoint(node) ?? valueOf(node), nodes, meter), meter);
    const bounds = new KnownBounds(constraints);
    const own = this.catalogue.reach(termsOf(nonlinear), meter);
    const entries = [...new Set([...own, ...this.catalogue.reach(this.squarings.termsOf(constraints), meter)])];
    meter.spend(2 * nodes.length + constraints.length);

    for (const entry of entries) this.#cutByAxioms(round, entry, bounds);
    this.integers.cut(
      round,
      constraints,
      entries.map(({ node }) => node),
    );
    const products = nodes.filter((node) => node.kind === 'product');
    const preferences = nodes.some(isApplication) ? [] : this.smallValues.update(round, products, bounds, random);

    const isFullRound = ++this.rounds % FULL_ROUND_PERIOD === 0 && preferences.flat().length === 0;
    if (isFullRound || round.isEmpty) {
      this.squarings.cut(
        round,
        constraints,
        own.flatMap(({ multiplications }) => multiplications.slice(0, 1)),
      );
      cutByRelations(round, entries, constraints, bounds);
    }
    if (isFullRound || round.isEmpty) {
      const actual = new Values(atPoint, nodes, meter);
      const missed = nonlinear.filter(({ term, relation }) => !signSatisfies(actual.of(term)?.sign() ?? 0, relation));
      cutAtNewPoints(round, this.catalogue.reach(termsOf(missed), meter));
    }
    if (round.isEmpty) cutAtNewPoints(round, entries);
    return { lemmas: round.lemmas, preferences };
  }

  /**
   * The cuts x = c → xy = cy for the given values of factors, less those made before. Where all factors of a product but
   * one are confined to such values, these describe it exactly.
   */
  byCases(
    products: Iterable<ProductNode>,
    valuesOf: (factor: Node) => readonly Rational[] | undefined,
    meter: Meter,
  ): Lemma[] {
    const round = new Round(this.graph, new Values(() => undefined, [], meter), meter);
    for (const product of products) this.cases.cut(round, product, valuesOf);
    return round.lemmas;
  }

  #cutByAxioms(round: Round, { node, axioms, multiplications }: Entry, bounds: KnownBounds): void {
    for (const axiom of axioms) {
      if (this.introduced.has(node)) round.addIfViolated(axiom);
      else round.add(axiom);
    }
    this.introduced.add(node);
    if (node.kind === 'product') {
      cutBySigns(round, node);
      this.cases.cut(round, node, (factor) => bounds.onlyValue(factor));
    } else for (const multiplication of multiplications) enforceSigns(round, 'sign', multiplication);
  }
}

function cutByRelations(
  round: Round,
  entries: readonly Entry[],
  constraints: readonly Constraint[],
  bounds: KnownBounds,
): void {
  const multiplications = entries.flatMap((entry) => usable(round, entry));
  const index = indexByFactor(multiplications);
  round.meter.spend(5 * multiplications.length);
  for (const multiplication of multiplications) cutByEnvelope(round, multiplication, bounds);
  cutByScaling(round, constraints, index, 0);
  cutByPairs(round, entries.map(({ node }) => node).filter(isApplication));
  if (!round.isEmpty) return;
  cutByScaling(round, constraints, index, 1);
  cutByOrder(round, index);
  cutBySquares(round, multiplications);
}

function cutAtNewPoints(round: Round, entries: readonly Entry[]): void {
  for (const entry of entries) {
    const { node } = entry;
    if (round.isFull) return;
    for (const multiplication of usable(round, entry)) cutByTangent(round, multiplication);
    if (isApplication(node) && isSampled(node) && !cutByLine(round, node)) cutByStep(round, node);
  }
}

/** The first multiplication, and the others whose factors the search knows already. */
function usable({ values }: Round, { multiplications }: Entry): Multiplication[] {
  return multiplications.filter(({ right }, i) => i === 0 || right.kind !== 'product' || values.isGiven(right));
}

function termsOf(constraints: readonly Constraint[]): Node[] {
  return constraints.map(({ term }) => term);
}
