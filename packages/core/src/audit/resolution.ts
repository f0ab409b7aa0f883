/**
 * Checks Boolean resolvents by reverse unit propagation, with its own data structures: with the clause's literals false,
 * its antecedents must force a contradiction.
 */
import { opposite, type Literal } from '../form/literal.js';
import type { Clause } from '../search/clause.js';
import type { Trail } from '../search/trail.js';

export class ResolutionChecker {
  private readonly facts = new Set<Literal>();
  private readonly accepted = new WeakSet<Clause>();
  /** How much of the trail's level 0 has been read. */
  private read = 0;

  /** From now on the clause may be an antecedent. */
  accept(clause: Clause): void {
    this.accepted.add(clause);
  }

  /** Takes over the trail's facts of level 0. Returns one that its reason does not force, if there is one. */
  readFacts(trail: Trail): Literal | undefined {
    for (; this.read < trail.sizeAt(0); this.read++) {
      const fact = trail.literals[this.read];
      const reason = trail.reasons[fact >> 1];
      if (!reason || !this.follows([fact], [reason])) return fact;
      this.facts.add(fact);
    }
    return undefined;
  }

  follows(literals: readonly Literal[], antecedents: readonly Clause[]): boolean {
    if (literals.some((literal) => this.facts.has(literal))) return true;
    if (!antecedents.every((antecedent) => this.accepted.has(antecedent))) return false;
    const assumed = new Set(literals.map(opposite));
    if (literals.some((literal) => assumed.has(literal))) return true;
    const isTrue = (literal: Literal): boolean => assumed.has(literal) || this.facts.has(literal);
    let waiting = antecedents.toReversed();
    for (let before = Infinity; waiting.length < before;) {
      before = waiting.length;
      const undecided: Clause[] = [];
      for (const antecedent of waiting) {
        const open = antecedent.literals.filter((literal) => !isTrue(opposite(literal)));
        if (open.length === 0) return true;
        if (open.every((literal) => literal === open[0])) assumed.add(open[0]);
        else undecided.push(antecedent);
      }
      waiting = undecided;
    }
    return false;
  }
}
