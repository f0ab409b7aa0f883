/**
 * Reads a term without recursion. Each open parenthesis is a frame on a stack; a finished term is handed to the frame
 * on top, which either waits for another or closes and yields its own. `let` binds names to the terms themselves, so
 * what it shares stays shared. An `exists` with only `and` and `or` above it just introduces new variables; each frame
 * knows whether it is in such a place. Any other quantifier is left to the solver.
 */
import { exists, Quantified, Variable, type Expression, type Formula, type Term } from '@ksmt/terms';
import { quoted } from '../text/error.js';
import { grouped } from '../text/limits.js';
import type { Tokens } from '../text/tokens.js';
import { divisibleBy } from './builtins.js';
import { flowSyntaxOf, skipPrecision, type ReadTerm } from './flow-syntax.js';
import type { Callee } from './macro.js';
import { refusalOf } from './out-of-scope.js';
import { isEmpty, limited, limitsOf, readRange, type Limit, type Range } from './ranges.js';
import type { Scope } from './scope.js';
import { describeMismatch, fits, signatureOf, widerOf, type Sort, type Sorted, type WrittenSort } from './signature.js';
import { readSort, readSortedNames } from './sorts.js';

type Frame = ApplicationFrame | LetFrame | BodyFrame;

interface Opening {
  readonly start: number;
  /** Whether making this term true can only help to make the assertion true. */
  readonly isPositive: boolean;
}

interface ApplicationFrame extends Opening {
  readonly kind: 'application';
  readonly name: string;
  readonly callee: Callee;
  /** Where its arguments begin on the stack of operands. */
  readonly base: number;
  /** The widest of their sorts so far. */
  sort: WrittenSort;
}

/** A `let` whose bindings are being read. They are parallel: none is in force until all are known. */
interface LetFrame extends Opening {
  readonly kind: 'bindings';
  readonly values: Map<string, Sorted>;
  name: string;
}

/** A form with one term inside. */
interface BodyFrame extends Opening {
  readonly kind: 'let' | Quantified['op'] | 'root-obj' | '!' | 'as' | 'parentheses';
  readonly bound: readonly string[];
  /** What the names stand for, unless they are those of a `let`, or witnesses. */
  readonly variables?: Quantified['variables'];
  readonly limits?: readonly Limit[];
  /** How many witnesses there were when the frame opened. */
  readonly witnesses: number;
}

export class TermReader {
  /** The name that `:named` gave to the whole of the last term. */
  name: string | undefined;
  /** The sort of the last term. */
  sort: WrittenSort = 'Bool';
  private readonly scope: Scope;
  private readonly tokens: Tokens;
  private readonly frames: Frame[] = [];
  private readonly operands: Expression[] = [];
  private isAsserted = false;
  private readonly isInRange: boolean;

  constructor(scope: Scope, isInRange = false) {
    this.isInRange = isInRange;
    this.scope = scope;
    this.tokens = scope.tokens;
  }

  /** Reads a term that must have that sort; `role` says what the term is for, in an error. */
  readOfSort(sort: Sort, role: string, isAsserted = false): Expression {
    const { start } = this.tokens;
    const term = this.read(isAsserted);
    this.#checkSort(term, sort, role, start);
    return term;
  }

  read(isAsserted = false): Expression {
    const { frames, tokens } = this;
    this.isAsserted = isAsserted;
    for (;;) {
      let { start } = tokens;
      let term = tokens.accept('(') ? this.#open(start) : this.#atom();
      while (term) {
        if (frames.length === 0) return term;
        const frame = frames[frames.length - 1];
        term = this.#receive(frame, term, start);
        start = frame.start;
        if (term) frames.pop();
      }
    }
  }

