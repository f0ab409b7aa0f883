/**
 * Refutes a bilinear system by counterexamples. A linear search proposes parameters, each block that has no multipliers for
 * them gives a lemma, and so on until the lemmas have no solution. That need not end. It does where a template fails on
 * finitely many states, if those are found, so weights are preferred that carry on from what earlier lemmas established.
 */
import { Rational } from '@ksmt/linear';
import { asSum, linearValue, variablesOf, type Lemma, type Node, type Point, type Task } from '@ksmt/terms';
import { isPositive, opposite, type Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import { INPUT } from '../search/clause.js';
import { Blocks, signOf, type Block, type Column } from './blocks.js';
import { farkasLemma, sumOf } from './farkas.js';
import { SideSearch } from './side-search.js';
import type { Sides } from './sides.js';
import type { System } from './system.js';
import { Weights } from './weights.js';

/** A column is anchored to this many facts at most. */
const MOST_FACTS = 16;
/** Lemmas whose weights are this many bits longer than the shortest of their round are put off. */
const SPREAD = 6;
/** Lemmas that are not anchored are taken in one round of this many. */
const TURN = 4;

interface Counterexample {
  readonly lemma: Lemma;
  readonly bits: number;
  readonly isAnchored: boolean;
}

export class Counterexamples {
  private readonly instance: Instance;
  private readonly search: SideSearch;
  private readonly blocks: Blocks;
  /** For each atom Σ m > 0 over multipliers that are not negative, the atoms m > 0, which take its place in a block. */
  private readonly signs: Map<Literal, Literal[]>;
  /** Forms that the input or a lemma made at least zero, and that every candidate since has left so. They only guide. */
  private facts: Node[];
  private candidate: Point = new Map();

  constructor(instance: Instance, system: System, sides: Sides) {
    this.instance = instance;
    this.search = new SideSearch(instance, system.clauses);
    this.blocks = new Blocks(instance.graph, sides.parameters);
    this.signs = signAtoms(instance, system, sides);
    this.facts = givenFacts(instance, system, sides);
  }

  /** Ends with lemmas that refute the input, or with parameters for which every block has multipliers. */
  *run(): Task<never, Lemma[] | Point> {
    const { search, signs } = this;
    const { atoms, meter } = this.instance;
    const { engine } = search;
    const switches = [...new Set([...signs.values()].flat())];
    const lemmas: Lemma[] = [];
    engine.activate(switches);
    for (let round = 1; !(yield* search.solve([])); round++) {
      const needed = search.needed();
      const chosen = switches.map((literal) => (engine.trail.isTrue(literal) ? literal : opposite(literal)));
      const literals = [...needed.filter((literal) => !signs.has(literal)), ...chosen];
      this.candidate = search.point(needed);
      this.facts = this.facts.filter((fact) => this.valueOf(fact).sign() >= 0);
      meter.spend(4 * literals.length + this.facts.length);
      meter.count('candidates');
      const found: Counterexample[] = [];
      for (const block of this.blocks.of(literals.flatMap((literal) => atoms.constraintOf(literal) ?? []))) {
        const weights = new Weights(block, this.valueOf, meter);
        if (weights.exist) found.push(this.#refute(block, weights));
        yield;
      }
      if (found.length === 0) return this.candidate;
      engine.backtrack(0);
      for (const { lemma } of select(found, round)) {
        lemmas.push(lemma);
        engine.add(search.literalsOf(lemma), INPUT);
      }
    }
    return lemmas;
  }

  #refute(block: Block, dual: Weights): Counterexample {
    const { graph } = this.instance;
    const open = block.columns.filter(
      (each) => each.parameters.size > 0 && !(each.above && each.below) && signOf(each) !== 0,
    );
    const exempt = dual.anchor(open, (column) => this.#factsOf(column));
    const weights = dual.choose();
    if (exempt !== undefined && exempt >= 0) {
      this.facts.push(graph.scale(Rational.of(-signOf(open[exempt])), sumOf(graph, open[exempt], weights)));
    }
    return {
      lemma: farkasLemma(graph, block, weights, this.valueOf),
      bits: weights.reduce((bits, weight) => bits + (weight.isZero() ? 0 : weight.bitLength()), 0),
      isAnchored: exempt !== undefined,
    };
  }

  #factsOf({ parameters }: Column): Node[] {
    this.instance.meter.spend(0.1 * this.facts.length);
    const fits = (fact: Node): boolean => asSum(fact).summands.every(({ node }) => parameters.has(node));
    return this.facts.filter((fact) => fits(fact) && this.valueOf(fact).sign() >= 0).slice(-MOST_FACTS);
  }

  private readonly valueOf = (form: Node): Rational =>
    linearValue(form, (variable) => this.candidate.get(variable) ?? Rational.ZERO);
}

/** The anchored ones, if there are any; but since their chain may be endless, the shortest others get a turn too. */
function select(found: readonly Counterexample[], round: number): Counterexample[] {
  const least = found.reduce((bits, each) => Math.min(bits, each.bits), Infinity);
  const takesOthers = round % TURN === 0 || !found.some(({ isAnchored }) => isAnchored);
  return found.filter(({ isAnchored, bits }) => isAnchored || (takesOthers && bits <= least + SPREAD));
}

function givenFacts({ atoms, graph }: Instance, { clauses }: System, { parameters }: Sides): Node[] {
  return clauses
    .flatMap((clause) => (clause.length === 1 && atoms.constraintOf(clause[0])) || [])
    .filter(({ term, relation }) => relation !== '!=' && variablesOf([term]).every((each) => parameters.has(each)))
    .flatMap(({ term, relation }) =>
      relation === '=' ? [term, graph.neg(term)] : relation.startsWith('>') ? term : graph.neg(term),
    );
}

function signAtoms({ atoms, circuit }: Instance, { wanted }: System, sides: Sides): Map<Literal, Literal[]> {
  const signs = new Map<Literal, Literal[]>();
  for (const literal of wanted) {
    const bound = circuit.meaningOf(literal);
    if (bound.kind !== 'bound' || isPositive(literal) || bound.strict || !bound.limit.isZero()) continue;
    const { summands } = asSum(bound.form);
    const isSigned = summands.every(
      ({ coefficient, node }) => coefficient.sign() > 0 && sides.nonNegative.has(node) && !sides.parameters.has(node),
    );
    if (isSigned)
      signs.set(
        literal,
        summands.map(({ node }) => atoms.abstraction({ term: node, relation: '>' })),
      );
  }
  return signs;
}
