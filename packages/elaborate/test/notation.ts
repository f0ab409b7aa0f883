import { termsOf, Terms, type Sort } from '@ksmt/check/kernel';
import { Meter } from '@ksmt/terms';
import { faultOf, stepsOf, type Step } from '../src/proof/step.js';

/** A bench with the real variables x, y, z, u, v and w, the integers i, j and k, and the propositions p and q. */
export function createBench() {
  const meter = new Meter();
  const terms = new Terms({ spend: (work) => meter.spend(work / 10), store() {} });
  const names = [...'xyzuvwijkpq'];
  const sortOf = (name: string): Sort => ('ijk'.includes(name) ? 'Int' : 'pq'.includes(name) ? 'Bool' : 'Real');
  const symbols = names.map((name) => terms.symbol(`|${name}|`, sortOf(name)));
  const read = (text: string) => termsOf(terms, text, names, symbols);
  const faults = (root: Step) => stepsOf([root]).flatMap((step) => faultOf(terms, step) ?? []);
  return { terms, meter, read, faults };
}
