/**
 * For each non-basic variable, the rows that hold it. Entries come and go in many columns at each pivot, and few
 * columns are ever read. So a removal is only counted, and a column is sifted when it is read or runs out of room.
 */
import type { Row } from './row.js';

/** How many times its true size a column may grow before its rows are consulted. */
const SLACKNESS = 16;

export class Columns {
  /** The number of rows that hold each variable. */
  readonly sizes: number[] = [];
  private readonly rows: readonly (Row | undefined)[];
  /** The owners of those rows, up to `lengths`, with repetitions and some that no longer hold the variable. */
  private readonly owners: number[][] = [];
  private readonly lengths: number[] = [];
  /** For each owner, the sifting that last saw it. */
  private readonly seen: number[] = [];
  private siftings = 0;

  /** `rows` has each row under its basic variable, its owner. */
  constructor(rows: readonly (Row | undefined)[]) {
    this.rows = rows;
  }

  addVariable(): void {
    this.sizes.push(0);
    this.owners.push([]);
    this.lengths.push(0);
    this.seen.push(0);
  }

  /** The owners of the rows that hold a variable are the first `sizes[variable]` of these. */
  read(variable: number): readonly number[] {
    if (this.lengths[variable] > this.sizes[variable]) this.#sift(variable, true);
    return this.owners[variable];
  }

  add(variable: number, owner: number): void {
    const owners = this.owners[variable];
    const size = ++this.sizes[variable];
    owners[this.lengths[variable]++] = owner;
    if (this.lengths[variable] < owners.length || owners.length < 2 * size + SLACKNESS) return;
    this.#sift(variable, owners.length > SLACKNESS * (size + SLACKNESS));
    while (owners.length < 2 * this.lengths[variable]) owners.push(0);
  }

  remove(variable: number): void {
    this.sizes[variable]--;
  }

  /** Drops repetitions, and if `thoroughly` the rows that have lost the variable. */
  #sift(variable: number, thoroughly: boolean): void {
    const owners = this.owners[variable];
    const stamp = ++this.siftings;
    let kept = 0;
    for (let index = 0; index < this.lengths[variable]; index++) {
      const owner = owners[index];
      if (this.seen[owner] === stamp) continue;
      this.seen[owner] = stamp;
      if (!thoroughly || (owner !== variable && (this.rows[owner]?.indexOf(variable) ?? -1) >= 0))
        owners[kept++] = owner;
    }
    this.lengths[variable] = kept;
  }
}
