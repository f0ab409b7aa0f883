import { figure, literal, table } from '../markdown.js';
import { peakOfAll } from '../measure.js';
import { isDecided, type Run } from './runs.js';

/** The mean time for a file, where one that is not decided costs twice the limit. */
export function par2(runs: readonly Run[], limit: number): number {
  return runs.reduce((total, run) => total + (isDecided(run) ? run.seconds : 2 * limit), 0) / runs.length;
}

/** The files that one voice calls `sat` and another `unsat`. `delta-sat` contradicts neither. */
export function disagreements(runs: readonly Run[]): string[] {
  return [...groupBy(runs, ({ problem }) => problem.path)].flatMap(([path, own]) => {
    const voices = [...own, { solver: ':status', answer: own[0].problem.status }];
    const [sat, unsat] = ['sat', 'unsat'].map((said) =>
      voices
        .filter(({ answer }) => answer === said)
        .map(({ solver }) => solver)
        .join(', '),
    );
    return sat && unsat ? [`${literal(path)}: sat by ${sat}; unsat by ${unsat}`] : [];
  });
}

/** A table for each measure, with a row for each family and a column for each solver. */
export function report(runs: readonly Run[], limit: number): string {
  const count = (isWanted: (run: Run) => boolean) => (own: Run[]) => figure(own.filter(isWanted).length);
  const measures: Record<string, (own: Run[]) => string> = {
    Decided: count(isDecided),
    'Decided exactly (sat or unsat)': count((run) => isDecided(run) && run.answer !== 'delta-sat'),
    'PAR-2, in seconds a file': (own) => figure(par2(own, limit), 2),
    'Peak memory, in MB': (own) => figure(peakOfAll(own)),
  };
  const solvers = [...new Set(runs.map(({ solver }) => solver))];
  const families = [...groupBy(runs, ({ problem }) => problem.family), ['all', runs] as const];
  const tables = Object.entries(measures).map(([title, cell]) => {
    const rows = families.map(([family, own]) => [
      family,
      figure(own.length / solvers.length),
      ...solvers.map((name) => cell(own.filter(({ solver }) => solver === name))),
    ]);
    return `## ${title}\n\n${table(['family', 'files', ...solvers], rows)}`;
  });
  const found = disagreements(runs).map((line) => `- ${line}`);
  return [...tables, `## Disagreements\n\n${found.join('\n') || 'None.'}`].join('\n\n');
}

export function groupBy(runs: readonly Run[], keyOf: (run: Run) => string): Map<string, Run[]> {
  const groups = new Map<string, Run[]>(runs.map((run) => [keyOf(run), []]));
  for (const run of runs) groups.get(keyOf(run))!.push(run);
  return groups;
}
