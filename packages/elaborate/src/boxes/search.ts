/**
 * The search for a tree of boxes, depth first, with the checker's own operations, so that each word is known to pass.
 * Forms cost far more to find than to use. So a box first loses every slice on which the forms that it inherits are
 * negative, and is cut under those forms for as long as their errors are not what stands in the way.
 */
import { Boxes, type Box, type Program, type Weights } from '@ksmt/check/kernel';
import type { Meter } from '@ksmt/terms';
import { blameVariables } from './blame.js';
import { middleOf, shortestBetween, widthOf } from './sides.js';
import { combine, failingShare, isLive, negativeShare, peakOf, spreadOf, type Sum } from './sums.js';

/** The least share of a side that is worth the words which cut it off. */
const LEAST_SLICE = 0.25;
/** Forms are found again once less than this is left of the causes of their errors. */
const STALE = 0.7;
/** A pass of intervals pays if it leaves less than this of some side. */
const WORTHWHILE = 0.85;
/** One cut in so many goes to the widest side, so that every side shrinks in the end. */
const TURN = 16;
/** Up to so many nodes, slopes are tried on every box, and not only on those without end. */
const FEW_NODES = 30;

/** A polynomial is worth cutting for its own sake if its peak is below 0 by this share of its spread. */
const MARGIN = 0.1;
/** Beside the errors, a sum's own terms get some blame, for where the forms are exact. */
const BEND = 0.1;
const SLOPE = 0.003;

export interface Cut {
  /** The place of a named term. */
  readonly name: number;
  readonly value: number;
}

interface Task {
  readonly box: Box | undefined;
  readonly depth: number;
  readonly needsForms: boolean;
}

export class Search {
  readonly words: string[] = [];
  /** At least what the checker will charge for the words. */
  work = 0;
  /** The share of the tree that is done, if each cut were to halve the work. */
  progress = 0;
  firstCut: Cut | undefined;
  private readonly program: Program;
  private readonly meter: Meter;
  private readonly boxes: Boxes;
  /** The names that may be cut. They start with the variables, in the order of the forms. */
  private readonly sides: number;
  private readonly degree: number;
  /** The hypotheses that say more than the sides of a box do. */
  private readonly rows: readonly number[];
  private readonly pending: Task[];
  private first: Box | undefined;
  private lastWeights = '';
  /** Intervals gain a credit when they pay and lose one when not. Without credit they are tried now and then. */
  private credit = 4;

  constructor(program: Program, sides: number, meter: Meter) {
    this.program = program;
    this.sides = sides;
    this.meter = meter;
    this.boxes = new Boxes(program, { spend: (work) => this.charge(work), store() {} });
    this.degree = degreeFor(program);
    this.rows = program.rows.flatMap((row, i) => (row && program.nodes[row.node].operation ? [i] : []));
    this.pending = [{ box: this.boxes.root(), depth: 0, needsForms: true }];
  }

  /** Works on the next box. */
  advance(): 'open' | 'refuted' | 'failed' {
    const task = this.pending.pop();
    if (!task) return 'refuted';
    const waiting = this.pending.length;
    if (!this.visit(task) || this.pending.length * this.boxes.size > 3e7) return 'failed';
    if (this.pending.length === waiting) this.progress += 0.5 ** task.depth;
    return 'open';
  }

  private charge(work: number): void {
    this.work += work;
    this.meter.spend(work / 10);
  }

