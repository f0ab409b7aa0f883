/** The work of one job. */
import type { DefinedFunction, Result } from '@ksmt/core';
import { audit } from '@ksmt/core/audit';
import { pack, unpack } from '@ksmt/core/portable';
import { Attempt, readOptions, reopen, stoppedAt, type Angle } from '@ksmt/parallel/cubes';
import { Session, type Checked, type OpenCheck, type SessionOptions } from '@ksmt/smtlib';
import { certifier } from '@ksmt/smtlib/certificate';
import { checkHeap, flows, tuneCompiler, watch } from 'ksmt/parts';
import { messageOf } from '../log.js';
import type { Answer, Outcome, Work } from '../queue/work.js';

const LEFT_OPEN: Result = { status: 'unknown', reason: 'incomplete', detail: 'the check was left open' };

/** `poll` is called now and then. */
export async function solve(work: Work, functions: readonly DefinedFunction[], poll: () => void): Promise<Outcome> {
  const start = process.uptime();
  const { script, presets, dialect } = work;
  const overrides = { ...readOptions(work.options), ...(work.audits && { audit }) };
  const onProgress = (): void => {
    poll();
    checkHeap();
  };
  const setting: SessionOptions = { presets, overrides, dialect, functions, flows, onProgress, onReading: onProgress };
  const answers: Outcome['answers'] = {};
  tuneCompiler();

  const prove = (check: OpenCheck, checked: Checked): string | undefined => {
    const event = { kind: 'check', text: 'unsat', functions: [], ...check, ...checked } as const;
    return certifier({ script: check.script(), check: event, options: { ...check.options, ...overrides }, functions })
      ?.text;
  };

  if (work.kind === 'file') {
    const delegate = (check: OpenCheck): Promise<Checked> => {
      const place = check.script().length;
      try {
        const { result, statistics } = attempt(check, undefined, isDivisible(check) ? work.seconds : undefined);
        const isProved = work.certifies && result?.status === 'unsat';
        const certificate = isProved ? prove(check, { result, statistics }) : undefined;
        answers[place] = { statistics, result: result && pack(result, check), certificate };
        return Promise.resolve({ result: result ?? LEFT_OPEN, statistics });
      } catch (error) {
        answers[place] = { statistics: {}, error: messageOf(error) };
        throw error;
      }
    };
    await new Session({ ...setting, delegate }).feedAsync(script);
  } else {
    const check = await reopen(work, setting);
    answers[0] = work.kind === 'part' ? solvePart(check, work) : proveAnswer(work.answer, check, prove);
  }
  return { answers, seconds: process.uptime() - start };
}

function solvePart(check: OpenCheck, { angle, seconds }: Work & { kind: 'part' }): Answer {
  const { result, statistics, stop } = attempt(check, angle, seconds);
  const last = result ?? stop();
  return { statistics, result: result || 'model' in last ? pack(last, check) : undefined };
}

function proveAnswer(
  answer: Answer,
  check: OpenCheck,
  prove: (check: OpenCheck, checked: Checked) => string | undefined,
): Answer {
  const { result, statistics, cubes } = answer;
  return { ...answer, certificate: result && prove(check, { result: unpack(result, check), statistics, cubes }) };
}

/** An optimum is not the answer of any one cube. */
function isDivisible(check: OpenCheck): boolean {
  return check.objectives.length === 0;
}

/** It has no result if the seconds were not enough. */
function attempt(
  check: OpenCheck,
  angle: Angle | undefined,
  seconds = Infinity,
): Partial<Checked> & Pick<Checked, 'statistics'> & { stop: () => Result } {
  const start = process.uptime();
  const run = new Attempt(check, angle);
  const limit = check.options.timeout || (seconds < Infinity ? 2 * seconds : 0);
  const given = watch(() => ({ result: run.advance(() => process.uptime() - start >= seconds) }), limit, false);
  const result = 'result' in given ? given.result : stoppedAt(run.best, given);
  return { result, statistics: { ...run.statistics, seconds: process.uptime() - start }, stop: () => run.stop() };
}
