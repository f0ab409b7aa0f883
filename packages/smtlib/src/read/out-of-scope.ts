/** The parts of SMT-LIB and its dialects that ksmt leaves out, so that each is refused by name. */
import { quoted } from '../text/error.js';

type Features = readonly (readonly [names: RegExp, feature: string])[];

const TERMS: Features = [
  [/^(lambda|match)$/, 'higher-order terms and datatypes'],
  [/^(select|store|const)$/, 'arrays'],
  [/^(#[xb]|bv|(concat|extract|zero_extend|sign_extend|int2bv)$)/, 'bit-vectors'],
  [/^(fp(\.|$)|to_fp)/, 'floating-point numbers'],
  [/^(str|re|seq)\./, 'strings and sequences'],
];

const SORTS: Features = [
  [/^Array$/, 'arrays'],
  [/^BitVec$/, 'bit-vectors'],
  [/^(FloatingPoint|Float\d+|RoundingMode)$/, 'floating-point numbers'],
  [/^(String|RegLan|Seq)$/, 'strings and sequences'],
];

const COMMANDS: Features = [
  [/^assert-soft$/, 'soft constraints'],
  [/^declare-sort$/, 'uninterpreted sorts'],
  [/^declare-(co)?datatypes?$/, 'datatypes'],
  [/^define-funs?-rec$/, 'recursive functions'],
  [/^apply$/, 'tactics'],
];

const LOGICS: Features = [
  [/BV$/, 'bit-vectors'],
  [/FP$/, 'floating-point numbers'],
  [/AX$/, 'arrays'],
  [/_S$/, 'strings and sequences'],
  [/DT$/, 'datatypes'],
];

const FEATURES = { term: TERMS, sort: SORTS, command: COMMANDS, logic: LOGICS };

/** Why the name is refused, if it belongs to a feature that is out of scope. */
export function refusalOf(role: keyof typeof FEATURES, name: string): string | undefined {
  const feature = FEATURES[role].find(([names]) => names.test(name))?.[1];
  return feature && `${quoted(name)} is not supported: ${feature} are out of scope`;
}
