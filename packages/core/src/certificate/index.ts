/** Certificates for the answers of a script. Most programs want `@ksmt/smtlib/certificate`, which builds on this. */
import { denialOf, Refusal, Terms, VERSION, type Term } from '@ksmt/check/kernel';
import type { Claim } from '@ksmt/check';
import { hole, linesOf, stepsOf, type Step } from '@ksmt/elaborate';
import { LimitError, type Formula, type UserFunction } from '@ksmt/terms';
import type { CheckOptions } from '../check.js';
import { settle, type Options } from '../options.js';
import { refuteByCubes, type Cubes } from './cubes.js';
import type { Counterexample } from './instances.js';
import { Refutation } from './refutation.js';
import { methodOf, theoryAtomsIn, TheoryBridge } from './theory.js';

export interface Certificate {
  /** What `ksmt-check` reads. */
  readonly text: string;
  /** For each method that left steps without a proof, how many. The certificate is valid only if there are none. */
  readonly holes: ReadonlyMap<string, number>;
}

/** What the solver has answered, and what helps to prove that. */
export interface Finding extends Pick<CheckOptions, 'signal'> {
  readonly script: string;
  readonly claim: Omit<Claim, 'kind'> & { readonly kind: 'unsat' | 'minimum' | 'maximum' };
  readonly options?: Options;
  readonly functions?: readonly UserFunction[];
  /** The statistic `work` of the check. The search for the certificate gives up at a multiple of it. */
  readonly work?: number;
  readonly counterexamples?: readonly Counterexample[];
  /** The script's formulas as the solver read them, for the meaning of their flows. */
  readonly assertions?: readonly Formula[];
  /** The parts that the check was refuted in, if it was cut. */
  readonly cubes?: Cubes;
}

/** A certificate may take this many times the time limit of its check. */
const PATIENCE = 5;
const [SLOWDOWN, SPARE_EFFORT] = [30, 20_000_000];

/** Whatever cannot be proved, in time or at all, is left as a hole. */
export function certifyFinding(finding: Finding): Certificate {
  const { script, claim, signal, work = Infinity } = finding;
  const settings = settle({ ...finding.options, partial: claim.partial });
  const deadline = Date.now() + 1000 * PATIENCE * (settings.timeout || Infinity);
  let spend: (work: number) => void = () => {};
  const terms = new Terms({ spend: (amount) => spend(amount / 10), store() {} });
  const atoms = theoryAtomsIn(finding.assertions ?? []);
  let root: Step;
  let firstNew = 0;
  try {
    const formulas = denialOf(terms, script, claim);
    firstNew = terms.symbol('first', 'Bool').id;
    root = refuteByCubes(terms, finding.cubes, (supposed) => {
      const refutation = new Refutation(terms, settings, finding.functions ?? [], finding.counterexamples ?? []);
      const { instance } = refutation;
      let limit = SLOWDOWN * work + SPARE_EFFORT;
      spend = (amount) => instance.meter.spend(amount);
      instance.poll = () => {
        if (signal?.aborted) throw new LimitError('interrupted', 'the proof was interrupted');
        if (Date.now() > deadline) throw new LimitError('timeout', 'the time limit was reached');
        if (instance.meter.spent > limit)
          throw new LimitError('incomplete', 'the search did not find the refutation again');
      };
      refutation.search(
        [...formulas, ...supposed.keys()],
        (formula) => supposed.get(formula) ?? assumed(formula),
        atoms.length > 0 ? new TheoryBridge(terms, claim.partial, atoms, formulas) : undefined,
      );
      limit = Infinity;
      return refutation.elaborate();
    });
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof Refusal)) throw error;
    root = hole([], atoms.length > 0 ? `${methodOf(atoms)}: ${error.message}` : error.message);
  }
  spend = () => {};
  const header = `(claim ${[claim.kind, claim.check, claim.partial, claim.bound ?? []].flat().join(' ')})`;
  const text = [`(ksmt-certificate ${VERSION}`, header, ...linesOf(terms, root, firstNew), ')\n'].join('\n');
  return { text, holes: holesOf(root) };
}

function assumed(formula: Term): Step {
  return { clause: [formula], rule: 'assume', hints: [] };
}

function holesOf(root: Step): Map<string, number> {
  const holes = new Map<string, number>();
  for (const { rule, hints } of stepsOf([root])) {
    if (rule === 'hole') holes.set(hints[0] as string, (holes.get(hints[0] as string) ?? 0) + 1);
  }
  return holes;
}
