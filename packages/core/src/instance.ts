/**
 * The assertions in separated linear form, with everything learnt about them. An assertion that may be withdrawn, or
 * named in a core, has a selector: a literal that each check assumes, and whose negation is in the assertion's clauses.
 * Resolution carries that negation into every clause derived from them, so a learnt clause stays valid whatever is
 * withdrawn, and the last resolvent of an `unsat` names the assertions that it rests on.
 */
import { Cuts } from '@ksmt/linearise';
import { Graph, Meter, Random, type Formula } from '@ksmt/terms';
import type { AuditHooks, AuditStarter } from './audit/hooks.js';
import { Calculus } from './calculus.js';
import { Atoms } from './form/atoms.js';
import { Circuit } from './form/circuit.js';
import { clausesOf } from './form/clauses.js';
import type { Workshop } from './form/domains.js';
import { opposite, variableOf, type Literal } from './form/literal.js';
import { Translator, type Guarding } from './form/translator.js';
import type { Aim } from './optimise/aim.js';
import type { Settings } from './options.js';
import { INPUT, type Clause } from './search/clause.js';
import { Engine } from './search/engine.js';

export interface Assertion {
  readonly formula: Formula;
  readonly tracked: boolean;
  /** The `push` that it belongs to, if any. Scopes are compared by identity. */
  readonly scope: object | undefined;
}

interface Loaded {
  readonly assertion: Assertion;
  readonly selector: Literal | undefined;
  readonly clauses: readonly Literal[][];
}

/** For the stepping API and for certificates, which read the clauses, and keep variables as the user wrote them. */
export interface Stepper {
  readonly onClause: (clause: Clause) => void;
  readonly guarding?: Guarding;
}

export class Instance implements Workshop {
  readonly graph: Graph;
  readonly circuit = new Circuit();
  readonly atoms: Atoms;
  readonly translator: Translator;
  readonly engine: Engine;
  readonly calculus: Calculus;
  readonly meter = new Meter(() => this.poll());
  readonly random: Random;
  readonly auditor: AuditHooks | undefined;
  /** Called as work is done; it may throw to stop the work, after which the instance is of no further use. */
  poll: () => void = () => {};
  /** Present while an objective is optimised. */
  aim: Aim | undefined;
  /** The factors on the methods' effort in the current check. */
  shares: Readonly<Record<string, number | undefined>> = {};
  /** The literals that say that a division or a power is an ordinary one. */
  readonly ordinary = new Set<Literal>();
  private readonly eliminates: boolean;
  private readonly loaded: Loaded[] = [];
  private readonly definitions: Literal[][] = [];
  private readonly selectors = new WeakMap<object, Literal>();
  private cutter: Cuts | undefined;

  constructor({ linearisation, seed, partial, audit }: Settings, stepper?: Stepper) {
    const auditor = (this.auditor = audit ? (audit as AuditStarter).start(this) : undefined);
    this.graph = auditor?.graph ?? new Graph();
    this.eliminates = linearisation === 'auto' && !stepper;
    this.atoms = new Atoms(this.graph, this.circuit, linearisation === 'auto');
    this.translator = new Translator(this, this.meter, partial === 'unspecified', stepper?.guarding);
    this.random = new Random(seed);
    const observers = [auditor && ((clause: Clause) => auditor.check(clause)), stepper?.onClause].filter(
      (f) => f !== undefined,
    );
    const observe = (clause: Clause): void => observers.forEach((observer) => observer(clause));
    this.engine = new Engine(this.circuit, this.graph, this.meter, observers.length > 0 ? observe : undefined);
    this.calculus = new Calculus(this.engine, this);
  }

  get cuts(): Cuts {
    return (this.cutter ??= new Cuts(this.graph));
  }

  /** An estimate of the memory in use, in bytes. */
  get footprint(): number {
    return 600 * this.graph.size + 1000 * this.circuit.size + 60 * this.engine.storedLiterals;
  }

  /** Makes these the assertions, keeping those that the last call began with. It pauses after each. */
  *load(assertions: readonly Assertion[]): Generator<undefined, void> {
    const { loaded } = this;
    this.engine.backtrack(0);
    let kept = Math.min(loaded.length, assertions.length);
    while (kept > 0 && loaded[kept - 1].assertion !== assertions[kept - 1]) kept--;
    for (const selector of new Set(loaded.splice(kept).map((entry) => entry.selector))) {
      if (selector !== undefined) this.engine.add([opposite(selector)], INPUT);
    }
    const fresh = assertions.slice(kept);
    if (this.eliminates) this.#eliminate(fresh.filter(({ tracked, scope }) => !tracked && !scope));
    for (const assertion of fresh) {
      const selector = this.#selectorOf(assertion);
      const clauses = clausesOf(this.circuit, this.translate(assertion.formula));
      for (const clause of clauses)
        this.engine.add(selector === undefined ? clause : [...clause, opposite(selector)], INPUT);
      loaded.push({ assertion, selector, clauses });
      yield;
    }
  }

  /** A literal that can be true exactly when the formula is. */
  translate(formula: Formula): Literal {
    const literal = this.translator.translate(formula);
    const { definitions } = this.translator.terms;
    for (const definition of definitions.splice(0)) clausesOf(this.circuit, definition).forEach((c) => this.define(c));
    return literal;
  }

  /** Makes the search try the ordinary case of each new division and power first. */
  favourOrdinaryCases(): void {
    const { favoured } = this.translator.terms;
    for (const literal of favoured) this.ordinary.add(literal);
    this.engine.activate(favoured);
    for (const first of favoured.splice(0)) {
      this.engine.order.offer(first);
      this.engine.order.bump(variableOf(first));
    }
  }

  /** Adds for good a clause that only restricts helper variables, and that every solution can be extended to meet. */
  define(clause: Literal[]): void {
    this.definitions.push(clause);
    this.engine.add(clause, INPUT);
  }

  /** The clauses that a model must meet. */
  inputClauses(): Literal[][] {
    return [...this.loaded.flatMap((entry) => entry.clauses), ...this.definitions];
  }

  /** The selectors to assume, each with the formula that it stands for in a core, if any. */
  assumptions(): [Literal, Formula | undefined][] {
    const assumptions = new Map<Literal, Formula | undefined>();
    for (const { selector, assertion } of this.loaded) {
      if (selector !== undefined) assumptions.set(selector, assertion.tracked ? assertion.formula : undefined);
    }
    return [...assumptions];
  }

  #eliminate(permanent: readonly Assertion[]): void {
    const formulas = permanent.map(({ formula }) => formula);
    for (const elimination of this.translator.variables.eliminate(formulas, this.meter)) {
      this.auditor?.checkElimination(elimination);
    }
  }

  #selectorOf(assertion: Assertion): Literal | undefined {
    const owner = assertion.tracked ? assertion : assertion.scope;
    if (!owner) return undefined;
    if (!this.selectors.has(owner)) {
      const name = assertion.tracked ? `assertion#${this.loaded.length + 1}` : `scope#${this.loaded.length + 1}`;
      this.selectors.set(owner, this.circuit.free(name));
    }
    return this.selectors.get(owner);
  }
}
