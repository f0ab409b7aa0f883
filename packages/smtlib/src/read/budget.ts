/**
 * What a script may build beyond the length of its text: by definitions that unfold, by `distinct`, and by numbers with
 * an exponent. The limit counts all that is in force at once, so a query or a level that is popped gives its share back.
 */
import { Meter } from '@ksmt/terms';
import { grouped, LIMITS } from '../text/limits.js';
import { Memo } from './macro.js';

export class Budget {
  /** Reading spends on it, so that a host can stop a long command. */
  readonly meter: Meter;
  /** The calls of definitions that commands in force have made, so that one which is repeated costs nothing. */
  calls = new Memo();
  private spent = 0;
  private settled = 0;
  private readonly levels: { readonly level: number; readonly amount: number }[] = [];

  constructor(poll?: () => void) {
    this.meter = new Meter(poll);
  }

  /** Throws a `RangeError` if so many more terms are too many, with `characters` of the script read. */
  spend(terms: number, characters: number): void {
    const limit = LIMITS.terms + characters;
    if (this.spent + terms > limit) {
      throw new RangeError(`the script grows here beyond the limit of ${grouped(limit)} terms`);
    }
    this.spent += terms;
    this.meter.spend(1 + terms);
  }

  /** Ends a command. What it spent belongs to a level, or stays for good, or with no level is given back. */
  settle(level: number | 'global' | undefined): void {
    const amount = this.spent - this.settled;
    if (level === undefined) this.spent = this.settled;
    else if (level !== 'global' && amount > 0) this.levels.push({ level, amount });
    this.settled = this.spent;
  }

  popTo(level: number): void {
    const freed = this.levels.splice(this.levels.findLastIndex((each) => each.level <= level) + 1);
    for (const { amount } of freed) this.spent -= amount;
    this.settled = this.spent;
    if (freed.length > 0) this.calls = new Memo();
  }
}
