/** The counts of a run, by family. */
import type { Attempt } from './attempt.js';

const OUTCOMES = ['sat', 'delta-sat', 'unsat', 'unknown', 'wrong', 'crash'] as const;

type Counts = Map<Attempt['outcome'] | 'formulas' | 'seconds', number>;

export class Tally {
  private readonly families = new Map<string, Counts>();
  private readonly total: Counts = new Map();

  get failures(): number {
    return (this.total.get('wrong') ?? 0) + (this.total.get('crash') ?? 0);
  }

  add(family: string, outcome: Attempt['outcome'], seconds: number): void {
    const own: Counts = this.families.get(family) ?? new Map();
    this.families.set(family, own);
    for (const counts of [own, this.total]) {
      for (const key of ['formulas', outcome] as const) counts.set(key, (counts.get(key) ?? 0) + 1);
      counts.set('seconds', (counts.get('seconds') ?? 0) + seconds);
    }
  }

  toString(): string {
    const rows = [...this.families, ['all', this.total] as const].map(([name, counts]) => [name, ...cellsOf(counts)]);
    return [['family', 'formulas', ...OUTCOMES, 'decided', 'CPU s'], ...rows]
      .map(([name, ...cells]) => name.padEnd(14) + cells.map((cell) => cell.padStart(10)).join(''))
      .join('\n');
  }
}

function cellsOf(counts: Counts): string[] {
  const [formulas, seconds] = [counts.get('formulas') ?? 0, counts.get('seconds') ?? 0];
  const outcomes = OUTCOMES.map((outcome) => counts.get(outcome) ?? 0);
  const [sat, deltaSat, unsat] = outcomes;
  const asked = formulas - (counts.get('checked') ?? 0);
  const decided = asked === 0 ? '-' : `${((100 * (sat + deltaSat + unsat)) / asked).toFixed(1)}%`;
  return [...[formulas, ...outcomes].map(String), decided, seconds.toFixed(1)];
}
