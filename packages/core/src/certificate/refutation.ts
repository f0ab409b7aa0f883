/**
 * Refutes formulas of the checker with the ordinary search, and turns what that derived into steps. Starting from the
 * checker's own reading of the script is what spares a certificate from justifying the solver's.
 */
import { run, type Term, type Terms } from '@ksmt/check/kernel';
import { comparisonOf, type Step } from '@ksmt/elaborate';
import { Rational } from '@ksmt/linear';
import { encloseAt, LimitError, variablesOf, type Point, type UserFunction } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import type { Setting } from '../candidate.js';
import { runToEnd } from '../check.js';
import { Instance } from '../instance.js';
import type { Settings } from '../options.js';
import type { Result } from '../result.js';
import { Answers } from '../strategy/answers.js';
import { Search } from '../strategy/search.js';
import { Definitions, type Theorem } from './definitions.js';
import { Dictionary } from './dictionary.js';
import { Encoder } from './encoder.js';
import { instancesOf, type Counterexample } from './instances.js';
import { Promises, redeem } from './promises.js';
import { Recorder } from './recorder.js';
import type { TheoryBridge } from './theory.js';

/** All lemmas together may take this many times the work of the search, and this much more. */
const [SLOWDOWN, SPARE_EFFORT] = [40, 30_000_000];
const NEAR = Rational.of(1, 1000);

export class Refutation {
  readonly instance: Instance;
  private readonly settings: Settings;
  private readonly dictionary: Dictionary;
  private readonly promises: Promises;
  private readonly recorder: Recorder;
  private readonly encoder: Encoder;
  private readonly definitions: Definitions;
  private readonly compared = new Set<string>();

  constructor(
    terms: Terms,
    settings: Settings,
    functions: readonly UserFunction[],
    counterexamples: readonly Counterexample[],
  ) {
    this.settings = { ...settings, audit: false };
    // The engine makes its first clause, "true", before there is a recorder.
    const instance = (this.instance = new Instance(this.settings, {
      onClause: (clause) => this.recorder?.note(clause),
    }));
    const dictionary = (this.dictionary = new Dictionary(terms, instance, functions));
    const promises = (this.promises = new Promises({ terms, meter: instance.meter }, dictionary));
    const recorder = (this.recorder = new Recorder(terms, instance, dictionary, promises));
    this.definitions = new Definitions(terms, promises);
    this.encoder = new Encoder({
      terms,
      instance,
      dictionary,
      promises,
      recorder,
      instancesOf: (formula) => instancesOf(terms, promises, formula, counterexamples),
    });
  }

  /** `proofOf` gives the step that states a conjunct of the formulas. Throws a `LimitError` if they are not refuted. */
  search(formulas: readonly Term[], proofOf: (formula: Term) => Step, bridge?: TheoryBridge): void {
    const { instance, settings, promises } = this;
    const conjuncts = new Set(formulas.toReversed());
    const waiting = [...conjuncts];
    for (let formula = waiting.pop(); formula; formula = waiting.pop()) {
      const given = formula;
      if (given.kind !== 'and' || comparisonOf(given))
        this.encoder.assert({ formula: given, proof: promises.later(() => proofOf(given)) });
      else for (const arg of given.args.toReversed()) if (conjuncts.size < conjuncts.add(arg).size) waiting.push(arg);
    }
    const theory = bridge?.start(this.dictionary, promises);
    for (const fact of theory?.facts ?? []) this.encoder.assert(fact);
    for (;;) {
      const lacking: Theorem[] = [];
      const answers = new Objections(instance, settings, (point) => lacking.push(...this.#congruencesAt(point)) > 0);
      const result = runToEnd(new Search(instance, settings, [], [], answers, theory?.method).run());
      if (result.status === 'unsat') return;
      if (lacking.length === 0) throw new LimitError('incomplete', 'the search did not find the refutation again');
      instance.engine.backtrack(0);
      for (const theorem of lacking) this.encoder.assert(theorem);
    }
  }

  /** The step with the empty clause. */
  elaborate(): Step {
    const { refutation } = this.recorder;
    if (!refutation) throw new LimitError('incomplete', 'the search left no record of its refutation');
    this.promises.allowance = SLOWDOWN * this.instance.meter.spent + SPARE_EFFORT;
    return run(redeem(refutation));
  }

  /** For the applications that may have equal arguments and different values at the point. */
  #congruencesAt(point: Point): Theorem[] {
    const { dictionary, instance, compared } = this;
    const valueOf = (term: Term): Rational | undefined => {
      const node = term.sort === 'Bool' ? undefined : dictionary.nodeOf(term);
      if (!node || !variablesOf([node]).every((variable) => point.has(variable))) return undefined;
      return encloseAt([node], point, 64, instance.meter)[0]?.lower;
    };
    const applications = Array.from(this.encoder.applications, (term) => ({
      term,
      value: valueOf(term),
      args: term.args.map(valueOf),
    }));
    const live = applications.filter(({ term, value }) => value ?? term.sort === 'Bool');
    const isApart = (a?: Rational, b?: Rational): boolean => !!a && !!b && a.sub(b).abs().compare(NEAR) > 0;
    return live.flatMap((a, i) => {
      instance.meter.spend(0.2 * i);
      const alike = live
        .slice(0, i)
        .filter((b) => isSameFunction(a.term, b.term) && !a.args.some((arg, k) => isApart(arg, b.args[k])));
      const clash = alike.find(
        (b) => !(a.value && b.value?.equals(a.value)) && !compared.has(`${a.term.id} ${b.term.id}`),
      );
      if (clash) compared.add(`${a.term.id} ${clash.term.id}`);
      return clash ? this.definitions.congruence(a.term, clash.term) : [];
    });
  }
}

function isSameFunction(a: Term, b: Term): boolean {
  return (
    a.kind === 'symbol' &&
    b.kind === 'symbol' &&
    a.name === b.name &&
    a.sort === b.sort &&
    a.args.length === b.args.length
  );
}

/** The formulas are known to have no solution, so a point is no answer. It may show what the search has not been told. */
class Objections extends Answers {
  private readonly objects: (point: Point) => boolean;

  constructor({ calculus, meter }: Instance, settings: Settings, objects: (point: Point) => boolean) {
    super(calculus, meter, settings);
    this.objects = objects;
  }

  override offer(setting: Setting, witness: Witness): Result | undefined {
    const ends = this.objects(new Map([...setting.point, ...witness.point])) || witness.kind !== 'near';
    return ends ? { status: 'unknown', reason: 'incomplete', detail: 'a point was found' } : undefined;
  }
}
