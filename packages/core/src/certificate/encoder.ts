/**
 * Puts formulas of the checker into separated linear form, much as the translator does for the solver's own, and promises
 * for each a proof that it implies its image. Most polynomial formulas are their own image, and need none.
 */
import { bodyAt, factorsOf, run, type Call, type Term, type Terms } from '@ksmt/check/kernel';
import { comparisonOf } from '@ksmt/elaborate';
import { clausesOf } from '../form/clauses.js';
import { FALSE, opposite, TRUE, variableOf, type Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import { Definitions, type Theorem } from './definitions.js';
import type { Dictionary } from './dictionary.js';
import { ordinaryCaseOf } from './ordinary.js';
import type { Promised, Promises } from './promises.js';
import type { Recorder } from './recorder.js';

interface Image {
  readonly literal: Literal;
  /** That the formula implies the literal, if the two differ. */
  readonly proof?: Promised;
}

export interface Tools {
  readonly terms: Terms;
  readonly instance: Instance;
  readonly dictionary: Dictionary;
  readonly promises: Promises;
  readonly recorder: Recorder;
  /** The instances of a `forall` that the search is to know. */
  readonly instancesOf: (formula: Term) => readonly Theorem[];
}

export class Encoder {
  /** The uninterpreted functions that were met, with their arguments. */
  readonly applications = new Set<Term>();
  private readonly tools: Tools;
  private readonly definitions: Definitions;
  private readonly images = new Map<Term, Image>();
  private readonly directImages = new Map<Term, Image>();
  private readonly helpers = new Map<Term, Image>();

  constructor(tools: Tools) {
    this.tools = tools;
    this.definitions = new Definitions(tools.terms, tools.promises);
  }

  /** Adds a formula that has a proof to the search. */
  assert({ formula, proof }: Theorem): void {
    const image = run(this.#encode(formula));
    this.#load(image.literal, [proof, image.proof]);
  }

  #load(literal: Literal, premises: readonly (Promised | undefined)[]): void {
    const { instance, dictionary, promises, recorder } = this.tools;
    const whole = promises.follows(
      () => [dictionary.formulaOf(literal)],
      () => premises,
    );
    for (const clause of clausesOf(instance.circuit, literal)) recorder.define(clause, whole);
  }

  *#encode(formula: Term): Call<Image> {
    let image = this.images.get(formula);
    if (image) return image;
    const { terms, instance, dictionary } = this.tools;
    const core = formula.kind === 'not' ? formula.args[0] : formula;
    instance.meter.spend(1);
    if (comparisonOf(formula)) image = yield this.#comparison(formula);
    else if (core.kind === 'and') image = yield this.#connective(formula, (part) => this.#encode(part));
    else if (core.kind === 'forall') image = yield this.#quantifier(formula);
    else {
      const literal = dictionary.bind(instance.circuit.free(`t${core.id}`), core);
      this.images.set(core, { literal }).set(terms.not(core), { literal: opposite(literal) });
      if (core.args.length > 0) this.applications.add(core);
      return this.images.get(formula) as Image;
    }
    this.images.set(formula, image);
    return image;
  }

  /** A conjunction or a disjunction. The proof may also suppose the conditions. */
  *#connective(formula: Term, encode: (part: Term) => Call<Image>, conditions: readonly Term[] = []): Call<Image> {
    const { terms, instance } = this.tools;
    const parts = formula.kind === 'and' ? formula.args : formula.args[0].args.map((arg) => terms.not(arg));
    const images: Image[] = [];
    for (const part of parts) images.push(yield encode(part));
    const literals = images.map((image) => image.literal);
    const literal = formula.kind === 'and' ? instance.circuit.and(literals) : instance.circuit.or(literals);
    return this.#implied(
      formula,
      literal,
      images.map((image) => image.proof),
      conditions,
    );
  }

  *#quantifier(formula: Term): Call<Image> {
    const { terms, instance, promises, instancesOf } = this.tools;
    const consequences = formula.kind === 'forall' ? [...instancesOf(formula)] : [];
    if (formula.kind === 'not') {
      const [universal] = formula.args;
      const failure = terms.not(bodyAt(terms, universal, terms.witness(universal)));
      consequences.push({ formula: failure, proof: promises.of([universal, failure], 'witness', universal) });
    }
    const images: Image[] = [];
    for (const consequence of consequences) images.push(yield this.#encode(consequence.formula));
    const literal = instance.circuit.and(images.map((image) => image.literal));
    return this.#implied(
      formula,
      literal,
      [...consequences, ...images].map((each) => each.proof),
    );
  }

  /** It holds in the ordinary case, or a fact of that case fails. Then the search is told the rest. */
  *#comparison(formula: Term, own?: Term): Call<Image> {
    const { terms, instance, dictionary, promises, recorder } = this.tools;
    const { circuit } = instance;
    const ordinary = ordinaryCaseOf(terms, dictionary, formula, own);
    if (!ordinary) return yield this.#inDomain(formula, formula, [], FALSE, [], own);
    const failures: Image[] = [];
    for (const fact of ordinary.facts) failures.push(yield this.#direct(terms.not(fact)));
    const literals = failures.map((failure) => failure.literal);
    instance.translator.terms.favoured.push(...literals.map(opposite));
    const gist = circuit.or(literals);
    const general = yield this.#inDomain(formula, formula, [], FALSE, [], own);
    const deferred = circuit.create({
      kind: 'deferred',
      gist,
      implied: circuit.and([gist, general.literal]),
      revealed: false,
    });
    dictionary.bind(deferred, terms.and([dictionary.formulaOf(gist), formula]));
    recorder.reasons.set(variableOf(deferred), general.proof);
    const proofs = [promises.later(() => ordinary.step), ...failures.map((failure) => failure.proof)];
    return yield this.#inDomain(formula, ordinary.formula, ordinary.facts, deferred, proofs, own);
  }

  /**
   * The solver's constraints say that their terms are defined, and the checker's functions are total. So the image of
   * `formula` is: `reading` holds, with the facts and the domains; or some domain is left; or `otherwise`.
   */
  *#inDomain(
    formula: Term,
    reading: Term,
    facts: readonly Term[],
    otherwise: Literal,
    given: readonly (Promised | undefined)[],
    own?: Term,
  ): Call<Image> {
    const { terms, instance, dictionary } = this.tools;
    const { circuit } = instance;
    const known = this.#consequencesOf(facts);
    const domains = dictionary.domainsOf([reading, ...facts]).filter((domain) => !known.has(domain));
    const [inside, outside, helpers]: Image[][] = [[], [], []];
    for (const each of [reading, ...facts, ...domains]) inside.push(yield this.#direct(each));
    for (const domain of domains) outside.push(yield this.#direct(terms.not(domain)));
    for (const term of dictionary.surfaceOf([reading, ...facts])) {
      if (term !== own && term.args.length > 0 && dictionary.isOpaque(term)) helpers.push(yield this.#helper(term));
    }
    const literalsOf = (images: readonly Image[]): Literal[] => images.map((image) => image.literal);
    const cases = circuit.or([circuit.and(literalsOf(inside)), ...literalsOf(outside), otherwise]);
    const proofs = [...inside, ...outside, ...helpers].map((image) => image.proof);
    return this.#implied(formula, circuit.and([cases, ...literalsOf(helpers)]), [
      ...given,
      ...known.values(),
      ...proofs,
    ]);
  }

  /** The facts, their conjuncts, and that no factor of a product is zero if the product is not. */
  #consequencesOf(facts: readonly Term[]): Map<Term, Promised | undefined> {
    const { terms, promises } = this.tools;
    const known = new Map<Term, Promised | undefined>();
    for (const fact of facts) {
      for (const conjunct of fact.kind === 'and' ? [fact, ...fact.args] : [fact]) known.set(conjunct, undefined);
      const comparison = comparisonOf(fact);
      if (comparison?.relation !== '!=' || comparison.limit.sign() !== 0) continue;
      for (const [factor] of factorsOf(comparison.form)) {
        const nonZero = terms.not(terms.compare(factor, '='));
        if (!known.has(nonZero))
          known.set(nonZero, promises.of([terms.not(fact), nonZero], 'rewrite', fact, [factor, terms.number(0)]));
      }
    }
    return known;
  }

  /** Comparisons as the solver's constraints, with no cases. The proof supposes the domains. */
  *#direct(formula: Term): Call<Image> {
    let image = this.directImages.get(formula);
    if (image) return image;
    const { terms, instance, dictionary, promises } = this.tools;
    const comparison = comparisonOf(formula);
    const domains = dictionary.domainsOf([formula]);
    if (comparison) {
      const { term, relation } = dictionary.constraintOf(comparison);
      const literal = instance.atoms.holds(term, relation);
      const supposed = [formula, ...domains];
      const links = (): Promised[] => {
        const goal = dictionary.formulaOf(literal);
        const goals = goal.kind === 'and' && !comparisonOf(goal) ? goal.args : [goal];
        const open = goals.filter((each) => !supposed.includes(each));
        return open.map((each) =>
          promises.later(() => promises.lemma([...supposed.map((s) => terms.not(s)), each], 'simplifier')),
        );
      };
      image =
        dictionary.formulaOf(literal) === formula
          ? { literal }
          : { literal, proof: promises.follows(this.#clauseOf(supposed, literal), links) };
    } else image = yield this.#connective(formula, (part) => this.#direct(part), domains);
    this.directImages.set(formula, image);
    return image;
  }

  /** What defines an opaque term. If that is linear it is added for good, so the atoms above it need not repeat it. */
  *#helper(term: Term): Call<Image> {
    let image = this.helpers.get(term);
    if (image) return image;
    const { terms, instance, dictionary, promises } = this.tools;
    if (term.kind === 'symbol') this.applications.add(term);
    const encode = (part: Term): Call<Image> => {
      const mentions = comparisonOf(part) && dictionary.surfaceOf([part]).includes(term);
      return mentions ? this.#comparison(part, term) : this.#encode(part);
    };
    const parts: Image[] = [];
    for (const { clause, proof } of this.definitions.of(term)) {
      const images: Image[] = [];
      for (const each of clause) images.push(yield encode(each));
      const literal = instance.circuit.or(images.map((each) => each.literal));
      const { proof: whole } = this.#implied(terms.true, literal, [proof, ...images.map((each) => each.proof)]);
      parts.push({ literal, proof: whole });
    }
    const literal = instance.circuit.and(parts.map((part) => part.literal));
    const proof = promises.follows(this.#clauseOf([], literal), () => parts.map((part) => part.proof));
    image = instance.circuit.isNonlinear(literal) ? { literal, proof } : { literal: TRUE };
    if (image.literal !== literal) this.#load(literal, [proof]);
    this.helpers.set(term, image);
    return image;
  }

  #implied(
    formula: Term,
    literal: Literal,
    proofs: readonly (Promised | undefined)[],
    conditions: readonly Term[] = [],
  ): Image {
    const { dictionary, promises } = this.tools;
    if (dictionary.formulaOf(literal) === formula || literal === TRUE) return { literal };
    return { literal, proof: promises.follows(this.#clauseOf([formula, ...conditions], literal), () => proofs) };
  }

  #clauseOf(supposed: readonly Term[], literal: Literal): () => Term[] {
    const { terms, dictionary } = this.tools;
    return () => [...supposed.map((formula) => terms.not(formula)), dictionary.formulaOf(literal)];
  }
}
