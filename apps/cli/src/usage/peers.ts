/**
 * What programs pass to dReal, Z3 and cvc5. Limits and requests for output are obeyed. The rest tunes a search that ksmt
 * does not have, and is ignored. No pattern here is near one of ksmt's own flags, so a slip in those is still an error.
 */
import { OPTIONS } from '@ksmt/core';
import { UsageError, type Flag, type Request } from './request.js';

/** cvc5's flags for its theories and its engines. Each may also start with `no-`, and take a value after `=`. */
const TUNING = new RegExp(
  `^--(no-)?(${anyOf(`nl arith arrays bv bitblast fp strings sets dt uf ee cegqi cbqi mbqi fmf sygus quant inst enum-inst
    e-matching finite-model full-saturate multi-trigger trigger term-db user-pat miniscope prenex macros-quant pre-skolem
    relevant-triggers relational-triggers simplification decision ite-simp on-repeat-ite-simp simp repeat-simp unconstrained-simp static-learning
    learned-rewrite ext-rew solve-real-as-int solve-int-as-bv solve-bv-as-int sat-solver sat-random-seed random-freq
    restart-int use-soi use-approx miplib-trick dio-solver new-prop theoryof-mode tc-mode symmetry-breaker ackermann
    produce check-models check-proofs check-unsat-cores minimal-unsat-cores unsat-cores-mode model-witness-value model-cores
    incremental interactive-prompt strict-parsing type-checking force-logic rlimit stats-internal stats-all stats-every-query
    continued-execution dag-thresh expr-depth`)})(-[a-z\\d-]+)?$`,
);

/** Those of them whose value may also be the next argument. */
const VALUED =
  /^--(nl-ext|simplification|decision|force-logic|bitblast|sat-solver|user-pat|random-freq|rlimit.*|.*-(mode|deg|seed|limit|rounds|thresh|depth|when|sel|lift|proj|model|prep|rewrite))$/;

/** Z3's parameters outside its modules. Those inside have a dot in their name. */
const PARAMETERS = new RegExp(
  `^(${anyOf(`auto_config ctrl_c debug_ref_count dot_proof_file encoding memory_\\w+ model model_compress model_validate proof
    rlimit stats trace trace_file_name type_check unicode verbose warning well_sorted_check \\w+\\.[\\w.]+`)})$`,
);

/** Z3's parameters that stand for options of a script. */
const PRESETS: ReadonlyMap<string, readonly string[]> = new Map([
  ['smtlib2_compliant', [':smtlib2-compliant', ':print-success']],
  ['unsat_core', [':produce-unsat-cores']],
  ['pp.decimal', [':pp.decimal']],
  ['pp.decimal_precision', [':pp.decimal_precision']],
]);

export function peerFlags(): Flag[] {
  const ignored = (list: string, value?: string): Flag => ({ names: list.split(' '), value });
  const preset = (name: string): Flag => ({
    names: [`--${name}`],
    apply: ({ presets }) => void (presets[`:${name}`] = 'true'),
  });
  return [
    ignored('--polytope --forall-polytope --worklist-fixpoint --local-optimization --dump-theory-literals'),
    ignored('--nlopt-ftol-rel --nlopt-ftol-abs --nlopt-maxeval --nlopt-maxtime --sat-default-phase', 'VALUE'),
    ignored('--debug-scanning --debug-parsing -smt2 -nw -i --interactive --no-interactive --quiet -q'),
    ignored('--verbose --verbosity --lang -L --input-language --output-lang --output-language', 'VALUE'),
    ignored('-memory -rs', 'VALUE'),
    ...['print-success', 'produce-unsat-cores', 'global-declarations'].map(preset),
    { names: ['--produce-models', '-m'], apply: ({ switches }) => void switches.add('produce-models') },
    { names: ['--dump-models'], apply: ({ switches }) => void switches.add('model') },
    { names: ['--no-print-success'], apply: ({ presets }) => void (presets[':print-success'] = 'false') },
    { names: ['-T'], value: 'SECONDS', apply: (request, text) => setTimeLimit(request, text, 1) },
    {
      names: ['-t', '--tlimit', '--tlimit-per'],
      value: 'MS',
      apply: (request, text) => setTimeLimit(request, text, 1000),
    },
  ];
}

/** Whether the flag only tunes another solver, and if so, whether its value may follow it as an argument. */
export function tuningOf(arg: string): 'complete' | 'open' | undefined {
  if (/^-v:\d+$/.test(arg)) return 'complete';
  if (!TUNING.test(arg.split('=')[0])) return undefined;
  return VALUED.test(arg) && !arg.startsWith('--no-') ? 'open' : 'complete';
}

/** Z3's `name=value`. Its names take either case, and `-` for `_`. */
export function setParameter(request: Request, written: string, value: string): void {
  const name = written.toLowerCase().replaceAll('-', '_');
  const option = OPTIONS.find((each) => each.name === name);
  if (name === 'timeout') setTimeLimit(request, value, 1000);
  else if (option) request.options = { ...request.options, ...option.parse(value) };
  else if (name === 'dump_models') request.switches[value === 'true' ? 'add' : 'delete']('model');
  else if (PRESETS.has(name)) setPresets(request, name, value.toLowerCase());
  else if (!PARAMETERS.test(name)) throw new UsageError(`unknown parameter '${written}'`);
}

function setPresets({ presets }: Request, name: string, value: string): void {
  const [form, expected] = name.endsWith('precision')
    ? [/^\d{1,4}$/, 'a whole number']
    : [/^(true|false)$/, 'true or false'];
  if (!form.test(value)) throw new RangeError(`expected ${expected}, not '${value}'`);
  for (const keyword of PRESETS.get(name) ?? []) presets[keyword] = value;
}

function setTimeLimit(request: Request, text: string, unitsPerSecond: number): void {
  if (!/^\d+$/.test(text)) throw new RangeError(`expected a whole number, not '${text}'`);
  request.options = { ...request.options, timeout: Number(text) / unitsPerSecond };
}

function anyOf(words: string): string {
  return words.replace(/\s+/g, '|');
}
