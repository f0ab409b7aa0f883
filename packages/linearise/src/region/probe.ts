/** Looks at one point of a box, to see whether it is worth handing out as a candidate. */
import { set } from '@ksmt/interval';
import { Rational } from '@ksmt/linear';
import { createCells, encloseTape, type Meter, type Point, type VariableNode } from '@ksmt/terms';
import { cutPoint } from './sides.js';
import type { System } from './system.js';

export class Probe {
  private readonly system: System;
  private readonly meter: Meter;
  private readonly cells: Float64Array;

  constructor(system: System, meter: Meter) {
    this.system = system;
    this.meter = meter;
    this.cells = createCells(system.tape.size);
  }

  /** The most by which a constraint may fail in the middle of the box. It is negative if all surely hold there. */
  miss(box: ArrayLike<number>): number {
    const { cells } = this;
    const { tape, goals } = this.system;
    this.meter.spend(0.03 * (tape.size + tape.operands.length));
    tape.variables.forEach(({ integer }, i) => {
      const middle = Math.min(Math.max(cutPoint(box[2 * i], box[2 * i + 1]), box[2 * i]), box[2 * i + 1]);
      set(cells, 2 * i, integer ? Math.round(middle) : middle, integer ? Math.round(middle) : middle);
    });
    if (!encloseTape(tape, cells)) return Infinity;
    let worst = -1;
    for (const { slot, lower, upper, strict } of goals) {
      const [least, most] = [cells[2 * slot], cells[2 * slot + 1]];
      if (!(most - least < Infinity)) return Infinity;
      const holds = least >= lower && most <= upper && (!strict || least > 0 || most < 0);
      if (!holds) worst = Math.max(worst, lower - least, most - upper, 0);
    }
    return worst;
  }

  /** The middle of the box in doubles, with the defined variables. */
  middle(box: ArrayLike<number>): Map<VariableNode, number> {
    this.miss(box);
    const valueAt = (slot: number): number => 0.5 * this.cells[2 * slot] + 0.5 * this.cells[2 * slot + 1];
    return new Map(Array.from(this.system.variableSlots, ([variable, slot]) => [variable, valueAt(slot) || 0]));
  }

  /** The point of the last `miss`, with values for the defined variables too, if doubles can hold them. */
  point(): Point | undefined {
    const values = Array.from(this.system.variableSlots, ([variable, slot]) => ({
      variable,
      value: 0.5 * this.cells[2 * slot] + 0.5 * this.cells[2 * slot + 1],
    }));
    this.meter.spend(2 * values.length);
    if (!values.every(({ value }) => Number.isFinite(value))) return undefined;
    return new Map(values.map(({ variable, value }) => [variable, Rational.fromNumber(value)]));
  }
}