  /** Writes the words of a box, up to a leaf or a cut in two. False if it seems to hold a solution. */
  private visit({ box: start, depth, needsForms }: Task): boolean {
    let box = start;
    let sums: Sum[] = [];
    if (box?.expansion) {
      const rest = this.contract(box);
      if (!rest) return true;
      [box, sums] = rest;
    }
    for (let isStale = needsForms, rounds = 0; ; isStale = true) {
      if (isStale || !box) {
        if (box && this.triesSlopes(box)) return true;
        const wide = box;
        box = box && this.narrow(box, depth === 0 && rounds === 0 ? 50 : 6);
        this.first ??= box;
        if (box && box !== wide && this.triesSlopes(box)) return true;
        if (box && this.degree > 0) box = this.expand(box);
        if (!box) return this.write('.');
        const rest = this.contract(box);
        if (!rest) return true;
        [box, sums] = rest;
        if (this.seemsSolved(sums)) return false;
      }
      const bends = this.bendsToCut(box, sums);
      if (bends && this.branch(box, bends, sums, depth, false)) return true;
      const [scores, left] = this.blame(box, sums);
      if ((left < STALE || !isStale) && rounds++ < 100) continue;
      return this.branch(box, scores, sums, depth, true) || this.closeThin(box);
    }
  }

  private write(word: string): true {
    this.words.push(word);
    this.charge(3 + word.length);
    return true;
  }

  private writeSum(letter: string, weights: Weights): true {
    const text = weights.map(([row, weight]) => (weight === 1 ? row : `${row}*${weight}`)).join();
    const isRepeated = text === this.lastWeights;
    this.lastWeights = text;
    return this.write(isRepeated ? letter : letter + text);
  }

  private expand(box: Box): Box | undefined {
    this.meter.count('certificate boxes');
    this.write(`f${this.degree}`);
    return this.boxes.expand(box, this.degree);
  }

  /** Passes of intervals, of which only those are kept that pay. */
  private narrow(start: Box, passes: number): Box | undefined {
    if (this.credit < 0 && this.degree > 0) {
      this.credit += 1 / 16;
      return start;
    }
    let box: Box | undefined = start;
    for (let pass = 0; box && pass < passes; pass++) {
      const next = this.boxes.narrow(box);
      if (next && !this.hasShrunk(box, next)) break;
      this.write('n');
      box = next;
    }
    this.credit = Math.min(this.credit + (box === start ? -1 : 1), 32);
    return box;
  }

  private hasShrunk(before: Box, after: Box): boolean {
    const moved = (from: number, to: number): boolean => Math.abs(to - from) > (1 - WORTHWHILE) * Math.abs(to);
    // Before there are forms, the ranges of the inner nodes are news too.
    const watched = before.expansion ? this.program.variables : this.program.nodes.keys();
    for (const node of watched) {
      const [old, next] = [before.ranges[node], after.ranges[node]];
      if (widthOf(next) < WORTHWHILE * widthOf(old)) return true;
      if (widthOf(old) === Infinity && (moved(old.low, next.low) || moved(old.high, next.high))) return true;
    }
    return false;
  }

  /** The last cut may have left a single point, at which nothing was evaluated yet. */
  private closeThin(box: Box): boolean {
    return !this.boxes.narrow(box) && this.write('n') && this.write('.');
  }

  private triesSlopes(box: Box): boolean {
    const { nodes, variables } = this.program;
    const isEndless = variables.some((node) => widthOf(box.ranges[node]) === Infinity);
    if (this.rows.length > 8 || (nodes.length > FEW_NODES && !isEndless)) return false;
    const row = this.rows.find((each) => this.boxes.isRefutedBySlopes(box, [[each, 1]]));
    return row !== undefined && this.writeSum('s', [[row, 1]]);
  }

  /** Cuts slices off while there are any. Gives what is left, with the sums that were looked at last, or writes a leaf. */
  private contract(start: Box): [Box, Sum[]] | undefined {
    if (!start.expansion) return [start, []];
    const { boxes } = this;
    for (let box = start, round = 0; ; round++) {
      const sums: Sum[] = this.rows.map((row) => ({ weights: [[row, 1]], form: boxes.slack(box, [[row, 1]]) }));
      const live = sums.filter(({ form }) => isLive(form));
      const isRefuting = ({ form }: Sum): boolean => (start.expansion?.forms.ceiling(form) ?? 0) < 0;
      let leaf = live.find(isRefuting);
      const combined = !leaf && live.length > 1 && combine(boxes, box, live, (work) => this.meter.spend(work));
      if (combined) for (const list of [sums, live]) list.push(combined);
      if (combined && isRefuting(combined)) leaf = combined;
      if (leaf) return void this.writeSum('w', leaf.weights);
      const before = box;
      live.sort((a, b) => failingShare(b.form) - failingShare(a.form));
      for (const sum of round < 8 ? live.slice(0, 4) : []) if (box === before) box = this.slice(box, sum);
      if (box === before) return [box, sums];
    }
  }

