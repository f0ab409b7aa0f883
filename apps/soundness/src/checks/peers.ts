/** The same generators against another solver, within the part of the language that it reads as ksmt does. */
import { spawnSync } from 'node:child_process';
import { ite } from '@ksmt/core';
import { scriptOf } from '@ksmt/smtlib/certificate';
import type { Expression } from '@ksmt/terms';
import { DIALECTS } from '../generate/dialects.js';
import { perturb, plant } from '../generate/planted.js';
import { rewrite } from '../generate/rewrite.js';
import { Wrong, type Trial } from './trial.js';

const ARGUMENTS = { z3: ['-in', '-t:500'], cvc5: ['--lang=smt2', '--tlimit-per=500'] };

/** A peer is missing, or cannot read what it is given. That says nothing about ksmt, and ends the run. */
export class PeerError extends Error {}

export function checkPeer(peer: keyof typeof ARGUMENTS, trial: Trial): void {
  const formulas = perturb(plant(DIALECTS[peer], trial.recipe), trial.dice);
  const ours = trial.solve(formulas).status;
  if (ours !== 'sat' && ours !== 'unsat') return;
  const input = `(set-logic ALL)\n${scriptOf(rewrite(formulas, withEqualSorts))}`;
  const { stdout, error } = spawnSync(peer, ARGUMENTS[peer], {
    input,
    encoding: 'utf8',
    timeout: 3000,
    killSignal: 'SIGKILL',
  });
  if (error && 'code' in error && error.code === 'ENOENT') throw new PeerError(`${peer} is not installed`);
  const theirs = stdout.trim();
  if (/^\(error "(line|Parse Error)/.test(theirs)) throw new PeerError(`${peer} refuses a script: ${theirs}\n${input}`);
  if (theirs !== 'sat' && theirs !== 'unsat') trial.status = 'unknown';
  else if (theirs !== ours) throw new Wrong(`${ours}, but ${peer} says ${theirs}`);
}

/** cvc5 refuses an `ite` with one integer branch and one real one. Dividing by 1 makes both real. */
function withEqualSorts(part: Expression): Expression {
  if (part.op !== 'ite' || part.sort === 'Int') return part;
  const [condition, then, otherwise] = part.args;
  return ite(condition, then.div(1), otherwise.div(1));
}
