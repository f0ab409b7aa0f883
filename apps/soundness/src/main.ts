/** The command that looks for wrong answers for as long as it is asked to. */
import { parseArgs } from 'node:util';
import { attempt, describe, smallest } from './attempt.js';
import { FAMILIES, type Family } from './families.js';
import { plantFaults } from './faults/plant.js';
import { recipeOf } from './generate/recipe.js';
import { Tally } from './tally.js';

const USAGE = `Usage: npm run soundness -- [options]
       npm run soundness -- faults [WORD...]

  --count N      stop after N formulas
  --seconds S    stop after S seconds (60, unless a count is given)
  --seed N       the seed of the run (1)
  --from N       the number of the first formula (0)
  --family NAME  only this family; may be repeated
                 (${FAMILIES.map(({ name }) => name).join(', ')})
  --effort N     counted work for each check, in about milliseconds (6)
  --timeout S    instead of that, S seconds for each check, with the solver's default options
  --audit        run the solver's audit too
  --undecided    print the problems that end as unknown

A failure is shrunk and printed as an SMT-LIB script, and makes the exit status 1.
'faults' plants known faults in a copy of the sources, one at a time, and sees that a test fails on each.`;

const TEXT = { type: 'string' } as const;
const SWITCH = { type: 'boolean', default: false } as const;
const NUMBERS = { count: TEXT, seconds: TEXT, seed: TEXT, from: TEXT, effort: TEXT, timeout: TEXT };
const MAX_REPORTS = 10;

function main(): number {
  const { values } = parseArgs({
    options: { ...NUMBERS, family: { ...TEXT, multiple: true }, audit: SWITCH, undecided: SWITCH, help: SWITCH },
  });
  if (values.help) return (console.log(USAGE), 0);
  const number = (name: keyof typeof NUMBERS, otherwise: number): number => readNumber(name, values[name]) ?? otherwise;
  const [seed, from, count] = [number('seed', 1), number('from', 0), number('count', Infinity)];
  const deadline = Date.now() + 1000 * number('seconds', count === Infinity ? 60 : Infinity);
  const limits = { effort: number('effort', 6), timeout: number('timeout', 0), audit: values.audit };
  const rota =
    values.family?.map(familyNamed) ?? FAMILIES.flatMap((family) => Array<Family>(family.share).fill(family));
  const tally = new Tally();
  for (let index = from; index < from + count && Date.now() < deadline; index++) {
    const family = rota[index % rota.length];
    const before = process.cpuUsage();
    const found = attempt(family, recipeOf(seed, index), limits);
    const { user, system } = process.cpuUsage(before);
    tally.add(family.name, found.outcome, (user + system) / 1e6);
    if (!found.fault && !(values.undecided && found.outcome === 'unknown')) continue;
    console.log(`; repeat with --family ${family.name} --seed ${seed} --from ${index} --count 1`);
    if (!found.fault || tally.failures <= MAX_REPORTS)
      console.log(describe(found.fault ? smallest(family, found) : found));
  }
  console.log(tally.toString());
  return tally.failures > 0 ? 1 : 0;
}

function readNumber(name: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const isWhole = name !== 'seconds' && name !== 'timeout';
  if ((isWhole ? /^\d{1,15}$/ : /^\d*\.?\d+$/).test(text)) return Number(text);
  throw new RangeError(`--${name} takes a ${isWhole ? 'whole ' : ''}number from 0 up, not '${text}'`);
}

function familyNamed(name: string): Family {
  const family = FAMILIES.find((known) => known.name === name);
  if (!family) throw new RangeError(`there is no family '${name}'; --help lists them`);
  return family;
}

try {
  process.exitCode = process.argv[2] === 'faults' ? plantFaults(process.argv.slice(3)) : main();
} catch (error) {
  console.error(`soundness: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
}
