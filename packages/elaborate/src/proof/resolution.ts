/** Finds the hints of a `resolve` step, by unit propagation with a record of its reasons. */
import { termsBelow, type Term, type Terms } from '@ksmt/check/kernel';
import type { Step } from './step.js';

/** A step, or one of the clauses that tie a conjunction to its arguments. */
interface Source {
  readonly clause: readonly Term[];
  readonly hint: Step | Term;
  /** How many of its literals are not false yet. */
  open: number;
}

const atomOf = (literal: Term): Term => (literal.kind === 'not' ? literal.args[0] : literal);
const isConnective = (term: Term): boolean => term.kind === 'and' || term.kind === 'not';

/**
 * Derives the clause from the premises and the meaning of the conjunctions in them, down to `depth` levels. The step that
 * comes back has only the literals that were needed, and may be one of the premises.
 */
export function propagate(
  terms: Terms,
  clause: readonly Term[],
  premises: readonly Step[],
  depth = 1,
): Step | undefined {
  const sources = premises.map((step) => sourceOf(step.clause, step));
  for (const gate of gatesIn([clause, ...premises.map((step) => step.clause)].flat(), depth)) {
    sources.push(sourceOf([gate, ...gate.args.map((arg) => terms.not(arg))], gate));
    for (const arg of gate.args) sources.push(sourceOf([terms.not(gate), arg], gate));
  }
  const uses = new Map<Term, Source[]>();
  for (const source of sources) {
    terms.budget.spend(3 * source.clause.length);
    for (const literal of source.clause) if (!uses.get(literal)?.push(source)) uses.set(literal, [source]);
  }
  /** Each false literal, in order, with what made its negation true. */
  const reasons = new Map<Term, Source | undefined>([[terms.false, undefined]]);
  for (const literal of clause) {
    if (reasons.has(terms.not(literal))) {
      return {
        clause: [literal, terms.not(literal)].filter((each) => each !== terms.false),
        rule: 'resolve',
        hints: [],
      };
    }
    reasons.set(literal, undefined);
  }
  const visit = (source: Source): boolean => {
    const open = source.clause.find((literal) => !reasons.has(literal));
    if (open && !reasons.has(terms.not(open))) reasons.set(terms.not(open), source);
    return !open;
  };
  for (const source of sources) if (source.open <= 1 && visit(source)) return explain(terms, source, reasons);
  for (const literal of reasons.keys()) {
    for (const source of uses.get(literal) ?? []) {
      if (--source.open <= 1 && visit(source)) return explain(terms, source, reasons);
    }
  }
  return undefined;
}

/** As `propagate`, where the clause is known to follow. */
export function resolve(terms: Terms, clause: readonly Term[], premises: readonly Step[], depth = 1): Step {
  const step = propagate(terms, clause, premises, depth);
  if (!step) throw new Error('a clause does not follow from its premises by unit propagation');
  return step;
}

function sourceOf(literals: readonly Term[], hint: Step | Term): Source {
  const clause = [...new Set(literals)];
  return { clause, hint, open: clause.length };
}

function gatesIn(literals: readonly Term[], depth: number): Term[] {
  const isGate = (term: Term): boolean => term.kind === 'and' && term.args.length > 0;
  if (depth === Infinity) return termsBelow(literals, isConnective).filter(isGate);
  const gates = new Set<Term>();
  for (let level = 0, next = literals; level < depth; level++) {
    const fresh = [...new Set(next.map(atomOf))].filter((term) => isGate(term) && !gates.has(term));
    for (const gate of fresh) gates.add(gate);
    next = fresh.flatMap((gate) => gate.args);
  }
  return [...gates];
}

function explain(terms: Terms, conflict: Source, reasons: ReadonlyMap<Term, Source | undefined>): Step {
  const needed = new Set(conflict.clause);
  const [clause, hints]: [Term[], (Step | Term)[]] = [[], [conflict.hint]];
  for (const [literal, source] of [...reasons].reverse()) {
    if (!needed.has(literal) || literal === terms.false) continue;
    if (!source) clause.push(literal);
    else if (source.hint !== hints.at(-1)) hints.push(source.hint);
    for (const other of source?.clause ?? []) needed.add(other);
  }
  const [only] = hints;
  if (hints.length === 1 && 'rule' in only && only.clause.length === clause.length) return only;
  return { clause: clause.reverse(), rule: 'resolve', hints: hints.reverse() };
}
