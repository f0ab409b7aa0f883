/**
 * Builds a straight-line program, with one slot for each distinct operation. Linear combinations stay symbolic until
 * something multiplies them, so that constants fold and like terms meet. Unlike the term graph it never widens a
 * domain, since a solution ends where its field is undefined: x/x and 0·log x keep their slots.
 */
import { Rational, type Relation } from '@ksmt/linear';
import { interpret, PRIMITIVES, type Algebra, type Elementary } from '@ksmt/terms';

export type Slot = number;

export type Instruction = { readonly operands: readonly Slot[] } & (
  | { readonly op: 'input' | 'multiply' | 'reciprocal' }
  | { readonly op: 'sum'; readonly constant: Rational; readonly coefficients: readonly Rational[] }
  /** The slopes may be later slots. The function is undefined, or jumps, where the pole is zero. */
  | { readonly op: 'apply'; readonly name: Elementary; readonly slopes: Slot[]; readonly pole?: Slot }
  /** 1 if the operand stands in that relation to 0, and else 0. Unless it `jumps`, what it selects is continuous. */
  | { readonly op: 'test'; readonly relation: Relation; readonly jumps: boolean }
  /** The second operand where the first is 1, and the third where it is 0. */
  | { readonly op: 'select' }
);

/** constant + Σ coefficient·slot. */
export interface Sum {
  readonly constant: Rational;
  readonly terms: ReadonlyMap<Slot, Rational>;
}

const MINUS_ONE = Rational.ONE.neg();
/** Powers of a constant are multiplied out up to this many bits. */
const MAX_BITS = 4096;

export class Builder implements Algebra<Sum> {
  readonly instructions: Instruction[] = [];
  /** Whether each slot may be undefined somewhere. */
  private readonly partial: boolean[] = [];
  private readonly known = new Map<string, Slot>();

  input(): Sum {
    return this.read(this.intern(`input ${this.instructions.length}`, { op: 'input', operands: [] }));
  }

  read(slot: Slot): Sum {
    const instruction = this.instructions[slot];
    if (instruction.op !== 'sum') return { constant: Rational.ZERO, terms: new Map([[slot, Rational.ONE]]) };
    const { constant, operands, coefficients } = instruction;
    return { constant, terms: new Map(operands.map((operand, i) => [operand, coefficients[i]])) };
  }

  slotOf({ constant, terms }: Sum): Slot {
    const sorted = [...terms].sort(([a], [b]) => a - b);
    if (sorted.length === 1 && constant.isZero() && sorted[0][1].equals(Rational.ONE)) return sorted[0][0];
    const [operands, coefficients] = [sorted.map(([slot]) => slot), sorted.map(([, coefficient]) => coefficient)];
    return this.intern(`${constant.toString()} + ${sorted.join(' ')}`, { op: 'sum', operands, constant, coefficients });
  }

  constant(value: Rational): Sum {
    return { constant: value, terms: new Map() };
  }

  add(...parts: readonly Sum[]): Sum {
    let constant = Rational.ZERO;
    const terms = new Map<Slot, Rational>();
    for (const part of parts) {
      constant = constant.add(part.constant);
      for (const [slot, coefficient] of part.terms) terms.set(slot, terms.get(slot)?.add(coefficient) ?? coefficient);
    }
    for (const [slot, coefficient] of terms) if (coefficient.isZero() && !this.partial[slot]) terms.delete(slot);
    return { constant, terms };
  }

  scale(factor: Rational, { constant, terms }: Sum): Sum {
    const scaled = Array.from(terms, ([slot, coefficient]) => [slot, coefficient.mul(factor)] as const);
    return this.add({ constant: constant.mul(factor), terms: new Map(scaled) });
  }

  sub(a: Sum, b: Sum): Sum {
    return this.add(a, this.scale(MINUS_ONE, b));
  }

