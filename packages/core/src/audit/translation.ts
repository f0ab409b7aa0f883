/**
 * Checks the simplifier and the separated form by sampling. At a few points, each term of the input is evaluated as it
 * was written and as its node, and each formula as it was written and as its circuit; the two must agree. Where a
 * helper variable is involved the circuit has no value at the point, and nothing is checked.
 */
import { Rational, signSatisfies, type Relation } from '@ksmt/linear';
import { childrenOf, encloseAt, formatNode, Interpretation, linearValue, Meter, nodesBelow, Random } from '@ksmt/terms';
import { variablesOf, type Bounds, type Node, type Point } from '@ksmt/terms';
import type { Circuit, Meaning } from '../form/circuit.js';
import { isPositive, positive, TRUE, variableOf, type BooleanVariable, type Literal } from '../form/literal.js';
import type { Translator } from '../form/translator.js';

const SAMPLES = 12;
const BITS = 96;

type Value = boolean | undefined;

/** A description of the first disagreement, if there is one. */
export function findMistranslation(translator: Translator, circuit: Circuit, poll: () => void): string | undefined {
  const meter = new Meter(poll);
  const random = new Random(circuit.size);
  const images = new Map(translator.variables.entries());
  const variables = variablesOf(images.values());
  for (let sample = 0; sample < SAMPLES; sample++) {
    // Small integers come first: zeros, ties and the edges of domains are where rewrites go wrong.
    const pick = (integer: boolean): Rational =>
      Rational.of(random.below(3 + 4 * sample) - 1 - sample, integer || sample < 4 ? 1 : 1 + random.below(8));
    const point = new Map(variables.map((variable) => [variable, pick(variable.integer)]));
    const truths = new Map(Array.from(translator.propositions.values(), (literal) => [literal, random.next() < 0.5]));
    const written = new Interpretation(
      {
        number: (variable) => {
          const image = images.get(variable.key);
          return image ? linearValue(image, (node) => point.get(node) ?? Rational.ZERO) : Rational.ZERO;
        },
        truth: ({ name }) => truths.get(translator.propositions.get(name) ?? TRUE) ?? false,
        unspecified: () => Rational.ZERO,
      },
      meter,
    );
    const fault = compare(translator, written, new Sample(circuit, translator, point, truths, meter));
    if (fault)
      return `${fault} at ${Array.from(point, ([{ name }, value]) => `${name} = ${value.toString()}`).join(', ')}`;
  }
  return undefined;
}

function compare(translator: Translator, written: Interpretation, sample: Sample): string | undefined {
  for (const [term, { direct }] of translator.translations) {
    const translated = sample.truthOf(direct.condition) ? sample.bounds.get(direct.node) : undefined;
    const value = translated && written.enclose(term);
    if (value && (value.upper.compare(translated.lower) < 0 || translated.upper.compare(value.lower) < 0)) {
      return `${formatNode(direct.node)} differs from the term that it stands for`;
    }
  }
  for (const [formula, { isTrue, isFalse }] of translator.rails) {
    const truth = written.truthOf(formula);
    if (truth === undefined) continue;
    if (sample.truthOf(truth ? isTrue : isFalse) === false || sample.truthOf(truth ? isFalse : isTrue) === true) {
      return `a formula (${formula.op}) is ${truth}, and its circuit is not`;
    }
  }
  return undefined;
}

/** The graph and the circuit at one point. */
class Sample {
  readonly bounds: ReadonlyMap<Node, Bounds | undefined>;
  private readonly values: Value[] = [true];

  constructor(
    circuit: Circuit,
    translator: Translator,
    point: Point,
    truths: ReadonlyMap<Literal, boolean>,
    meter: Meter,
  ) {
    const literals = Array.from({ length: circuit.size }, (_, variable) => positive(variable as BooleanVariable));
    const roots = [
      ...literals.flatMap((literal) => termsOf(circuit.meaningOf(literal))),
      ...Array.from(translator.translations.values(), ({ direct }) => direct.node),
    ];
    const nodes = withoutHelpers(nodesBelow(roots), point);
    const enclosures = encloseAt(nodes, point, BITS, meter);
    this.bounds = new Map(nodes.map((node, i) => [node, enclosures[i]]));
    for (const literal of literals.slice(1))
      this.values.push(truths.get(literal) ?? this.#evaluate(circuit.meaningOf(literal)));
  }

  truthOf(literal: Literal): Value {
    const value = this.values[variableOf(literal)];
    return value === undefined ? undefined : value === isPositive(literal);
  }

  #evaluate(meaning: Meaning): Value {
    switch (meaning.kind) {
      case 'free':
        return undefined;
      case 'deferred':
        return this.truthOf(meaning.implied);
      case 'bound':
        return this.#compare(meaning.form, meaning.strict ? '<' : '<=', meaning.limit);
      case 'guard':
        return this.#compare(meaning.constraint.term, meaning.constraint.relation, Rational.ZERO);
      case 'gate': {
        const inputs = meaning.inputs.map((input) => this.truthOf(input));
        return inputs.includes(false) ? false : inputs.includes(undefined) ? undefined : true;
      }
    }
  }

  #compare(node: Node, relation: Relation, limit: Rational): Value {
    const bounds = this.bounds.get(node);
    const sign = bounds?.lower.compare(limit);
    return sign !== undefined && sign === bounds?.upper.compare(limit) ? signSatisfies(sign, relation) : undefined;
  }
}

function termsOf(meaning: Meaning): Node[] {
  return meaning.kind === 'bound' ? [meaning.form] : meaning.kind === 'guard' ? [meaning.constraint.term] : [];
}

/** The nodes, in order of id, whose variables all have values. */
function withoutHelpers(nodes: readonly Node[], point: Point): Node[] {
  const kept = new Set<Node>();
  for (const node of nodes) {
    if (node.kind === 'variable' ? point.has(node) : childrenOf(node).every((child) => kept.has(child))) kept.add(node);
  }
  return [...kept];
}
