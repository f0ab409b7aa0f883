/** The items of a certificate that follow its claim: names for terms, and steps that derive clauses. */
import type { Term } from '../logic/term.js';
import type { Terms } from '../logic/terms.js';
import { demand, Refusal } from '../refusal.js';
import { RULES } from '../rules/index.js';
import { Goal, textIn, type Hint, type Premise } from '../rules/rule.js';
import { isWord, listOf, printable, shown, wordOf, type Expression } from '../text/expressions.js';
import { isReserved, termOf } from '../text/notation.js';

/** The steps without a proof that one method of the solver made. */
export interface Holes {
  readonly method: string;
  readonly count: number;
  /** The names of the first few. */
  readonly steps: readonly string[];
}

export class Proof {
  /** Whether a step has the empty clause. */
  isClosed = false;
  readonly holes = new Map<string, Holes>();
  private readonly terms: Terms;
  private readonly given: Set<Term>;
  private readonly names = new Map<string, Term>();
  private readonly steps = new Map<string, Premise>();

  /** `assume` may state each of the formulas, and each conjunct of one. */
  constructor(terms: Terms, formulas: readonly Term[]) {
    this.terms = terms;
    this.given = new Set(formulas);
    for (const formula of this.given) if (formula.kind === 'and') for (const arg of formula.args) this.given.add(arg);
  }

  /** Throws a `Refusal` unless the item is right. */
  add([head, word, ...rest]: readonly Expression[]): void {
    const { terms } = this;
    const name = wordOf(word);
    demand(/^[a-z_][\w.'-]{0,99}$/i.test(name) && !isReserved(name), `${shown(name)} cannot be a name`);
    demand(!this.names.has(name) && !this.steps.has(name), `${shown(name)} is defined twice`);
    terms.budget.store(400);
    if (head === 'step') this.steps.set(name, this.step(name, rest));
    else if (head === 'let' && rest.length === 1) this.names.set(name, termOf(terms, rest[0], this.names));
    else if (head === 'declare' && rest.length === 2) this.names.set(name, this.declared(rest[0], rest[1]));
    else throw new Refusal(`expected a step, a let or a declare, not ${shown(head)} with ${rest.length + 1} parts`);
  }

  private declared(sort: Expression, meaning: Expression): Term {
    demand(sort === 'Real' || sort === 'Int' || sort === 'Bool', `${shown(sort)} is no sort`);
    if (/^\d{1,6}$/.test(wordOf(meaning))) return this.terms.variable(Number(meaning), sort);
    const name = textIn(this.hint(meaning));
    // Else a formula could mention its own witness.
    demand(!name.startsWith('witness'), 'a witness cannot be declared');
    return this.terms.symbol(name, sort);
  }

  private step(name: string, [literals, rule, ...written]: readonly Expression[]): Premise {
    const { terms } = this;
    demand(listOf(literals)[0] === '[', 'expected a clause in square brackets');
    const clause = Array.from(listOf(literals).slice(1), (literal) => termOf(terms, literal, this.names));
    terms.budget.store(16 * clause.length);
    const goal = new Goal(terms, clause);
    const hints = written.map((hint) => this.hint(hint));
    if (rule === 'assume') {
      demand(clause.length === 1 && hints.length === 0 && this.given.has(clause[0]), 'the script does not assert this');
    } else if (rule === 'hole') {
      const method = printable(textIn(hints[0]).slice(0, 100));
      const { count, steps } = this.holes.get(method) ?? { count: 0, steps: [] };
      this.holes.set(method, { method, count: count + 1, steps: [...steps, name].slice(0, 10) });
    } else {
      const check = RULES.get(wordOf(rule));
      demand(check, `there is no rule ${shown(rule)}`);
      check(goal, hints);
    }
    this.isClosed ||= clause.length === 0;
    return { clause };
  }

  private hint(expression: Expression): Hint {
    if (!isWord(expression) && expression[0] === '[') return expression.slice(1).map((part) => this.hint(part));
    if (isWord(expression) && expression.startsWith('"')) return unescaped(expression.slice(1, -1));
    return (isWord(expression) && this.steps.get(expression)) || termOf(this.terms, expression, this.names);
  }
}

function unescaped(text: string): string {
  return text.replace(/\\u([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
