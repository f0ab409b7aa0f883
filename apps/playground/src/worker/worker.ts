/** The worker, which does all that may take long: reading, solving and drawing. */
import { defineFunction, OPTIONS, type FunctionDefinition, type Options, type Step } from '@ksmt/core';
import { parse, runAsync, ScriptError } from '@ksmt/smtlib';
import { isDr } from '@ksmt/smtlib/dr';
import { PAPER, type Outcome, type Problem, type Reply, type Request, type Services } from '../protocol.js';
import { Film } from './film.js';
import { faultOf, meaningOf, outcomeOf } from './outcome.js';
import { replay } from './replay.js';
import { scriptOf } from './script.js';

const MOST_STEPS = 100_000;

const { erf } = Object.values(
  import.meta.glob<{ erf: FunctionDefinition }>('../../../../examples/erf.js', { eager: true }),
)[0];
const functions = [defineFunction(erf)];

let film: Film | undefined;
let controller = new AbortController();

const reply = (message: Reply): void => postMessage(message);

async function run(problem: Problem): Promise<Outcome> {
  controller = new AbortController();
  film = undefined;
  if (problem.linearisation === PAPER) return followPaper(problem.script);
  const errors = isDr(problem.script) ? errorsIn(problem.script) : [];
  if (errors.length > 0) return outcomeOf({ checks: [], errors, output: '' });
  let steps: Step[] = [];
  let isCutShort = false;
  const transcript = await runAsync(scriptOf(problem.script, functions), {
    functions,
    overrides: optionsOf(problem),
    signal: controller.signal,
    onProgress: (progress) => reply({ progress }),
    onStep(step) {
      if (steps.length < MOST_STEPS) steps.push(step);
      else isCutShort = true;
    },
    onEvent(event) {
      if (event.kind !== 'check') return;
      const model = 'model' in event.result ? event.result.model : undefined;
      film = new Film({ assertions: event.assertions, steps, model }, isCutShort);
      [steps, isCutShort] = [[], false];
    },
  });
  const outcome = outcomeOf(transcript);
  // A search that lacked an assertion would mislead.
  if (outcome.status === 'error') film = undefined;
  return { ...outcome, recording: (film as Film | undefined)?.recording };
}

function followPaper(script: string): Outcome {
  const assertions = parse(script).flatMap((command) => (command.kind === 'assert' ? [command.formula] : []));
  const { result, steps } = replay(assertions);
  film = new Film({ assertions, steps }, false);
  const notes = [
    'This is the run in the paper’s figure, with each rule checked. In the other modes the solver chooses.',
  ];
  return {
    status: result.status,
    meaning: meaningOf(result),
    isExact: result.status === 'unsat',
    notes,
    recording: film.recording,
  };
}

function optionsOf(problem: Problem): Options {
  const names = ['delta', 'timeout', 'linearisation'] as const;
  const parts = names.map((name) => OPTIONS.find((option) => option.name === name)!.parse(problem[name].trim()));
  return Object.assign({}, ...parts) as Options;
}

function errorsIn(text: string): ScriptError[] {
  try {
    parse(scriptOf(text, functions), { functions });
    return [];
  } catch (error) {
    if (error instanceof ScriptError) return [error];
    throw error;
  }
}

const services: Services = {
  run,
  lint: (text) => errorsIn(text).map(faultOf),
  stop: () => controller.abort(),
  view: (viewpoint) => film?.view(viewpoint) ?? { svg: undefined, lines: [], first: 0 },
};

addEventListener('message', async ({ data: { id, service, argument } }: MessageEvent<Request>) => {
  try {
    reply({ id, value: await services[service](argument as never) });
  } catch (error) {
    reply({ id, failure: error instanceof Error ? error.message : String(error) });
  }
});
