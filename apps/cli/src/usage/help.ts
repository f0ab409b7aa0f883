import { commandFlags, solverFlags } from './flags.js';
import type { Flag } from './request.js';

const WIDTH = 80;
const INDENT = 26;

export function help(): string {
  return `Usage: ksmt [FLAG...] [FILE...]

Decides SMT-LIB problems over the reals and integers, with polynomial and
transcendental functions. With no file it answers the commands on standard
input as they arrive; with several, it gives a line for each.

Answers:
  sat        there is a solution
  unsat      there is none
  delta-sat  a point meets every linear atom, and every other within delta
  unknown    a limit was reached; (get-info :reason-unknown) says which

Solver (a flag overrides the script's set-option):
${describe(solverFlags())}
Other flags:
${describe(commandFlags())}
The tuning flags of dReal, Z3 and cvc5 are accepted and ignored.

Examples:
  ksmt problem.smt2
  ksmt --model --delta 1e-6 problem.smt2
  ksmt --model infix.dr
  ksmt --partial unspecified negated-claim.smt2
  ksmt --timeout 10 benchmarks/*.smt2
  ksmt --linearisation local --trace --plot search.svg problem.smt2
  echo '(declare-const x Real) (assert (= (cos x) x)) (check-sat)' | ksmt --model

Exit status: 0 for any answer, 1 for an error in the input, 2 for bad usage.`;
}

function describe(flags: readonly Flag[]): string {
  const entries = flags.map(({ names, value, help }) => {
    if (!help) return '';
    const label = `  ${names.join(', ')}${value ? ` ${value}` : ''}`;
    const newLine = `\n${' '.repeat(INDENT)}`;
    return `${label.length < INDENT - 1 ? label.padEnd(INDENT) : label + newLine}${wrap(help).join(newLine)}\n`;
  });
  return entries.join('');
}

function wrap(text: string): string[] {
  return (text.match(new RegExp(`\\S.{0,${WIDTH - INDENT - 1}}(?= |$)`, 'g')) ?? []).map((line) => line.trim());
}