  mul(a: Sum, b: Sum): Sum {
    if (isFoldable(a)) return this.scale(a.constant, b);
    if (isFoldable(b)) return this.scale(b.constant, a);
    const [[first, x], [second, y]] = [this.factored(a), this.factored(b)];
    const operands = x < y ? [x, y] : [y, x];
    return this.scale(first.mul(second), this.emit({ op: 'multiply', operands }));
  }

  power(base: Sum, exponent: number): Sum {
    if (exponent < 0) return this.power(this.reciprocal(base), -exponent);
    if (exponent === 0) return this.add(this.constant(Rational.ONE), this.scale(Rational.ZERO, base));
    if (exponent === 1) return base;
    const root = this.power(base, Math.floor(exponent / 2));
    return exponent % 2 === 0 ? this.mul(root, root) : this.mul(this.mul(root, root), base);
  }

  apply(name: Elementary, args: readonly Sum[]): Sum {
    const [x, y] = args;
    if (name === 'abs') return this.select(this.test(x, '>=', false), x, this.scale(MINUS_ONE, x));
    if (name === 'min' || name === 'max') {
      return this.select(this.test(this.sub(x, y), name === 'min' ? '<=' : '>=', false), x, y);
    }
    const row = PRIMITIVES[name];
    const pole = row.pole === undefined ? undefined : this.slotOf(interpret(row.pole, this, args));
    const slopes: Slot[] = [];
    const before = this.instructions.length;
    const operands = args.map((arg) => this.slotOf(arg));
    const slot = this.intern(`${name} ${operands.join()}`, { op: 'apply', name, operands, slopes, pole });
    const value = this.read(slot);
    if (slot < before) return value;
    // The slopes close up after a few functions: that of sin needs cos, whose own needs sin again.
    args.forEach((arg, i) => {
      const slope =
        arg.terms.size > 0 ? interpret(row.slopes?.[i] ?? '', this, args, value) : this.constant(Rational.ZERO);
      slopes.push(this.slotOf(slope));
    });
    return value;
  }

  test(difference: Sum, relation: Relation, jumps: boolean): Sum {
    return this.emit({ op: 'test', operands: [this.slotOf(difference)], relation, jumps }, `${relation} ${jumps}`);
  }

  select(test: Sum, then: Sum, otherwise: Sum): Sum {
    return this.emit({ op: 'select', operands: [test, then, otherwise].map((sum) => this.slotOf(sum)) });
  }

  private reciprocal(sum: Sum): Sum {
    if (sum.terms.size === 0 && !sum.constant.isZero()) return this.constant(sum.constant.inverse());
    const [factor, slot] = this.factored(sum);
    return this.scale(factor.inverse(), this.emit({ op: 'reciprocal', operands: [slot] }));
  }

  /** The sum as a multiple of a slot, by a factor that is not zero. */
  private factored(sum: Sum): [Rational, Slot] {
    const [[slot, coefficient] = [0, Rational.ZERO]] = sum.terms;
    const isMultiple = sum.terms.size === 1 && sum.constant.isZero() && !coefficient.isZero();
    return isMultiple && coefficient.bitLength() < MAX_BITS ? [coefficient, slot] : [Rational.ONE, this.slotOf(sum)];
  }

  private emit(instruction: Instruction, detail = ''): Sum {
    return this.read(this.intern(`${instruction.op} ${instruction.operands.join()} ${detail}`, instruction));
  }

  private intern(key: string, instruction: Instruction): Slot {
    let slot = this.known.get(key);
    if (slot !== undefined) return slot;
    this.known.set(key, (slot = this.instructions.push(instruction) - 1));
    const { op, operands } = instruction;
    this.partial.push(op === 'reciprocal' || op === 'apply' || operands.some((operand) => this.partial[operand]));
    return slot;
  }
}

function isFoldable({ constant, terms }: Sum): boolean {
  return terms.size === 0 && constant.bitLength() < MAX_BITS;
}
