/** Differential equations are in a bundle of their own, so that other scripts start without it. */
import type { Segment } from '@ksmt/flows';
import * as linear from '@ksmt/linear';
import * as simplex from '@ksmt/simplex';
import type { CheckEvent, SessionOptions } from '@ksmt/smtlib';
import * as terms from '@ksmt/terms';
import { findWitnesses } from '@ksmt/witness';
import type * as Bundle from '../flows.js';

/** From bin/, whose `require` this is. */
const PATH = ['..', 'dist', 'flows.js'].join('/');
/** The packages that both bundles must have the same copy of. build.mjs leaves them out of the second. */
const SHARED: Readonly<Record<string, unknown>> = {
  '@ksmt/linear': linear,
  '@ksmt/simplex': simplex,
  '@ksmt/terms': terms,
  '@ksmt/witness': { findWitnesses },
};

let loaded: typeof Bundle | undefined;

export function loadFlows(): typeof Bundle {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (loaded ??= (require(PATH) as (link: (name: string) => unknown) => typeof Bundle)((name) => SHARED[name]));
}

export const flows: NonNullable<SessionOptions['flows']> = {
  define: (...args) => loadFlows().flows.define(...args),
  formula: (...args) => loadFlows().flows.formula(...args),
  check: (...args) => loadFlows().flows.check(...args),
};

/** Undefined unless the check has a model in which some integral is true. */
export function trajectoryOf({ assertions, result }: CheckEvent): Segment[] | undefined {
  const segments = 'model' in result ? loaded?.trajectoryOf(assertions, result.model) : undefined;
  return segments?.length ? segments : undefined;
}
