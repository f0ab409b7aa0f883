/**
 * Finds out whether an `unsat` rests on a function's domain: whether there is a solution once functions have values outside
 * their domains. Any such solution applies one of them there, so a second search asks for that, and need not repeat the
 * proof for the inside.
 */
import { Rational } from '@ksmt/linear';
import { Interpretation, Meter, operandsOf, subexpressions, truth } from '@ksmt/terms';
import type { Choosing, Expression, Formula, Task } from '@ksmt/terms';
import { Check } from './check.js';
import { FALSE } from './form/literal.js';
import { NEITHER } from './form/quantifiers.js';
import { Instance, type Assertion } from './instance.js';
import type { Model } from './model.js';
import type { Warning } from './result.js';

/** Once the formulas are translated, the second search may take this much effort, and this share of the first one's. */
const [EFFORT, SHARE] = [30_000, 0.05];

export class DomainWatch {
  /** The assertions under the meaning `unspecified`. It lasts from check to check, like the solver's own instance. */
  private extended: Instance | undefined;

  /** For a check that has ended in `unsat`. */
  *warnings(first: Check, assertions: readonly Assertion[]): Task<never, Warning[]> {
    const { assuming = [], signal } = first.options;
    const formulas = [...assertions.map(({ formula }) => formula), ...assuming];
    const suspects = partialIn(first.instance, [...formulas, ...first.instances.map(({ formula }) => formula)]);
    if (suspects.length === 0) return [];
    const { seconds, work } = first.statistics;
    const timeout = first.settings.timeout && Math.max(first.settings.timeout - seconds, Number.MIN_VALUE);
    const settings = {
      ...first.settings,
      timeout,
      linearisation: 'auto',
      partial: 'unspecified',
      audit: false,
    } as const;
    const instance = (this.extended ??= new Instance(settings));
    let limit = Infinity;
    const second = new Check(instance, settings, {
      assuming,
      signal: {
        get aborted(): boolean {
          return instance.meter.spent > limit || signal?.aborted === true;
        },
      },
    });
    this.extended = undefined;
    const result = yield* second.run(assertions, () => {
      // The instances of a universal quantifier are not known beforehand, so there the whole proof is repeated.
      const isWhole = first.instances.length > 0;
      limit = instance.meter.spent + EFFORT + (isWhole ? 1 : SHARE) * work;
      return isWhole ? truth(true) : someOutside(instance, formulas);
    });
    if (second.intact) this.extended = instance;
    if (result.status === 'unsat') return [];
    const culprits =
      'model' in result ? undefinedIn(formulas.map(instance.translator.quantifiers.imageOf), result.model) : [];
    const names = new Set(
      (culprits.length > 0 ? culprits : suspects).map((term) => ('callee' in term ? term.callee.name : term.op)),
    );
    return Array.from(names, (name) =>
      warningOf(name, result.status === 'sat' && (culprits.length > 0 || names.size === 1)),
    );
  }
}

/** The operations of the formulas that are not seen to stay inside their domains. */
function partialIn({ translator: { terms, quantifiers } }: Instance, formulas: readonly Formula[]): Choosing[] {
  const parts = new Set(terms.partial.size > 0 ? subexpressions(formulas.map(quantifiers.imageOf)) : []);
  return [...terms.partial].filter((term) => parts.has(term));
}

/** A formula that any model meets, and that the search reads as: one of those operations is outside its domain. */
function someOutside(instance: Instance, formulas: readonly Formula[]): Formula {
  const { circuit, translator } = instance;
  for (const formula of formulas) instance.translate(formula);
  const choices = partialIn(instance, formulas).flatMap((term) => translator.terms.choices.ofOperation.get(term) ?? []);
  const formula = truth(true);
  const isTrue = circuit.cases(...choices.map(({ free, outside, condition }) => [free, outside, condition]));
  translator.rails.set(formula, { isTrue, isFalse: FALSE, total: false });
  return formula;
}

/** The operations that leave the formulas without a truth value at the model, if they are undefined outside their domains. */
function undefinedIn(formulas: readonly Formula[], model: Model): Choosing[] {
  const valueOf = (part: Expression): Rational =>
    (part.sort === 'Bool' ? Rational.of(Number(model.holds(part) === true)) : model.value(part)) ?? Rational.ZERO;
  const applications = subexpressions(formulas).filter(
    (part) => part.op === 'application' || part.op === 'predication',
  );
  const chosen = new Map(applications.map((part) => [part, valueOf(part)]));
  const strict = new Interpretation(
    { number: valueOf, truth: (p) => !valueOf(p).isZero(), unspecified: valueOf, chosen },
    new Meter(),
  );
  const isUndefined = (part: Expression): boolean =>
    (part.sort === 'Bool' ? strict.truthOf(part) : strict.enclose(part)) === undefined;
  const culprits: Choosing[] = [];
  const reached = new Set<Expression>(formulas.filter(isUndefined));
  for (const part of reached) {
    const taken = part.op === 'ite' || part.op === 'if' ? strict.truthOf(part.args[0]) : undefined;
    const causes = operandsOf(part).filter(
      (operand, i) => i !== (taken ? 2 : taken === false ? 1 : -1) && isUndefined(operand),
    );
    for (const cause of causes) reached.add(cause);
    if (causes.length === 0 && part !== NEITHER) culprits.push(part as Choosing);
  }
  return culprits;
}

function warningOf(functionName: string, certain: boolean): Warning {
  const message =
    `this unsat ${certain ? 'rests' : 'may rest'} on ${functionName} being undefined outside its domain, so it proves ` +
    'nothing for such arguments; to prove a claim, set the option partial to unspecified';
  return { kind: 'domain', functionName, certain, message };
}
