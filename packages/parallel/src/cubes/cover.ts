/** The tree of a check's cubes, and what is known of each. The leaves under any node cover it. */
import type { Result, Unsat } from '@ksmt/core';
import type { Checked, CubeTree } from '@ksmt/smtlib';
import type { Cube, Split } from './cube.js';
import type { Cutter } from './cutter.js';

export class Part {
  readonly cube: Cube;
  private readonly parent: Part | undefined;
  private halves: { readonly split: Split; readonly below: Part; readonly above: Part } | undefined;
  /** The solver's answer on this very cube, if that leaves nothing to look for in it. */
  private answer: Result | undefined;
  private isSettled = false;

  constructor(cube: Cube = [], parent?: Part) {
    this.cube = cube;
    this.parent = parent;
  }

  /** Whether it is settled, or lies in a part that is. */
  get isClosed(): boolean {
    return this.isSettled || (this.parent?.isClosed ?? false);
  }

  /** How much of it is settled, if each cut halves. */
  get closedShare(): number {
    return this.isSettled ? 1 : this.parts.reduce((sum, half) => sum + half.closedShare / 2, 0);
  }

  get isCut(): boolean {
    return this.halves !== undefined;
  }

  /** Its halves, if it has been cut. */
  get parts(): Part[] {
    return this.halves ? [this.halves.below, this.halves.above] : [];
  }

  /**
   * Halves it so many times over, as far as that is possible. Returns the new leaves, which are none if it is not.
   * They come from the two halves in turn, so the first few are a fair sample.
   */
  cut(cutter: Cutter, times: number): Part[] {
    const split = times > 0 && !this.halves ? cutter.splitOf(this.cube) : undefined;
    if (!split) return [];
    const [below, above] = [false, true].map((isAbove) => new Part([...this.cube, { ...split, isAbove }], this));
    this.halves = { split, below, above };
    const [first, second] = [below, above].map((half) => {
      const leaves = half.cut(cutter, times - 1);
      return leaves.length > 0 ? leaves : [half];
    });
    return [...first.flatMap((leaf, i) => [leaf, ...second.slice(i, i + 1)]), ...second.slice(first.length)];
  }

  close(answer: Result): void {
    this.answer = answer;
    this.settle();
  }

  /** The answers on parts that cover this one, with undefined for each part that has none. */
  answers(): (Result | undefined)[] {
    const { answer, halves } = this;
    return answer || !halves ? [answer] : [...halves.below.answers(), ...halves.above.answers()];
  }

  /** If every part is unsat, so is the whole, and it rests on all that they rest on. */
  refutation(): Omit<Checked, 'statistics'> | undefined {
    const answers = this.answers();
    if (!answers.every((answer): answer is Unsat => answer?.status === 'unsat')) return undefined;
    const core = [...new Set(answers.flatMap((answer) => answer.core))];
    const all = answers.flatMap(({ warnings = [] }) => warnings).sort((a, b) => Number(a.certain) - Number(b.certain));
    const warnings = [...new Map(all.map((warning) => [warning.functionName, warning])).values()];
    const counterexamples = answers.flatMap((answer) => answer.counterexamples ?? []);
    const reasons = {
      ...(warnings.length > 0 && { warnings }),
      ...(counterexamples.length > 0 && { counterexamples }),
    };
    return { result: { status: 'unsat', core, ...reasons }, cubes: this.tree() };
  }

  private tree(): CubeTree {
    const { answer, halves } = this;
    return answer || !halves ? null : { ...halves.split, below: halves.below.tree(), above: halves.above.tree() };
  }

  private settle(): void {
    this.isSettled = true;
    const halves = this.parent?.halves;
    if (halves?.below.isSettled && halves.above.isSettled) this.parent?.settle();
  }
}
