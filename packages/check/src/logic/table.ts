/** Keeps one copy of each node. */
import { demand, type Budget } from '../refusal.js';
import type { Shape, Sort, Term } from './term.js';

/** Engines hash no more of a key than its start, and its length. */
const LONGEST_KEY = 8000;

export class Table {
  readonly budget: Budget;
  private readonly nodes = new Map<string, Term>();
  private readonly pieces = new Map<string, number>();

  constructor(budget: Budget) {
    this.budget = budget;
  }

  protected node(shape: Shape, sort: Sort, args: readonly Term[]): Term {
    const text = `${sort} ${args.map((arg) => arg.id).join()} ${Object.values(shape).join(' ')}`;
    this.budget.spend(10 + text.length);
    const key = text.length > LONGEST_KEY ? this.abbreviate(text) : text;
    let term = this.nodes.get(key);
    if (term) return term;
    this.budget.store(400 + 12 * text.length);
    const free = new Set(args.flatMap((arg) => arg.free));
    if (shape.kind === 'forall') free.delete(args[0]);
    demand(free.size <= 1000, 'a term has more than 1000 variables of quantifiers');
    this.budget.store(8 * free.size);
    const variables = [...free];
    term = { ...shape, id: this.nodes.size, sort, args, free: variables };
    if (shape.kind === 'variable') variables.push(term);
    this.nodes.set(key, term);
    return term;
  }

  /** A short key that no other text has: the numbers of its pieces. */
  private abbreviate(text: string): string {
    let key = '';
    for (let start = 0; start < text.length; start += LONGEST_KEY) {
      const piece = text.slice(start, start + LONGEST_KEY);
      if (!this.pieces.has(piece)) this.pieces.set(piece, this.pieces.size);
      key += `${this.pieces.get(piece)} `;
    }
    return key;
  }
}
