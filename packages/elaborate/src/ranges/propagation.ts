/**
 * Constraint propagation with exact ranges, up and down the terms. Each bound remembers those that it came from, and only
 * the ones that a contradiction rests on are proved: on a sum by linear reasoning, and otherwise by the rule `range`.
 */
import { boundOf, Fraction, imageOf, Numerics, ranges, valueOf } from '@ksmt/check/kernel';
import type { End, Range, Term } from '@ksmt/check/kernel';
import { refuteLinearly } from '../linear/cases.js';
import { comparisonOf } from '../proof/comparison.js';
import { resolve } from '../proof/resolution.js';
import { faultOf, type Step } from '../proof/step.js';
import type { Bench } from '../prover.js';
import { cutsFor, shave, type Side } from './preimages.js';

/** A hypothesis, or a bound that follows from others. */
interface Known {
  literal?: Term;
  readonly inputs: readonly Known[];
  /** The product or function whose range joins it to its inputs. Without one they are joined linearly. */
  readonly node?: Term;
  step?: Step;
}

interface KnownEnd extends Known {
  readonly form: Term;
  readonly side: Side;
  readonly end: End;
}

/** A term as scale·form + offset. A number has no form. */
interface Affine {
  readonly form?: Term;
  readonly scale: Fraction;
  readonly offset: Fraction;
}

const SIDES = [0, 1] as const;
const REVISIONS_PER_NODE = 12;
const { EVERYTHING, add, meet, negate, point, scale } = ranges;

export class Propagation {
  private readonly bench: Bench;
  private readonly bits: number;
  private readonly fine: Numerics;
  /** For the candidates of backward steps, which the finer numbers can then confirm. */
  private readonly coarse: Numerics;
  private readonly ends = new Map<Term, (KnownEnd | undefined)[]>();
  private readonly children = new Map<Term, readonly Affine[]>();
  private readonly parents = new Map<Term, Term[]>();
  private readonly excluded = new Map<Term, [value: Fraction, disequation: Known][]>();
  private readonly pending = new Set<Term>();
  private revisions = 0;
  private conflict: readonly Known[] | undefined;

  constructor(bench: Bench, hypotheses: readonly Term[], bits: number) {
    this.bench = bench;
    this.bits = bits;
    this.fine = new Numerics(bits, bench.terms.budget);
    this.coarse = new Numerics(bits / 2, bench.terms.budget);
    const comparisons = hypotheses.flatMap((literal) => {
      const comparison = comparisonOf(literal);
      return comparison ? [{ literal, ...comparison }] : [];
    });
    this.reach(comparisons.map(({ form }) => form));
    for (const { literal, form, relation, limit } of comparisons) {
      if (relation === '!=')
        this.excluded.set(form, [...(this.excluded.get(form) ?? []), [limit, { literal, inputs: [] }]]);
    }
    for (const { literal, form, relation, limit } of comparisons) {
      const end = { value: limit, open: !relation.includes('=') };
      const sides = relation === '=' ? SIDES : relation === '!=' ? [] : ([boundOf(literal)?.upper ? 1 : 0] as const);
      for (const side of sides) this.narrow({ form, side, end, literal, inputs: [] });
    }
  }

  /** Narrows the ranges until one is empty, or little changes. */
  run(limit: number): Step | undefined {
    for (const node of this.pending) {
      if (
        this.conflict ||
        this.revisions++ >= REVISIONS_PER_NODE * this.children.size ||
        this.bench.meter.spent > limit
      )
        break;
      this.pending.delete(node);
      if (node.kind === 'sum') this.reviseSum(node);
      else if (node.kind === 'product' || node.kind === 'function') this.revise(node);
    }
    if (!this.conflict) return undefined;
    const clash = refuteLinearly(
      this.bench,
      this.conflict.map((known) => this.literalOf(known)),
      Infinity,
    );
    return clash && this.derive(this.conflict, [], [clash]);
  }

  get forms(): Iterable<Term> {
    return this.children.keys();
  }

  rangeOf(term: Term): Range {
    return this.rangeOfAffine(this.affineOf(term));
  }

  /** A clause with negated hypotheses and then the bound on one side of a form, if that was derived. */
  lemmaOn(form: Term, side: Side): Step | undefined {
    const known = this.ends.get(form)?.[side];
    return known && (known.node || known.inputs.length > 0)
      ? this.derive([known], [this.literalOf(known)], [])
      : undefined;
  }

  private reach(roots: readonly Term[]): void {
    const found = new Set(roots);
    for (const node of found) {
      const isOperation = node.kind === 'sum' || node.kind === 'product' || node.kind === 'function';
      const children = isOperation ? node.args.map((arg) => this.affineOf(arg)) : [];
      this.children.set(node, children);
      for (const { form } of children) {
        if (!form) continue;
        found.add(form);
        if (!this.parents.get(form)?.push(node)) this.parents.set(form, [node]);
      }
    }
    for (const node of [...found].sort((a, b) => a.id - b.id)) this.pending.add(node);
  }

  private affineOf(term: Term): Affine {
    const value = valueOf(term);
    return value ? { scale: Fraction.ZERO, offset: value } : this.bench.terms.formOf(term);
  }

  private rangeOfAffine({ form, scale: factor, offset }: Affine): Range {
    if (!form) return point(offset);
    const [low, high] = this.ends.get(form) ?? [];
    const range = [low?.end ?? EVERYTHING[0], high?.end ?? EVERYTHING[1]] as const;
    return factor === Fraction.ONE && offset === Fraction.ZERO ? range : add(scale(factor, range), point(offset));
  }

