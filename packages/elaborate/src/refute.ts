/** The order of the provers, and their shares of the effort. */
import { termsBelow, type Term } from '@ksmt/check/kernel';
import { refuteByBoxes } from './boxes/refute.js';
import { isOpaque } from './functions/normaliser.js';
import { refuteByAxioms, type Plan } from './functions/refute.js';
import { refuteByGrowth } from './integers/growth.js';
import { refuteByResidues } from './integers/residues.js';
import { refuteLinearly } from './linear/cases.js';
import { substituting } from './polynomials/arguments.js';
import { refuteByPolynomials } from './polynomials/index.js';
import { refuteByTangents, type Tangent } from './polynomials/tangents.js';
import type { Step } from './proof/step.js';
import type { Bench, Refuter } from './prover.js';
import { Propagation } from './ranges/propagation.js';

const byRanges =
  (bits: number): Refuter =>
  (bench, hypotheses, limit) =>
    new Propagation(bench, hypotheses, bits).run(limit);
const byAxioms =
  (laws: Plan['laws'], axioms: Plan['axioms'], close?: Refuter): Refuter =>
  (bench, hypotheses, limit) =>
    refuteByAxioms(bench, hypotheses, limit, { laws, axioms, close });

const PROVERS = {
  linear: refuteLinearly,
  ranges: byRanges(64),
  fineRanges: byRanges(256),
  finestRanges: byRanges(1024),
  graph: byAxioms('graph', 'none'),
  roots: byAxioms('roots', 'none'),
  facts: byAxioms('graph', 'all'),
  polynomials: refuteByPolynomials,
  definitions: byAxioms('graph', 'definitions', refuteByPolynomials),
  identities: byAxioms('addition', 'definitions', refuteByPolynomials),
  angles: substituting(byAxioms('addition', 'definitions', refuteByPolynomials)),
  contacts: byAxioms('reduction', 'all', refuteByPolynomials),
  boxes: refuteByBoxes,
  boxesInCases: byAxioms('roots', 'definitions', refuteByBoxes),
  residues: refuteByResidues,
  growth: refuteByGrowth,
} satisfies Record<string, Refuter>;

type Name = keyof typeof PROVERS;

const USUAL: readonly Name[] = [
  'ranges',
  'polynomials',
  'facts',
  'definitions',
  'boxes',
  'identities',
  'angles',
  'contacts',
  'boxesInCases',
];
const RARE: readonly Name[] = ['fineRanges', 'finestRanges'];
/** The provers that come first for a method of the solver's. */
const FIRST: ReadonlyMap<string, readonly Name[]> = new Map<string, Name[]>([
  ['simplifier', ['graph', 'roots']],
  ['squares', ['angles']],
  ['region', ['boxes']],
  ['local', ['boxes']],
  ['full-box', ['boxes']],
  ['cut:residues', ['residues']],
  ['cut:growth', ['growth']],
  ['cut:fact', ['facts']],
  ['cut:tangent', ['boxes']],
  ['cut:secant', ['boxes']],
]);
/** Each prover may take this part of the effort that is left: all of them a little, and then each a lot. */
const [SHARE_OF_FIRST, ...SHARES] = [0.7, 0.02, 0.3];

/**
 * Proves that the hypotheses contradict each other. `method` names what found that they do, and only orders the provers.
 * The tangents are those that it used.
 */
export function refute(
  bench: Bench,
  hypotheses: readonly Term[],
  limit: number,
  method = '',
  tangents: readonly Tangent[] = [],
): Step | undefined {
  const { meter } = bench;
  const below = termsBelow(hypotheses, (term) => !isOpaque(term));
  if (!below.some(({ kind }) => kind === 'product' || kind === 'function'))
    return refuteLinearly(bench, hypotheses, limit);
  // Without a function that has axioms, these would only do again what others have done.
  const hasFunctions = below.some(({ kind }) => kind === 'function');
  const exhausted = new Set<Name>(
    hasFunctions ? [] : ['facts', 'definitions', 'identities', 'angles', 'contacts', 'boxesInCases'],
  );
  const attempt = (names: readonly Name[], share: number): Step | undefined => {
    for (const name of names.filter((each) => !exhausted.has(each))) {
      const [start, allowance] = [meter.spent, share * (limit - meter.spent)];
      const step = allowance > 0 ? PROVERS[name](bench, hypotheses, start + allowance) : undefined;
      if (step) {
        meter.count(`lemmas by ${name}`);
        return step;
      }
      // One that stopped far short of its limit would do no more with a greater one.
      if (meter.spent - start < allowance / 4) exhausted.add(name);
    }
    return undefined;
  };
  const start = meter.spent;
  const hinted =
    tangents.length > 0 && refuteByTangents(bench, hypotheses, start + SHARE_OF_FIRST * (limit - start), tangents);
  if (hinted) return hinted;
  const isLinear = method === 'linear' || method === 'integer';
  let step =
    attempt(['linear'], isLinear ? SHARE_OF_FIRST : SHARES[0]) ?? attempt(FIRST.get(method) ?? [], SHARE_OF_FIRST);
  for (const share of SHARES) step ??= attempt(USUAL, share);
  return step ?? attempt(RARE, 0.5);
}
