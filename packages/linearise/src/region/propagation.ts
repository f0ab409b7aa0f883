/** Narrowing a box by intervals alone: passes up and down the tape for as long as they pay. */
import { restrict } from '@ksmt/interval';
import { type Meter, Narrower } from '@ksmt/terms';
import type { System } from './system.js';

/** A pass pays if it leaves less than this of some variable's width. */
const WORTHWHILE = 0.85;

export class Propagation {
  /** Whether the last run refuted its box or narrowed it much. */
  paid = false;
  private readonly system: System;
  private readonly meter: Meter;
  private readonly narrower: Narrower;
  private readonly before: Float64Array;
  private readonly passCost: number;

  constructor(system: System, meter: Meter) {
    this.system = system;
    this.meter = meter;
    this.narrower = new Narrower(system.tape);
    this.before = new Float64Array(2 * system.tape.variables.length);
    this.passCost = 0.2 + 0.04 * (system.tape.size + system.tape.operands.length);
  }

  /** False if the cells hold no solution. */
  run(cells: Float64Array, maxPasses: number): boolean {
    const { narrower, before } = this;
    this.paid = true;
    for (let pass = 0; pass < maxPasses; pass++) {
      this.meter.spend(this.passCost);
      for (let at = 0; at < before.length; at++) before[at] = cells[at];
      if (!narrower.forward(cells) || !narrower.backward(cells) || !meetsSideConditions(this.system, cells))
        return false;
      if (this.#narrowedMuch(cells)) continue;
      this.paid = pass > 0;
      break;
    }
    return true;
  }

  #narrowedMuch(cells: Float64Array): boolean {
    const { before } = this;
    for (let at = 0; at < before.length; at += 2) {
      const width = before[at + 1] - before[at];
      if (cells[at + 1] - cells[at] < WORTHWHILE * width) return true;
      if (width === Infinity && (movedMuch(before[at], cells[at]) || movedMuch(before[at + 1], cells[at + 1])))
        return true;
    }
    return false;
  }
}

function movedMuch(from: number, to: number): boolean {
  return from !== to && Math.abs(to - from) > (1 - WORTHWHILE) * Math.abs(to);
}

/** What closed intervals of reals leave out: rounds the integer variables, and sees that no strict goal is stuck at 0. */
export function meetsSideConditions({ tape, goals }: System, cells: Float64Array): boolean {
  for (let variable = 0; variable < tape.variables.length; variable++) {
    const at = 2 * variable;
    if (tape.variables[variable].integer && !restrict(cells, at, Math.ceil(cells[at]), Math.floor(cells[at + 1])))
      return false;
  }
  for (const { slot, strict } of goals) if (strict && cells[2 * slot] === 0 && cells[2 * slot + 1] === 0) return false;
  return true;
}