  private inputsOf(node: Term): Known[] {
    const forms = [node, ...this.children.get(node)!.flatMap(({ form }) => form ?? [])];
    return forms.flatMap((form) => this.ends.get(form)?.filter((known) => known !== undefined) ?? []);
  }

  /** The summands and the negated sum add up to 0, so each is bounded by all the others. */
  private reviseSum(node: Term & { kind: 'sum' }): void {
    const forms = [node, ...node.args];
    const factors = [Fraction.ONE.neg(), ...node.coefficients];
    const parts = forms.map((form, i) => scale(factors[i], this.rangeOf(form)));
    const inputs = this.inputsOf(node);
    const after = [point(0)];
    for (const part of parts.toReversed()) after.push(add(after[after.length - 1], part));
    let before = point(0);
    for (const [i, form] of forms.entries()) {
      const others = add(before, after[forms.length - 1 - i]);
      this.restrict(form, this.fine.round(scale(Fraction.ONE.div(factors[i]), negate(others))), { inputs });
      before = add(before, parts[i]);
    }
    this.bench.meter.spend(10 * forms.length);
    if (node.sort !== 'Int') this.pending.delete(node);
  }

  private revise(node: Term): void {
    const children = this.children.get(node)!;
    const args = children.map((child) => this.rangeOfAffine(child));
    const [own, image, inputs] = [this.rangeOf(node), imageOf(this.fine, node, args), this.inputsOf(node)];
    this.restrict(node, image, { node, inputs });
    this.pending.delete(node);
    if (this.conflict || SIDES.every((side) => !isTighter(own[side], image[side], side))) return;
    for (const [i, { form, scale: factor, offset }] of children.entries()) {
      if (!form) continue;
      const excludes = (slice: Range): boolean => !meet(own, imageOf(this.fine, node, args.with(i, slice)));
      const left = shave(args[i], cutsFor(this.coarse, node, i, own, args), excludes);
      for (const side of SIDES) {
        const range = add(halfLine(left[side], side), point(offset.neg()));
        this.restrict(form, scale(Fraction.ONE.div(factor), range), { node, inputs });
      }
    }
  }

  private restrict(form: Term, range: Range, reason: Known): void {
    for (const side of SIDES) {
      const end = range[side];
      if (!end.infinite) this.narrow({ ...reason, form, side, end: form.sort === 'Int' ? wholeEnd(end, side) : end });
    }
  }

  private narrow(known: KnownEnd): void {
    const { form, side, end } = known;
    const ends = this.ends.get(form) ?? [undefined, undefined];
    if (this.conflict || !isTighter(end, ends[side]?.end ?? EVERYTHING[side], side)) return;
    if (!meet(halfLine(end, side), this.rangeOf(form))) this.conflict = [known, ends[1 - side]!];
    else this.ends.set(form, ends.with(side, known));
    this.pending.add(form);
    for (const parent of this.parents.get(form) ?? []) this.pending.add(parent);
    for (const [value, disequation] of end.open ? [] : (this.excluded.get(form) ?? [])) {
      if (value.compare(end.value) !== 0) continue;
      this.restrict(form, halfLine({ value, open: true }, side), { inputs: [known, disequation] });
    }
  }

  private literalOf(known: Known): Term {
    if (known.literal) return known.literal;
    const { terms } = this.bench;
    const { form, side, end } = known as KnownEnd;
    const relation = side === 0 ? (end.open ? '>' : '>=') : end.open ? '<' : '<=';
    return terms.compare(form, relation, terms.number(end.value));
  }

  /** Proves the bounds and all that they rest on, and resolves those steps with the last ones. */
  private derive(roots: readonly Known[], conclusion: readonly Term[], last: readonly Step[]): Step | undefined {
    const { terms } = this.bench;
    const [clause, steps, needed] = [new Set<Term>(), [...last], new Set(roots)];
    for (const known of needed) {
      if (known.literal) {
        clause.add(terms.not(known.literal));
        continue;
      }
      const step = (known.step ??= this.prove(known));
      if (!step) return undefined;
      steps.push(step);
      for (const input of known.inputs) if (step.clause.includes(terms.not(this.literalOf(input)))) needed.add(input);
    }
    return resolve(terms, [...clause, ...conclusion], steps);
  }

  private prove(known: Known): Step | undefined {
    const { terms } = this.bench;
    const inputs = [...new Set(known.inputs.map((input) => this.literalOf(input)))];
    const denial = terms.not(this.literalOf(known));
    if (!known.node) return refuteLinearly(this.bench, [denial, ...inputs], Infinity);
    const hints = [terms.number(this.bits), known.node];
    let step: Step = { clause: [denial, ...inputs].map((each) => terms.not(each)), rule: 'range', hints };
    if (faultOf(terms, step)) return undefined;
    for (const input of inputs) {
      const shorter = { ...step, clause: step.clause.filter((literal) => literal !== terms.not(input)) };
      if (!faultOf(terms, shorter)) step = shorter;
    }
    return step;
  }
}

function halfLine(end: End, side: Side): Range {
  return side === 0 ? [end, EVERYTHING[1]] : [EVERYTHING[0], end];
}

function isTighter(a: End, b: End, side: Side): boolean {
  const order = ranges.compare(a, b);
  return order === 0 ? a.open && !b.open : order > 0 === (side === 0);
}

/** The nearest integer inside the end. */
function wholeEnd(end: End, side: Side): End {
  if (side === 0) return ranges.mirror(wholeEnd(ranges.mirror(end), 1));
  return { value: end.open && end.value.isInteger() ? end.value.sub(Fraction.ONE) : end.value.floor(), open: false };
}
