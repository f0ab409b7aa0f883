const UNIT = 100;

/** Restarts after 1, 1, 2, 1, 1, 2, 4, … times a unit of conflicts: Luby's sequence, by Knuth's reluctant doubling. */
export class Restarts {
  private index = 1;
  private length = 1;
  private conflicts = 0;

  /** Counts a conflict, and says whether it is time to restart. */
  isDue(): boolean {
    if (++this.conflicts < this.length * UNIT) return false;
    this.conflicts = 0;
    if ((this.index & -this.index) === this.length) {
      this.index++;
      this.length = 1;
    } else {
      this.length *= 2;
    }
    return true;
  }
}
