/** Writes a proof as the lines of a certificate. */
import { isReserved, valueOf, type Fraction, type Term, type Terms } from '@ksmt/check/kernel';
import { comparisonOf } from './comparison.js';
import { isStep, stepsOf, type Step, type StepHint } from './step.js';

/** How a term is written: words, other terms, and lists of those. */
type Layout = string | Term | readonly Layout[];

/** A term that is used twice gets a name if it is longer than this, and any term does if it is nested deeper. */
const [SHORT, DEEP] = [14, 20];

/** `firstNew` is the id of the first term that reading the script did not make. */
export function* linesOf(terms: Terms, root: Step, firstNew: number): Generator<string> {
  const steps = stepsOf([root]);
  const printer = new Printer(terms, firstNew);
  yield* printer.define(steps.flatMap((step) => [...step.clause, ...termsIn(step.hints)]));
  const names = new Map(steps.map((step, i) => [step, `s${i + 1}`]));
  const textOf = (hint: StepHint): string => {
    if (typeof hint === 'string') return quoted(hint);
    if ('length' in hint) return `[${hint.map(textOf).join(' ')}]`;
    return isStep(hint) ? (names.get(hint) ?? '') : printer.textOf(hint);
  };
  for (const step of steps)
    yield `(step ${[step, step.clause].map(textOf).join(' ')} ${[step.rule, ...step.hints.map(textOf)].join(' ')})`;
}

class Printer {
  private readonly terms: Terms;
  private readonly firstNew: number;
  private readonly texts = new Map<Term, string>();
  /** The word for each symbol and variable. */
  private readonly words = new Map<string, string>();
  private readonly taken = new Set<string>();
  private readonly declarations: string[] = [];

  constructor(terms: Terms, firstNew: number) {
    this.terms = terms;
    this.firstNew = firstNew;
  }

  /**
   * The lines that name what the steps will use. The checker orders the parts of a sum by when it first met them, so each
   * new part gets a line, in the order of its making: then the checker's terms are written as ours are.
   */
  *define(roots: readonly Term[]): Generator<string> {
    const uses = new Map<Term, number>();
    const use = (term: Term): unknown => uses.set(term, (uses.get(term) ?? 0) + 1);
    const layouts = new Map<Term, Layout>();
    roots.forEach(use);
    for (const term of uses.keys()) {
      const layout = this.layoutOf(term);
      layouts.set(term, layout);
      termsIn([layout]).forEach(use);
    }
    yield* this.declarations;
    const depths = new Map<Term, number>();
    let count = 0;
    for (const [term, layout] of [...layouts].sort(([a], [b]) => a.id - b.id)) {
      const text = this.textOf(layout);
      const depth = 1 + termsIn([layout]).reduce((most, part) => Math.max(most, depths.get(part) ?? 0), 0);
      const isPart = term.id >= this.firstNew && term.sort !== 'Bool' && term.kind !== 'sum' && text.startsWith('(');
      const isNamed = isPart || depth > DEEP || (text.length > SHORT && uses.get(term) !== 1);
      this.texts.set(term, isNamed ? `t${++count}` : text);
      if (isNamed) yield `(let t${count} ${text})`;
      else depths.set(term, depth);
    }
  }

  textOf(layout: Layout): string {
    if (typeof layout === 'string') return layout;
    return 'length' in layout
      ? `(${layout.map((part) => this.textOf(part)).join(' ')})`
      : (this.texts.get(layout) ?? '');
  }

  /** Each term in it has a smaller id. */
  private layoutOf(term: Term): Layout {
    const { terms } = this;
    const { args } = term;
    const applied = (word: string): Layout => (args.length === 0 ? word : [word, ...args]);
    const comparison = comparisonOf(term);
    if (comparison && comparison.relation !== '!=') {
      return [comparison.relation, comparison.form, comparison.limit.toString()];
    }
    switch (term.kind) {
      case 'sum': {
        const parts = args.map((arg, i) => multipleOf(term.coefficients[i], arg));
        if (term.constant.sign() !== 0 || valueOf(term)) parts.push(term.constant.toString());
        return parts.length === 1 ? parts[0] : ['+', ...parts];
      }
      case 'product':
        return ['*', ...args.flatMap((arg, i) => powerOf(arg, term.exponents[i]))];
      case 'function':
        return applied(term.name);
      case 'symbol': {
        const formula = terms.witnessed.get(term);
        return formula ? ['witness', formula] : applied(this.wordFor(term.name, term.sort, quoted(term.name)));
      }
      case 'variable':
        return this.wordFor('', term.sort, term.name);
      case 'and':
        return applied(args.length === 0 ? 'true' : 'and');
      default:
        return term === terms.false ? 'false' : applied(term.kind);
    }
  }

  private wordFor(name: string, sort: string, meaning: string): string {
    let word = this.words.get(`${sort} ${meaning}`);
    if (word !== undefined) return word;
    word = name.replace(/^\||\|$|^user /g, '');
    const isFit = /^[a-z_][\w.'-]{0,30}$/i.test(word) && !/^[stv]\d+$/.test(word) && !isReserved(word);
    if (!isFit || this.taken.has(word)) word = `v${this.words.size + 1}`;
    this.taken.add(word);
    this.words.set(`${sort} ${meaning}`, word);
    this.declarations.push(`(declare ${word} ${sort} ${meaning})`);
    return word;
  }
}

function multipleOf(coefficient: Fraction, term: Term): Layout {
  return coefficient.toString() === '1' ? term : ['*', coefficient.toString(), term];
}

function powerOf(base: Term, exponent: number): Layout[] {
  return exponent > 8 ? [['^', base, `${exponent}`]] : Array.from({ length: exponent }, () => base);
}

function termsIn(parts: readonly (StepHint | Layout)[]): Term[] {
  return parts.flatMap((part) =>
    typeof part === 'string' || 'rule' in part ? [] : 'length' in part ? termsIn(part) : part,
  );
}

function quoted(text: string): string {
  return `"${text.replace(/[^ -~]|["\\]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
}