  #atom(): Expression {
    const named = this.scope.value();
    this.tokens.advance();
    return this.#finish(named.value, named.sort);
  }

  #finish(term: Expression, sort: WrittenSort): Expression {
    this.name = undefined;
    this.sort = sort;
    return term;
  }

  /** Reads what follows an opening parenthesis, up to the first term inside. Returns the term if there is none. */
  #open(start: number): Expression | undefined {
    const { scope, tokens } = this;
    if (tokens.is('word') && this.#openSpecialForm(start)) return undefined;
    const callee = scope.callee();
    if (callee) return this.#openApplication(callee, start);
    if (tokens.is('word') && tokens.text === 'forall_t' && !scope.valueNamed(tokens.text)) return this.#readFlow(start);
    if (tokens.is('word') && tokens.text === 'root-obj' && !scope.valueNamed(tokens.text)) this.#openRoot(start);
    else this.#openBody('parentheses', start);
    return undefined;
  }

  #readFlow(start: number): Expression {
    return this.#finish(flowSyntaxOf(this.scope).formula(this.scope, termsOf(this.scope), start), 'Bool');
  }

  #openSpecialForm(start: number): boolean {
    const { tokens } = this;
    const form = tokens.text;
    const isQuantifier = form === 'exists' || form === 'forall';
    if (form !== 'let' && !isQuantifier && form !== '!' && form !== 'as' && form !== '_') return false;
    if (form === '_') this.#openIndexed();
    else if (isQuantifier) this.#openQuantifier(form, start);
    else {
      tokens.advance();
      if (form === 'let') this.#openLet(start);
      else this.#openBody(form, start);
    }
    return true;
  }

  #openApplication(callee: Callee, start: number): Expression | undefined {
    const { tokens } = this;
    const name = tokens.text;
    const isPositive = this.#isInPositivePlace();
    const base = this.operands.length;
    const frame: Frame = { kind: 'application', start, isPositive, name, callee, base, sort: 'numeral' };
    tokens.advance();
    if (name === '=' && tokens.is('[')) return this.#readFlow(start);
    if (!tokens.accept(')')) {
      this.frames.push(frame);
      return undefined;
    }
    const named = this.scope.valueNamed(name);
    return named ? this.#finish(named.value, named.sort) : this.#closeApplication(frame);
  }

  /** `((_ divisible n) term)` is the only indexed function, and its outer parenthesis is open already. */
  #openIndexed(): void {
    const { tokens } = this;
    tokens.advance();
    const span = tokens.span();
    const name = tokens.symbol();
    const outer = this.frames.pop();
    if (name !== 'divisible' || outer?.kind !== 'parentheses') {
      throw tokens.error(refusalOf('term', name) ?? `unknown indexed name ${quoted(name)}`, span);
    }
    expectPositive(tokens);
    const callee = divisibleBy(this.#atom() as Term);
    tokens.expect(')');
    const base = this.operands.length;
    this.frames.push({
      kind: 'application',
      start: outer.start,
      isPositive: false,
      name,
      callee,
      base,
      sort: 'numeral',
    });
  }

  #openLet(start: number): void {
    this.tokens.expect('(', 'a list of bindings, such as ((a (+ x 1)))');
    const frame: LetFrame = {
      kind: 'bindings',
      start,
      isPositive: this.#isInPositivePlace(),
      values: new Map(),
      name: '',
    };
    this.frames.push(frame);
    this.#nextBinding(frame);
  }

  #nextBinding(frame: LetFrame): void {
    const { tokens } = this;
    if (tokens.accept(')')) {
      this.frames.pop();
      frame.values.forEach((value, name) => this.scope.bind(name, value));
      this.#openBody('let', frame.start, [...frame.values.keys()]);
      return;
    }
    tokens.expect('(', 'a binding, such as (a (+ x 1))');
    if (tokens.isSymbol() && frame.values.has(tokens.text)) throw tokens.error(`${quoted(tokens.text)} is bound twice`);
    frame.name = tokens.symbol();
  }

  #openQuantifier(kind: Quantified['op'], start: number): void {
    const { scope, tokens } = this;
    const isOutermost = kind === 'exists' && this.#isInPositivePlace();
    tokens.advance();
    const [variables, limits]: [Quantified['variables'][number][], Limit[]] = [[], []];
    const sorts = readSortedNames(tokens, scope.symbols, (name, sort) => {
      const range = sort !== 'Bool' && tokens.is('[') ? this.#range(name) : {};
      const variable = scope.bindVariable(name, sort, isOutermost ? 'witness' : 'bound');
      variables.push(variable);
      limits.push(...limitsOf(variable as Variable, range));
    });
    this.#openBody(kind, start, [...sorts.keys()], isOutermost ? undefined : variables, limits);
  }

  /** Its ends may use the variables before it. */
  #range(name: string): Range {
    const { scope, tokens } = this;
    const { start } = tokens;
    if (this.isInRange) throw tokens.error('a range cannot stand inside another');
    tokens.advance();
    const range = readRange(scope, () => new TermReader(scope, true).readOfSort('Real', 'a bound') as Term);
    if (!isEmpty(range, scope.symbols.budget.meter)) return range;
    throw tokens.error(`the range of ${quoted(name)} is empty`, tokens.spanSince(start));
  }

  #openRoot(start: number): void {
    const x = new Variable('x', 'Real');
    this.tokens.advance();
    this.scope.bind('x', { value: x, sort: 'Real' });
    this.#openBody('root-obj', start, ['x'], [x]);
  }

  #openBody(
    kind: BodyFrame['kind'],
    start: number,
    bound: readonly string[] = [],
    variables?: BodyFrame['variables'],
    limits?: readonly Limit[],
  ): void {
    const witnesses = this.scope.witnesses.length;
    this.frames.push({
      kind,
      start,
      isPositive: !variables && this.#isInPositivePlace(),
      bound,
      variables,
      limits,
      witnesses,
    });
  }

  #isInPositivePlace(): boolean {
    if (this.frames.length === 0) return this.isAsserted;
    const frame = this.frames[this.frames.length - 1];
    if (!frame.isPositive || frame.kind === 'bindings') return false;
    return frame.kind !== 'application' || ('build' in frame.callee && (frame.name === 'and' || frame.name === 'or'));
  }

  /** Gives a frame the term that was read from `start`. Returns the frame's own term if that closes it. */
  #receive(frame: Frame, term: Expression, start: number): Expression | undefined {
    if (frame.kind === 'application') return this.#receiveArgument(frame, term, start);
    if (frame.kind !== 'bindings') return this.#closeBody(frame, term, start);
    frame.values.set(frame.name, { value: term, sort: this.sort });
    this.tokens.expect(')', "')' to end the binding");
    this.#nextBinding(frame);
    return undefined;
  }

  #receiveArgument(frame: ApplicationFrame, term: Expression, start: number): Expression | undefined {
    const { operands } = this;
    const index = operands.length - frame.base;
    const sort = frame.callee.expects(index, index > 0 ? operands[operands.length - 1] : term);
    if (sort && !fits(term, sort) && index < frame.callee.most) {
      this.#checkSort(term, sort, `argument ${index + 1} of ${quoted(frame.name)}`, start);
    }
    operands.push(term);
    frame.sort = widerOf(frame.sort, this.sort);
    if (index > 0 && this.tokens.is('[') && /^[<=>]=?$/.test(frame.name)) skipPrecision(this.tokens);
    return this.tokens.accept(')') ? this.#closeApplication(frame) : undefined;
  }

  #closeApplication({ name, callee, base, start, sort }: ApplicationFrame): Expression {
    const args = this.operands.splice(base);
    if (args.length < callee.fewest || args.length > callee.most) {
      const reason = `${quoted(name)} takes ${describeArity(callee, args.length)}, not ${grouped(args.length)}`;
      throw this.tokens.error(reason, this.tokens.spanSince(start));
    }
    const meant = (sort === 'Real' && 'onReals' in callee && callee.onReals) || callee;
    const term = this.scope.apply(meant, args, start);
    return this.#finish(term, callee.sort ?? (term.sort === 'Int' ? sort : term.sort));
  }

  #closeBody(frame: BodyFrame, term: Expression, start: number): Expression {
    const { tokens, scope } = this;
    if (frame.kind === 'parentheses' && !tokens.is(')')) {
      throw tokens.error(`${quoted(tokens.textSince(start))} is not a function`, tokens.spanSince(start));
    }
    const { kind } = frame;
    let result = term;
    if (kind === 'exists' || kind === 'forall') result = this.#quantify(kind, frame, term, start);
    else if (kind === 'root-obj') result = this.#takeRoot(frame, term, start);
    else if (kind === 'as') this.#checkSort(term, (this.sort = readSort(tokens, scope.symbols)), 'this term', start);
    else if (kind === '!') this.#readAttributes(term, frame);
    tokens.expect(')', `')' to end the '${kind}'`);
    scope.unbind(frame.bound);
    return result;
  }

  #quantify(op: Quantified['op'], { variables, limits = [] }: BodyFrame, body: Expression, start: number): Expression {
    this.#checkSort(body, 'Bool', `the body of '${op}'`, start);
    if (!variables && limits.length === 0) return body;
    // As an application, it is made again from each call of a definition that it stands in.
    const build = (args: readonly Expression[]): Formula =>
      variables ? new Quantified(op, variables, limited(op, limits, args)) : limited(op, limits, args);
    const operands = [body, ...limits.map(({ end }) => end)];
    return this.#finish(this.scope.apply({ ...signatureOf(['Bool'], 'Bool'), build }, operands, start), 'Bool');
  }

  #takeRoot({ variables = [], start: opening }: BodyFrame, polynomial: Expression, start: number): Expression {
    this.#checkSort(polynomial, 'Real', "the polynomial of 'root-obj'", start);
    expectPositive(this.tokens);
    const index = Number(this.tokens.take());
    return this.#finish(this.scope.root(polynomial as Term, variables[0] as Variable, index, opening), 'Real');
  }

  #readAttributes(instance: Expression, frame: BodyFrame): void {
    const { tokens, scope } = this;
    do {
      if (tokens.expect('keyword', 'an attribute, such as :named') !== ':named') {
        if (!tokens.is('keyword') && !tokens.is(')')) tokens.skip();
      } else if (scope.recording) {
        throw tokens.error('a term cannot be named inside a function with parameters');
      } else {
        this.name = scope.newName();
        const witnesses = scope.witnesses.slice(frame.witnesses);
        const value = witnesses.length === 0 ? instance : exists(witnesses, instance as Formula);
        scope.add(this.name, { kind: 'label', value, instance, sort: this.sort });
      }
    } while (!tokens.is(')'));
  }

  #checkSort(term: Expression, sort: Sort, role: string, start: number): void {
    if (!fits(term, sort))
      throw this.tokens.error(`${role} ${describeMismatch(term, sort)}`, this.tokens.spanSince(start));
  }
}

export function termsOf(scope: Scope): ReadTerm {
  return (sort, role) => new TermReader(scope).readOfSort(sort, role);
}

function expectPositive(tokens: Tokens): void {
  if (!tokens.is('word') || !/^[1-9]\d*$/.test(tokens.text)) throw tokens.unexpected('a positive whole number');
}

function describeArity({ fewest, most }: Callee, given: number): string {
  const bound = given < fewest ? fewest : most;
  const qualifier = fewest === most ? '' : given < fewest ? 'at least ' : 'at most ';
  return `${qualifier}${grouped(bound)} argument${bound === 1 ? '' : 's'}`;
}
