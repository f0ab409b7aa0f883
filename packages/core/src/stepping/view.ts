/**
 * The engine's state in the paper's terms: ℒ as clauses over linear atoms, which α evaluates. A Boolean variable b is read
 * as a number, with b ≥ 1 for true and b ≤ 0 for false, so that one kind of feasible set and of resolvent serves both sorts.
 */
import { Atom, evaluateClause, Rational, type Assignment, type Clause as AtomClause } from '@ksmt/linear';
import { asSum, variablesOf, type VariableNode } from '@ksmt/terms';
import { isPositive, positive, variableOf, type Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import type { Clause } from '../search/clause.js';
import { literalText } from '../step.js';

/** A variable of the state: a real one's node, or a Boolean one's positive literal. */
export interface Unknown {
  readonly name: string;
  /** Its name in atoms. A user may give two variables of different sorts one name. */
  readonly key: string;
  readonly target: VariableNode | Literal;
}

export interface Entry {
  readonly clause: Clause;
  readonly literals: readonly Literal[];
  readonly atoms: AtomClause;
}

export class View {
  readonly unknowns = new Map<string, Unknown>();
  readonly entries: Entry[] = [];
  /** The assigned variables, one for each level of the trail. */
  readonly assigned: Unknown[] = [];
  private readonly instance: Instance;
  private readonly literals = new Map<Atom, Literal>();

  constructor(instance: Instance) {
    this.instance = instance;
  }

  /** The first `length` values of α. */
  assignment(length = this.assigned.length): Map<string, Rational> {
    const { trail } = this.instance.engine;
    const valueOf = ({ target }: Unknown): Rational =>
      typeof target === 'number'
        ? Rational.of(Number(trail.isTrue(target)))
        : (trail.point.get(target) ?? Rational.ZERO);
    return new Map(this.assigned.slice(0, length).map((unknown) => [unknown.key, valueOf(unknown)]));
  }

  clauses(): AtomClause[] {
    return this.entries.map((entry) => entry.atoms);
  }

  falseUnder(assignment: Assignment): Entry | undefined {
    return this.entries.find((entry) => evaluateClause(entry.atoms, assignment) === false);
  }

  /** Shows a clause of the engine, without the Boolean values that the input forces, and without tautologies. */
  show(clause: Clause): void {
    const { kind } = clause.justification;
    const { trail } = this.instance.engine;
    // A definition among atoms alone ties an equation to its two halves.
    if (kind === 'linear' || (kind === 'definition' && clause.literals.every((l) => this.isAtom(l)))) return;
    const isForced = (literal: Literal): boolean =>
      !this.isAtom(literal) && trail.values[literal] !== 0 && trail.levelOf(literal) === 0;
    if (clause.literals.some((literal) => isForced(literal) && trail.isTrue(literal))) return;
    const literals = clause.literals.filter((literal) => !isForced(literal)).sort((a, b) => a - b);
    this.entries.push({ clause, literals, atoms: literals.map((literal) => this.atomOf(literal)) });
  }

  isAtom(literal: Literal): boolean {
    return this.instance.atoms.constraintOf(literal)?.term.linear === true;
  }

  atomOf(literal: Literal): Atom {
    const constraint = this.instance.atoms.constraintOf(literal);
    let atom: Atom;
    if (constraint?.term.linear) {
      const { term, relation } = constraint;
      const { summands, constant } = asSum(term);
      const keys = variablesOf([term]).map((node) => this.real(node).key);
      atom = new Atom(
        keys.map((key, i) => [key, summands[i].coefficient]),
        constant,
        relation,
      );
    } else {
      const variable = [[this.#boolean(literal).key, Rational.ONE] as const];
      atom = isPositive(literal) ? new Atom(variable, Rational.of(-1), '>=') : new Atom(variable, Rational.ZERO, '<=');
    }
    this.literals.set(atom, literal);
    return atom;
  }

  /** For an atom that `atomOf` gave, or a new one over real variables. */
  literalOf(atom: Atom): Literal {
    const { graph, atoms } = this.instance;
    const summands = [...atom.coefficients].flatMap(([key, coefficient]) => {
      const node = this.unknowns.get(key)?.target;
      return typeof node === 'object' ? [{ coefficient, node }] : [];
    });
    return (
      this.literals.get(atom) ??
      atoms.abstraction({ term: graph.sum(summands, atom.constant), relation: atom.relation })
    );
  }

  real(node: VariableNode): Unknown {
    return this.#register({ name: node.name, key: `x${node.id}`, target: node });
  }

  #boolean(literal: Literal): Unknown {
    const target = positive(variableOf(literal));
    return this.#register({ name: literalText(this.instance, target), key: `b${target}`, target });
  }

  #register(unknown: Unknown): Unknown {
    const known = this.unknowns.get(unknown.key) ?? unknown;
    this.unknowns.set(unknown.key, known);
    return known;
  }
}
