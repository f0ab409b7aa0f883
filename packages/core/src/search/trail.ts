/** The assignment α: Boolean and real values in the order in which they were made, in decision levels. */
import type { Rational } from '@ksmt/linear';
import type { VariableNode } from '@ksmt/terms';
import { opposite, variableOf, type Literal } from '../form/literal.js';
import type { Clause } from './clause.js';
import { grown } from './grow.js';

export class Trail {
  /** By literal: 1 true, -1 false, 0 unassigned. */
  values = new Int8Array(0);
  /** By variable. */
  levels = new Int32Array(0);
  /** By variable: the clause that implied its value; none for a decision. */
  readonly reasons: (Clause | undefined)[] = [];
  readonly literals: Literal[] = [];
  readonly point = new Map<VariableNode, Rational>();
  private readonly reals: VariableNode[] = [];
  private readonly literalStarts: number[] = [];
  private readonly realStarts: number[] = [];

  get level(): number {
    return this.literalStarts.length;
  }

  reserve(variables: number): void {
    this.values = grown(this.values, 2 * variables);
    this.levels = grown(this.levels, variables);
    while (this.reasons.length < variables) this.reasons.push(undefined);
  }

  isTrue(literal: Literal): boolean {
    return this.values[literal] > 0;
  }

  isFalse(literal: Literal): boolean {
    return this.values[literal] < 0;
  }

  levelOf(literal: Literal): number {
    return this.levels[variableOf(literal)];
  }

  /** How many literals are assigned at this level or below. */
  sizeAt(level: number): number {
    return level < this.level ? this.literalStarts[level] : this.literals.length;
  }

  /** What was chosen on a level above 0: a literal, or real variables. */
  decisionsAt(level: number): (Literal | VariableNode)[] {
    const first = this.literals.slice(this.literalStarts[level - 1], this.sizeAt(level)).slice(0, 1);
    const reals = this.reals.slice(this.realStarts[level - 1], this.realStarts.at(level));
    return [...first.filter((literal) => !this.reasons[variableOf(literal)]), ...reals];
  }

  openLevel(): void {
    this.literalStarts.push(this.literals.length);
    this.realStarts.push(this.reals.length);
  }

  set(literal: Literal, reason: Clause | undefined): void {
    this.values[literal] = 1;
    this.values[opposite(literal)] = -1;
    this.levels[variableOf(literal)] = this.level;
    this.reasons[variableOf(literal)] = reason;
    this.literals.push(literal);
  }

  setReal(variable: VariableNode, value: Rational): void {
    this.point.set(variable, value);
    this.reals.push(variable);
  }

  /** Undoes every level above this one. */
  truncate(level: number): void {
    if (level >= this.level) return;
    for (let i = this.literalStarts[level]; i < this.literals.length; i++) {
      const literal = this.literals[i];
      this.values[literal] = this.values[opposite(literal)] = 0;
      this.reasons[variableOf(literal)] = undefined;
    }
    for (let i = this.realStarts[level]; i < this.reals.length; i++) this.point.delete(this.reals[i]);
    this.literals.length = this.literalStarts[level];
    this.reals.length = this.realStarts[level];
    this.literalStarts.length = this.realStarts.length = level;
  }
}