  /** The box without the slices, at the ends of its sides, on which the sum is negative. */
  private slice(start: Box, sum: Sum): Box {
    const { boxes, program } = this;
    const forms = start.expansion?.forms;
    let [box, form] = [start, sum.form];
    for (const [v, node] of program.variables.entries()) {
      const slope = form.coefficients[1 + v];
      // Not even the slope and all of the bends together could take the form below 0 at one end.
      const hope = Math.abs(slope) * (2 - 2 * LEAST_SLICE) + (2 * (spreadOf(form) - form.norms[1])) / 2;
      if (!forms || form.coefficients[0] + form.error + form.norms[1] > hope) continue;
      const end = slope > 0 ? -1 : 1;
      this.meter.spend(forms.monomials.length / 10);
      const whole = start.expansion?.sides[v] ?? box.ranges[node];
      const share = negativeShare(forms, form, v, end, LEAST_SLICE);
      const { low, high } = box.ranges[node];
      if (share === 0 || !(high - low > 1e-12 * widthOf(whole))) continue;
      const at = (part: number): number => (end < 0 ? low + part * (high - low) : high - part * (high - low));
      const value = shortestBetween(at(share - 1e-6), at(share - 0.08 * (1 - share)));
      const [slice, rest] = [end > 0, end < 0].map((isAbove) => boxes.part(box, v, value, isAbove));
      if (!slice || !rest || !boxes.isRefutedByForms(slice, sum.weights)) continue;
      this.write(`${v}${end < 0 ? '<' : '>'}${value}`);
      this.writeSum('w', sum.weights);
      [box, form] = [rest, boxes.slack(rest, sum.weights)];
    }
    return box;
  }

  /** Whether every inequality holds at the middle of the box, and nothing else is asked. */
  private seemsSolved(sums: readonly Sum[]): boolean {
    const { nodes, rows } = this.program;
    const isPlain = this.degree > 0 && rows.every(Boolean) && !nodes.some((node) => node.isInteger && !node.isConstant);
    return isPlain && sums.length > 0 && sums.every(({ form }) => form.coefficients[0] > form.error + spreadOf(form));
  }

  /** If a sum is negative all over though its bound is not, how much each variable bends it. */
  private bendsToCut({ expansion }: Box, sums: readonly Sum[]): number[] | undefined {
    if (!expansion || this.degree < 2) return undefined;
    const dimension = this.program.variables.length;
    const hopeful = sums.find(({ form }) => {
      if (
        form.coefficients[0] + form.error + form.norms[1] > spreadOf(form) - form.norms[1] ||
        form.coefficients[0] + form.error > 0
      )
        return false;
      this.meter.spend((dimension * form.coefficients.length) / 50);
      return peakOf(expansion.forms, form, dimension) + form.error < -MARGIN * spreadOf(form);
    });
    return hopeful && this.bendsOf(expansion, hopeful, 1, new Array<number>(dimension).fill(0));
  }

  private bendsOf({ forms }: NonNullable<Box['expansion']>, { form }: Sum, weight: number, scores: number[]): number[] {
    for (const [i, monomial] of forms.monomials.entries()) {
      const size = weight * Math.abs(form.coefficients[i]) * (monomial.length === 1 ? SLOPE : 1);
      for (const v of monomial) scores[v] += size || 0;
    }
    return scores;
  }

