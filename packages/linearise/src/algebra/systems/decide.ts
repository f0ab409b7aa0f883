/**
 * Decides claims as a polynomial system over their atoms. With what is known about each function added, the system is
 * exact for the algebraic ones and a relaxation for the rest. Simplification and range propagation feed each other,
 * and a covering takes what they leave.
 */
import { coefficientsIn, cover, isConstant, scale, type Polynomial } from '@ksmt/algebra';
import type { Rational } from '@ksmt/linear';
import { Fractions, factsOf, type Node, type Task } from '@ksmt/terms';
import { NON_ZERO, relationOfSigns, ZERO, type Claim, type Reason } from '../claim.js';
import { axiomsOf, type Axiom } from '../functions/axioms.js';
import type { Ranges } from '../ranges/propagation.js';
import { reasonOfSigns, signsOfRange } from '../ranges/range.js';
import type { Workspace } from '../workspace.js';
import { variableOrder } from './order.js';
import { completeSquares, divideKnownFactors } from './signs.js';
import { System, type Knowledge } from './system.js';

/** Atoms with terms for their values. A term mentions only atoms that come before it, or that are free to choose. */
export type Solution = (readonly [Node, Node])[];

const MAX_SIMPLIFICATIONS = 4;
const MAX_COVERED_VARIABLES = 40;
const SOLUTION_BITS = 110;

export class Decision {
  readonly system: System;
  private readonly space: Workspace;
  private readonly fractions: Fractions;
  private ranges: Ranges;

  constructor(space: Workspace, ranges: Ranges) {
    this.space = space;
    this.ranges = ranges;
    this.fractions = new Fractions(space.graph, space.effort);
    this.system = new System(space.ring);
  }

  /** Whether polynomials see all that there is to see, so that a solution of the system is one of the claims. */
  get isExact(): boolean {
    return this.fractions.atoms.every(
      (atom) => atom.kind === 'variable' || (atom.kind === 'apply' && (factsOf(atom).root || atom.name === 'abs')),
    );
  }

  /** Takes in the claims and uses their equations. Returns the premises of a contradiction, if that finds one. */
  *eliminate(claims: readonly Claim[], axioms: Iterable<Axiom>): Task<never, Reason | undefined> {
    const { system } = this;
    for (const group of [claims.map((claim): Axiom => ({ clause: [claim], why: claim.why })), axioms]) {
      for (const axiom of group) {
        this.#add(axiom);
        if (system.conflict !== undefined) return system.conflict;
        yield;
      }
    }
    yield* system.eliminate((p) => this.#signsOf(p));
    return system.conflict;
  }

  /** As `eliminate`, with all that is known of the functions, and with factors, squares and ranges. */
  *simplify(claims: readonly Claim[]): Task<never, Reason | undefined> {
    const { system, space } = this;
    yield* this.eliminate(claims, axiomsOf(space, claims, this.ranges));
    const signsOf = (p: Polynomial): Knowledge => this.#signsOf(p);
    const examined = new Set<string>();
    for (let round = 0; round < MAX_SIMPLIFICATIONS; round++) {
      if (round > 0) yield* system.eliminate(signsOf);
      const facts = system.facts();
      const fresh = facts.filter(({ key, signs }) => !examined.has(key + signs));
      if (system.conflict !== undefined || fresh.length === 0) break;
      this.ranges = space.ranges();
      const expanded = facts.map((fact) => ({ ...fact, term: this.fractions.termOf(fact.polynomial) }));
      const conflict = yield* this.ranges.assume(expanded);
      if (conflict !== undefined) return conflict;
      for (const fact of fresh) {
        examined.add(fact.key + fact.signs);
        completeSquares(space.ring, system, fact);
        if (system.entries.get(fact.key)?.alternatives[0].signs === fact.signs) {
          divideKnownFactors(space.ring, system, fact, signsOf);
        }
        yield;
      }
    }
    return system.conflict;
  }

  /** Decides the simplified system, or its most non-linear part if it has too many variables. */
  *cover(attempt: number, hints: ReadonlyMap<Node, Rational>): Task<never, Reason | Solution | undefined> {
    const { ring, graph } = this.space;
    const { atoms } = this.fractions;
    const all = [...this.system.entries.values()];
    const order = variableOrder(all, attempt).slice(0, MAX_COVERED_VARIABLES);
    const names: number[] = [];
    order.forEach((variable, level) => (names[variable] = level));
    const entries = all.filter(({ degrees }) => [...degrees.keys()].every((variable) => variable in names));
    const clauses = entries.map(({ alternatives }) =>
      alternatives.map(({ polynomial: p, signs }) => ({
        polynomial: ring.rename(p, names),
        relation: relationOfSigns(signs),
      })),
    );
    const preferred = order.map((variable) => hints.get(atoms[variable]));
    const verdict = yield* cover(ring, clauses, preferred);
    if (verdict.status === 'unsat') return verdict.core.reduce((why, i) => why | entries[i].why, 0n);
    if (!this.isExact || entries.length < all.length) return undefined;
    const solution: Solution = verdict
      .point(SOLUTION_BITS)
      .map((value, level) => [atoms[order[level]], graph.constant(value)]);
    for (const { polynomial, variable } of this.system.definitions.toReversed()) {
      const [constant, slope] = coefficientsIn(polynomial, variable).map((p) => this.fractions.termOf(p));
      solution.push([atoms[variable], graph.neg(this.space.divide(constant, slope))]);
    }
    return solution;
  }

  #add({ clause, why }: Axiom): void {
    this.space.effort.spend(8 * clause.length);
    const cleared = clause.map(({ term, signs }) => {
      const { top, bottom } = this.fractions.of(term);
      this.system.assert(bottom, NON_ZERO, why);
      if (isConstant(bottom)) return { polynomial: scale(top, bottom < 0n ? -1n : 1n), signs };
      return { polynomial: signs === ZERO || signs === NON_ZERO ? top : this.space.ring.multiply(top, bottom), signs };
    });
    this.system.add({ alternatives: cleared, why });
  }

  #signsOf(p: Polynomial): Knowledge {
    const stated = this.system.lookUp(p);
    if (isConstant(p)) return stated;
    const range = this.ranges.of(this.fractions.termOf(p));
    const signs = stated.signs & signsOfRange(range);
    if (signs === stated.signs) return stated;
    return { signs, why: reasonOfSigns(range) | (signs === signsOfRange(range) ? 0n : stated.why) };
  }
}
