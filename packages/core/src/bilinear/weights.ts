/**
 * The weights with which a block's rows add up to a contradiction at given parameters: the solutions of its dual linear
 * program. Any of them gives a valid lemma, but only well chosen ones give a finite refutation.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import { Simplex, type Summand } from '@ksmt/simplex';
import { asSum, type Meter, type Node } from '@ksmt/terms';
import { signOf, strictSignOf, type Block, type Column } from './blocks.js';

const { ZERO, ONE } = Rational;
/** A weight is rounded to within one over each of these in turn. */
const GRIDS = [2, 8, 64, 4096];

export class Weights {
  private readonly block: Block;
  private readonly meter: Meter;
  /** Its first variables are the weights. */
  private readonly simplex: Simplex;
  /** The variables that have a sign whatever the parameters are. Where most are zero, the weights are extreme. */
  private readonly faces: number[] = [];

  constructor(block: Block, valueOf: (entry: Node) => Rational, meter: Meter) {
    this.block = block;
    this.meter = meter;
    const simplex = (this.simplex = new Simplex((work) => meter.spend(work)));
    const margin: Summand[] = [];
    for (const { relation } of block.rows) {
      const variable = simplex.addVariable();
      if (relation !== '=') simplex.assertLower(variable, ZERO, false, 0);
      if (relation === '<') margin.push({ variable, coefficient: ONE });
    }
    for (const column of block.columns) {
      if (column.above && column.below) continue;
      const sum = this.#addRow(
        column.entries.map(({ row, entry }) => ({ variable: row, coefficient: valueOf(entry) })),
      );
      if (signOf(column) >= 0) simplex.assertLower(sum, ZERO, false, 0);
      if (signOf(column) <= 0) simplex.assertUpper(sum, ZERO, false, 0);
      margin.push({ variable: sum, coefficient: Rational.of(strictSignOf(column)) });
      if (!column.parameters.size && signOf(column) !== 0) this.faces.push(sum);
    }
    simplex.assertLower(this.#addRow(margin), ZERO, true, 0);
  }

  get exist(): boolean {
    return !this.simplex.check();
  }

  /**
   * Confines the weights to those at which each column's sum follows from facts, which are forms that are at least zero.
   * One column may be exempt. Gives the place of that one, or -1 if none is, or nothing if one is not enough.
   */
  anchor(columns: readonly Column[], factsOf: (column: Column) => readonly Node[]): number | undefined {
    const cones = columns.map((column) => this.#cone(column, factsOf(column)));
    for (let exempt = -1; exempt < cones.length; exempt++) {
      const held = cones.filter((_, i) => i !== exempt);
      if (
        !this.#fix(
          held.flatMap(({ gaps }) => gaps),
          ZERO,
        )
      )
        continue;
      for (const { amounts } of held) this.faces.push(...amounts.reverse());
      return exempt;
    }
    return undefined;
  }

  /** Weights that are extreme, sparse and short, as far as a greedy choice makes them so. It fixes them for good. */
  choose(): Rational[] {
    const { rows } = this.block;
    const all = rows.map((_, row) => row);
    for (const face of this.faces) this.#fix([face], ZERO);
    const unit = all.find((row) => this.#fix([row], ONE) || this.#fix([row], ONE.neg()));
    for (const row of all.filter((each) => each !== unit && !this.#fix([each], ZERO))) {
      const value = this.#values()[row];
      const near = GRIDS.map((n) => simplestBetween(value.sub(Rational.of(1, n)), value.add(Rational.of(1, n))));
      [ONE, ONE.neg(), value.floor(), value.ceil(), ...near, value].some((each) => this.#fix([row], each));
    }
    return this.#values().slice(0, rows.length);
  }

  /** The column's sum is a combination of the facts, with these amounts, if all the gaps are zero. */
  #cone(column: Column, facts: readonly Node[]): { gaps: number[]; amounts: number[] } {
    const sums = new Map<Node | undefined, Summand[]>();
    const add = (variable: number, form: Node, sign: number): void => {
      const { constant, summands } = asSum(form);
      for (const { node, coefficient } of [...summands, { node: undefined, coefficient: constant }]) {
        const summand = { variable, coefficient: sign > 0 ? coefficient : coefficient.neg() };
        if (!coefficient.isZero() && !sums.get(node)?.push(summand)) sums.set(node, [summand]);
      }
    };
    for (const { row, entry } of column.entries) add(row, entry, -signOf(column));
    const amounts = facts.map((fact) => {
      const amount = this.simplex.addVariable();
      this.simplex.assertLower(amount, ZERO, false, 0);
      add(amount, fact, 1);
      return amount;
    });
    return { gaps: Array.from(sums.values(), (sum) => this.#addRow(sum)), amounts };
  }

  /** Gives the variables a value, unless that leaves no weights. */
  #fix(variables: readonly number[], value: Rational): boolean {
    const { simplex } = this;
    this.meter.spend(2 * variables.length);
    simplex.push();
    const clashes = (each: number): unknown =>
      simplex.assertLower(each, value, false, 0) ?? simplex.assertUpper(each, value, false, 0);
    const fails = variables.some(clashes) || !this.exist;
    if (fails) simplex.pop(1);
    return !fails;
  }

  #values(): Rational[] {
    this.simplex.check();
    return this.simplex.model();
  }

  #addRow(sum: readonly Summand[]): number {
    this.meter.spend(8 + 2 * sum.length);
    return this.simplex.addRow(sum);
  }
}