  /** How much each variable keeps the sums from refuting the box, and the share of that which the slices have left. */
  private blame(box: Box, sums: readonly Sum[]): [scores: number[], left: number] {
    const { program } = this;
    const { expansion } = box;
    if (!expansion) return [[], 1];
    const blames = new Float64Array(program.nodes.length);
    const bends = program.variables.map(() => 0);
    for (const sum of sums) {
      const { error } = sum.form;
      const importance = failingShare(sum.form) ** 3;
      const weight = importance / (spreadOf(sum.form) + error);
      this.bendsOf(expansion, sum, BEND * weight, bends);
      for (const [row, factor] of sum.weights) {
        const node = program.rows[row]?.node ?? 0;
        blames[node] += error < Infinity ? weight * factor * expansion.nodes[node].error : importance;
      }
    }
    this.meter.spend(program.nodes.length / 4);
    const errors = blameVariables(program, expansion.nodes, blames);
    let [before, after] = [0, 0];
    const scores = errors.map((error, v) => {
      const share = widthOf(box.ranges[program.variables[v]]) / widthOf(expansion.sides[v]);
      const rest = error * (share >= 0 ? share : 1);
      [before, after] = [before + error, after + rest];
      return rest + bends[v];
    });
    return [scores, before > 0 ? after / before : 1];
  }

  /** Cuts the box in two, and takes first the half that is likelier to hold a solution. False if it is too thin. */
  private branch(
    box: Box,
    scores: readonly number[],
    sums: readonly Sum[],
    depth: number,
    needsForms: boolean,
  ): boolean {
    const cut = this.chooseCut(box, depth % TURN === TURN - 1 && needsForms ? [] : scores);
    if (!cut) return false;
    this.firstCut ??= cut;
    const slope = sums.reduce(
      (total, { form }) => total + failingShare(form) * (form.coefficients[1 + cut.name] / spreadOf(form) || 0),
      0,
    );
    const { low, high } = box.ranges[this.program.named[cut.name]];
    const isAboveFirst = low === -Infinity || (slope > 0 && high < Infinity);
    this.write(`${cut.name}${isAboveFirst ? '>' : '<'}${cut.value}`);
    for (const isAbove of [!isAboveFirst, isAboveFirst]) {
      this.pending.push({ box: this.boxes.part(box, cut.name, cut.value, isAbove), depth: depth + 1, needsForms });
    }
    return true;
  }

  /** The side with the highest score, or if none has any, the widest against what it was at first. */
  private chooseCut(box: Box, scores: readonly number[]): Cut | undefined {
    const { named, nodes } = this.program;
    let [best, highest, widest]: [Cut | undefined, number, number] = [undefined, 0, -1];
    for (let name = 0; name < this.sides; name++) {
      const side = box.ranges[named[name]];
      const [score, whole] = [scores[name] ?? 0, widthOf((this.first ?? box).ranges[named[name]])];
      const size =
        whole < Infinity
          ? widthOf(side) / whole
          : widthOf(side) / (1 + Math.min(Math.abs(side.low), Math.abs(side.high), 1e300));
      if (highest > 0 ? !(score > highest) : !(score > 0 || size > widest)) continue;
      const value = middleOf(side, nodes[named[name]].isInteger);
      if (value !== undefined) [best, highest, widest] = [{ name, value }, score, size];
    }
    return best;
  }
}

/** A form has about dimension to the power of its degree coefficients. At 0 there are no forms. */
function degreeFor({ variables: { length: dimension }, nodes }: Program): number {
  if (dimension === 0 || dimension > 2000 || dimension * nodes.length > 2e6) return 0;
  if (dimension > 16 || dimension * dimension * nodes.length > 2e6) return 1;
  const isLarge = nodes.length > 12 * dimension;
  if (dimension <= 4 && isLarge) return 4;
  return dimension <= (isLarge ? 9 : 6) ? 3 : 2;
}
