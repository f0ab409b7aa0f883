/**
 * The linear atoms of the trail, held in a simplex. It looks ahead for rule (A): while the true atoms have a common
 * solution it knows one, and when they have none it gives the resolvent that eliminates all their variables at once.
 */
import { Rational } from '@ksmt/linear';
import { Simplex, type Explanation } from '@ksmt/simplex';
import type { Constraint, Graph, Meter, Node } from '@ksmt/terms';
import { sideOf } from '../form/atoms.js';
import type { Bound } from '../form/circuit.js';
import { isPositive, opposite, variableOf, type Literal } from '../form/literal.js';
import { Clause } from './clause.js';
import type { Trail } from './trail.js';

/** An atom "column ≤ upper", with its negation "column ≥ lower". */
interface Rung {
  readonly literal: Literal;
  readonly column: number;
  readonly upper: Rational;
  readonly upperStrict: boolean;
  readonly lower: Rational;
  readonly lowerStrict: boolean;
}

export class Arithmetic {
  private readonly trail: Trail;
  private readonly graph: Graph;
  private readonly simplex: Simplex;
  private readonly onClause: ((clause: Clause) => void) | undefined;
  private readonly columns = new Map<Node, number>();
  private readonly nodes: Node[] = [];
  private readonly rungs: (Rung | undefined)[] = [];
  /** For each column its atoms, each implying the next. */
  private readonly ladders: Rung[][] = [];
  /** The simplex has the trail up to `head`, in `depth` levels. */
  private head = 0;
  private depth = 0;
  private checked = true;

  /** If `onClause` is given, it sees each resolvent, and the multipliers are recorded. */
  constructor(trail: Trail, graph: Graph, meter: Meter, onClause?: (clause: Clause) => void) {
    this.trail = trail;
    this.graph = graph;
    this.onClause = onClause;
    this.simplex = new Simplex((work) => meter.spend(work));
  }

