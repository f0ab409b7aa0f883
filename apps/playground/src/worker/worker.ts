/** The worker, which does all that may take long: reading, solving and drawing. */
import { OPTIONS, type Options, type Step } from '@ksmt/core';
import { inParallel } from '@ksmt/parallel';
import { plotTrajectory } from '@ksmt/plot';
import { parse, runAsync, ScriptError, type CheckEvent, type Delegate } from '@ksmt/smtlib';
import { isDr } from '@ksmt/smtlib/dr';
import {
  PAPER,
  type Extremum,
  type Outcome,
  type Problem,
  type Reply,
  type Request,
  type Services,
} from '../protocol.js';
import { Film } from './film.js';
import { extremaOf } from './optima.js';
import { faultOf, meaningOf, outcomeOf } from './outcome.js';
import { replay } from './replay.js';
import { languageOf, scriptOf } from './script.js';

const MOST_STEPS = 100_000;
const MOST_THREADS = 8;
/** The seconds for which a check has one thread. The picture shows that thread's search, so a short one is shown whole. */
const ALONE = 2;

let film: Film | undefined;
let controller = new AbortController();

const reply = (message: Reply): void => postMessage(message);

async function run(problem: Problem): Promise<Outcome> {
  controller = new AbortController();
  film = undefined;
  if (problem.linearisation === PAPER) return followPaper(problem.script);
  const errors = isDr(problem.script) ? await errorsIn(problem.script) : [];
  if (errors.length > 0) return outcomeOf({ checks: [], errors, output: '' });
  const { script, costs } = scriptOf(problem.script);
  const language = await languageOf(script);
  let steps: Step[] = [];
  let extrema: Extremum[] = [];
  let isCutShort = false;
  const transcript = await runAsync(script, {
    ...language,
    overrides: optionsOf(problem),
    delegate: problem.linearisation === 'auto' ? everyCore(language.flows !== undefined) : undefined,
    signal: controller.signal,
    onProgress: (statistics) => reply({ progress: { statistics, extrema } }),
    onImprovement: ({ objectives }) => (extrema = extremaOf(objectives, costs)),
    onStep(step) {
      if (steps.length < MOST_STEPS) steps.push(step);
      else isCutShort = true;
    },
    onEvent(event) {
      if (event.kind !== 'check') return;
      const model = 'model' in event.result ? event.result.model : undefined;
      film = new Film({ assertions: event.assertions, steps, model }, isCutShort);
      [steps, isCutShort, extrema] = [[], false, []];
    },
  });
  const outcome = outcomeOf(transcript, costs);
  // A search that lacked an assertion would mislead.
  if (outcome.status === 'error') film = undefined;
  const recording = (film as Film | undefined)?.recording;
  const trajectory = language.flows && (await drawTrajectory(transcript.checks.at(-1)));
  return { ...outcome, recording: recording && { ...recording, trajectory } };
}

function everyCore(hasFlows: boolean): Delegate | undefined {
  const jobs = Math.min(navigator.hardwareConcurrency, MOST_THREADS);
  const spawn = (): Worker =>
    hasFlows
      ? new Worker(new URL('./helper.ts', import.meta.url), { type: 'module', name: 'flows' })
      : new Worker(new URL('./helper.ts', import.meta.url), { type: 'module' });
  return jobs > 1 && 'Worker' in self ? inParallel({ jobs, spawn, delay: ALONE }) : undefined;
}

async function drawTrajectory(check: CheckEvent | undefined): Promise<string | undefined> {
  if (!check || !('model' in check.result)) return undefined;
  const { trajectoryOf } = await import('@ksmt/flows');
  const segments = trajectoryOf(check.assertions, check.result.model);
  return segments.length > 0 ? plotTrajectory(segments) : undefined;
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

async function errorsIn(text: string): Promise<ScriptError[]> {
  try {
    parse(scriptOf(text).script, await languageOf(text));
    return [];
  } catch (error) {
    if (error instanceof ScriptError) return [error];
    throw error;
  }
}

const services: Services = {
  run,
  lint: async (text) => (await errorsIn(text)).map(faultOf),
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
