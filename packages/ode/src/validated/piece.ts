import { sumBound } from '@ksmt/interval';
import { addScaled, meet, negated, type Box } from '../boxes.js';
import type { Field } from '../field.js';
import type { Step } from './step.js';

/** A stretch of time within one step. Halving it brings its tube close to the solutions. */
export class Piece {
  readonly from: number;
  readonly to: number;
  /** Hold every solution at `from`, at `to`, and at all times between. */
  readonly first: Box;
  readonly last: Box;
  readonly tube: Box;
  /** Holds the field's values on the tube. */
  readonly rates: Box;
  readonly step: Step;
  private readonly field: Field;
  private parts: Piece[] | undefined;

  constructor(field: Field, step: Step, from: number, to: number, first: Box, last: Box, around: Box) {
    this.field = field;
    this.step = step;
    this.from = from;
    this.to = to;
    this.first = first;
    this.last = last;
    // By the mean value theorem from both ends, which is the hull of the ends for a variable that moves one way.
    const length = sumBound(to, -from, 1);
    const swept = (end: Box, rates: Box): Box => {
      const box = new Float64Array(end.length);
      for (let at = 0; at < box.length; at += 2) addScaled(box, at, end, at, rates, at, 0, length);
      return box;
    };
    const tightened = (box: Box, rates: Box): Box => meet(box, meet(swept(first, rates), swept(last, negated(rates))));
    const nearer = tightened(around, field.values(around));
    this.rates = field.values(nearer);
    this.tube = tightened(nearer, this.rates);
  }

  /** None if no time lies between its ends. */
  halves(): Piece[] {
    const middle = this.from + (this.to - this.from) / 2;
    if (this.parts || middle <= this.from || middle >= this.to) return this.parts ?? [];
    const box = meet(this.tube, this.step.at(middle));
    return (this.parts = [
      new Piece(this.field, this.step, this.from, middle, this.first, box, this.tube),
      new Piece(this.field, this.step, middle, this.to, box, this.last, this.tube),
    ]);
  }

  /** Its part between the two times, which must meet it. */
  within(earliest: number, latest: number): Piece {
    const { field, step, tube } = this;
    const [from, to] = [Math.max(earliest, this.from), Math.min(latest, this.to)];
    if (from === this.from && to === this.to) return this;
    const at = (time: number): Box =>
      time === this.from ? this.first : time === this.to ? this.last : meet(tube, step.at(time));
    const first = at(from);
    return new Piece(field, step, from, to, first, from === to ? first : at(to), tube);
  }
}
