/**
 * Lets the search for a certificate use a theory. The checker reads each of its atoms as "some number is positive". Those
 * are paired with the solver's atoms, and all that the theory says of them becomes holes.
 */
import { OPERATORS, Readings, termsBelow, type Reading, type Term, type Terms } from '@ksmt/check/kernel';
import { hole } from '@ksmt/elaborate';
import { operandsOf, Predication, subexpressions } from '@ksmt/terms';
import type { Expression, Formula, Node, VariableNode } from '@ksmt/terms';
import type { Theory, TheoryMethod } from '../strategy/theory.js';
import type { Theorem } from './definitions.js';
import { toFraction, type Dictionary } from './dictionary.js';
import type { Promises } from './promises.js';

/** What scripts call the operations, where that differs. */
const NAMES: Readonly<Record<string, string>> = { pow: '^', floor: 'to_int', iff: '=', if: 'ite', '!=': 'distinct' };

const theoryOf = (atom: Predication): Theory => atom.callee.theory as Theory;

export function theoryAtomsIn(formulas: readonly Formula[]): Predication[] {
  return subexpressions(formulas).filter(
    (part): part is Predication => part.op === 'predication' && !!part.callee.theory,
  );
}

/** The method that the holes about these atoms have. */
export function methodOf(atoms: readonly Predication[]): string {
  return `flow:${[...new Set(atoms.map((atom) => theoryOf(atom).describe(atom).name))].join()}`;
}

export class TheoryBridge {
  private readonly terms: Terms;
  private readonly readings: Readings;
  private readonly images = new Map<Expression, Reading | undefined>();
  /** The checker's number for each atom. */
  private readonly flags = new Map<Predication, Term>();

  /** `atoms` are the solver's, and `formulas` the checker's reading of the same script. */
  constructor(terms: Terms, partial: Readings['partial'], atoms: readonly Predication[], formulas: readonly Term[]) {
    this.terms = terms;
    this.readings = new Readings(terms, partial);
    const keyOf = (name: string, args: readonly (Term | undefined)[]): string =>
      [name, ...args.map((arg) => arg?.id)].join();
    const known = new Map<string, Predication>();
    for (const atom of atoms) {
      const { kind, name, operands } = theoryOf(atom).describe(atom);
      const isRead = atom.args.every((arg) => this.#termOf(arg));
      if (isRead)
        known.set(
          keyOf(
            `${kind} of |${name}|`,
            operands.map((operand) => this.#termOf(operand)),
          ),
          atom,
        );
    }
    for (const term of termsBelow(formulas)) {
      const atom = term.kind === 'symbol' && known.get(keyOf(term.name.replace(/ \d+ of /, ' of '), term.args));
      if (!atom) continue;
      // The checker may have two numbers where the solver has equal atoms.
      const copy = new Predication(atom.callee, atom.args);
      this.flags.set(copy, term);
      this.images.set(copy, this.readings.of(terms.compare(term, '>')));
    }
  }

  /** The method, and the facts that it counts on. */
  start(dictionary: Dictionary, promises: Promises): { method?: TheoryMethod; facts: Theorem[] } {
    const atoms = [...this.flags.keys()];
    if (atoms.length === 0) return { facts: [] };
    const placeOf = (atom: Predication): { node: VariableNode; args: Node[] } => ({
      node: dictionary.nodeOf(this.flags.get(atom) as Term) as VariableNode,
      args: atom.args.map((arg) => dictionary.nodeOf(this.#termOf(arg) as Term)),
    });
    const method = theoryOf(atoms[0]).start(atoms, placeOf);
    const implications = atoms.map((atom) => atom.implies(theoryOf(atom).describe(atom).implied));
    const facts = [...implications, ...method.axioms].flatMap((fact) => {
      const formula = this.#termOf(fact);
      return formula ? { formula, proof: promises.later(() => hole([formula], methodOf(theoryAtomsIn([fact])))) } : [];
    });
    return { method, facts };
  }

  #termOf(root: Expression): Term | undefined {
    const { images } = this;
    for (const part of subexpressions([root], (each) => images.has(each))) {
      const args = operandsOf(part).map((operand) => images.get(operand));
      images.set(part, args.every((arg) => arg !== undefined) ? this.#read(part, args) : undefined);
    }
    const image = images.get(root);
    return image && (image.sort === 'Bool' ? image.holds : image.value);
  }

  #read(part: Expression, args: readonly Reading[]): Reading | undefined {
    const { terms, readings } = this;
    if (part.op === 'constant') return readings.of(terms.number(toFraction(part.value)));
    if (part.op === 'variable') return readings.of(terms.symbol(`|${part.name}|`, part.sort));
    const name = part.op === 'compare' ? part.relation : part.op === 'truth' ? String(part.value) : part.op;
    return OPERATORS.get(NAMES[name] ?? name)?.[2](readings, args);
  }
}