  /** Takes in an atom. Returns the clauses that order it among the other bounds on its form. */
  register(literal: Literal, bound: Bound): Clause[] {
    const column = this.#columnOf(bound.form);
    const { limit: lower, relation } = sideOf(bound, false);
    const rung = {
      literal,
      column,
      upper: bound.limit,
      upperStrict: bound.strict,
      lower,
      lowerStrict: relation === '>',
    };
    while (this.rungs.length <= variableOf(literal)) this.rungs.push(undefined);
    this.rungs[variableOf(literal)] = rung;
    const ladder = this.ladders[column];
    const place = firstWhere(ladder, (other) => impliesUpper(rung.upper, rung.upperStrict, other));
    ladder.splice(place, 0, rung);
    const clauses: Clause[] = [];
    if (place > 0) clauses.push(this.#implication(ladder[place - 1], rung));
    if (place + 1 < ladder.length) clauses.push(this.#implication(rung, ladder[place + 1]));
    return clauses;
  }

  /** Brings the simplex up to the trail, and sets atoms that it implies. Returns a false resolvent, if there is one. */
  propagate(): Clause | undefined {
    const { trail, simplex } = this;
    while (this.head < trail.literals.length) {
      const conflict = this.#assert(trail.literals[this.head++]);
      if (conflict) return this.#resolvent(conflict);
    }
    if (this.checked) return undefined;
    const conflict = simplex.check();
    if (conflict) return this.#resolvent(conflict);
    this.checked = true;
    simplex.propagate(this.hasAtoms, this.imply);
    return undefined;
  }

  /** To be called after the trail was truncated. */
  rewind(): void {
    this.head = Math.min(this.head, this.trail.literals.length);
    if (this.depth <= this.trail.level) return;
    this.simplex.pop(this.depth - this.trail.level);
    this.depth = this.trail.level;
  }

  /** For an atom, the one of its two literals that the simplex's point meets; otherwise the literal itself. */
  agreeing(literal: Literal): Literal {
    const rung = this.rungs[variableOf(literal)];
    if (!rung) return literal;
    return this.simplex.satisfies(rung.column, rung.upper, rung.upperStrict) ? rung.literal : opposite(rung.literal);
  }

  /** If the point is not integral: an atom that, like its negation, cuts the point off. */
  split(): Constraint | undefined {
    const split = this.simplex.split();
    if (!split) return undefined;
    const summands = split.sum.map(({ variable, coefficient }) => ({ coefficient, node: this.nodes[variable] }));
    return { term: this.graph.sum(summands, split.floor.neg()), relation: '<=' };
  }

  /** A value for each variable and non-linear summand of the atoms, which together meet the trail. */
  values(): Map<Node, Rational> {
    const model = this.simplex.model();
    const values = new Map<Node, Rational>();
    for (const [node, column] of this.columns) if (node.kind !== 'sum') values.set(node, model[column]);
    return values;
  }

  #assert(literal: Literal): Explanation | undefined {
    const rung = this.rungs[variableOf(literal)];
    if (!rung) return undefined;
    for (; this.depth < this.trail.levelOf(literal); this.depth++) this.simplex.push();
    this.checked = false;
    return isPositive(literal)
      ? this.simplex.assertUpper(rung.column, rung.upper, rung.upperStrict, literal)
      : this.simplex.assertLower(rung.column, rung.lower, rung.lowerStrict, literal);
  }

  private readonly hasAtoms = (column: number): boolean => this.ladders[column]?.length > 0;

  /** Sets the strongest atom that the bound implies; the ladder's clauses do the rest. */
  private readonly imply = (
    column: number,
    isUpper: boolean,
    value: Rational,
    strict: boolean,
    explain: () => Explanation,
  ): void => {
    const ladder = this.ladders[column];
    const rung: Rung | undefined = isUpper
      ? ladder[firstWhere(ladder, (other) => impliesUpper(value, strict, other))]
      : ladder[firstWhere(ladder, (other) => !impliesLower(value, strict, other)) - 1];
    if (!rung || this.trail.values[rung.literal] !== 0) return;
    const literal = isUpper ? rung.literal : opposite(rung.literal);
    this.trail.set(literal, this.#resolvent(explain(), literal));
  };

  #resolvent(explanation: Explanation, implied?: Literal): Clause {
    const head = implied === undefined ? [] : [implied];
    const literals = [...head, ...explanation.reasons.map((reason) => opposite(reason as Literal))];
    return this.#linearClause(literals, () => [...head.map(() => Rational.ONE), ...explanation.multipliers()]);
  }

  #implication(from: Rung, to: Rung): Clause {
    return this.#linearClause([opposite(from.literal), to.literal], () => [Rational.ONE, Rational.ONE]);
  }

  #linearClause(literals: Literal[], factors: () => Rational[]): Clause {
    if (!this.onClause) return new Clause(literals, LINEAR);
    const multipliers = new Map(factors().map((factor, i) => [literals[i], factor]));
    const clause = new Clause(literals, { kind: 'linear', multipliers });
    this.onClause(clause);
    return clause;
  }

  #columnOf(node: Node): number {
    let column = this.columns.get(node);
    if (column !== undefined) return column;
    if (node.kind === 'sum') {
      const row = node.summands.map(({ coefficient, node: summand }) => ({
        variable: this.#columnOf(summand),
        coefficient,
      }));
      column = this.simplex.addRow(row);
    } else {
      column = this.simplex.addVariable();
      if (node.kind === 'variable' && node.integer) this.simplex.markInteger(column);
    }
    this.columns.set(node, column);
    this.nodes[column] = node;
    this.ladders[column] = [];
    this.checked = false;
    return column;
  }
}

const LINEAR = { kind: 'linear' } as const;

function impliesUpper(value: Rational, strict: boolean, rung: Rung): boolean {
  const order = value.compare(rung.upper);
  return order < 0 || (order === 0 && (strict || !rung.upperStrict));
}

/** Whether a lower bound contradicts the atom, which for an integer form it does as soon as it passes the atom's limit. */
function impliesLower(value: Rational, strict: boolean, rung: Rung): boolean {
  const order = value.compare(rung.upper);
  return order > 0 || (order === 0 && (strict || rung.upperStrict));
}

/** The first place where a test that is false and then true along the ladder holds. */
function firstWhere(ladder: readonly Rung[], test: (rung: Rung) => boolean): number {
  let [low, high] = [0, ladder.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(ladder[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
