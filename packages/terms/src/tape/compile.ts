/**
 * From graph nodes to a tape. Products become chains of shared binary steps, subterms without variables are enclosed
 * once, and a variable with a definition takes the slot of that definition, so that it adds no dimension to the box.
 */
import { Rational } from '@ksmt/linear';
import { PRIMITIVES } from '../functions/elementary.js';
import type { BinaryFunction, UnaryFunction } from '../functions/primitive.js';
import type { UserFunction } from '../functions/user-function.js';
import { type ApplyNode, childrenOf, type Factor, type Node, type SumNode, type VariableNode } from '../graph/node.js';
import type { Meter } from '../inference/meter.js';
import { encloseSlot } from './enclose.js';
import { DIVIDE, integerPower, realPower } from './functions.js';
import { createCells, type Slot, Step, type Tape } from './tape.js';

/** Terms that stand for variables. No variable may depend on itself through them. */
export type Definitions = ReadonlyMap<VariableNode, Node>;

export interface Compiled {
  readonly tape: Tape;
  /** The slot of every node below the roots, defined variables included. */
  readonly slots: ReadonlyMap<Node, Slot>;
}

export function compileTape(roots: readonly Node[], definitions: Definitions, meter: Meter): Compiled {
  const order = childrenFirst(roots, definitions);
  const variables = order.filter((node): node is VariableNode => node.kind === 'variable' && !definitions.has(node));
  const compiler = new Compiler(variables.sort((a, b) => a.id - b.id));
  for (const node of order) {
    meter.spend(2);
    compiler.add(node, definitions);
  }
  return { tape: compiler.finish(meter), slots: compiler.slots };
}

function childrenFirst(roots: readonly Node[], definitions: Definitions): Node[] {
  const order: Node[] = [];
  const finished = new Map<Node, boolean>();
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const state = finished.get(node);
    finished.set(node, state !== undefined);
    if (state === undefined) {
      const definition = node.kind === 'variable' ? definitions.get(node) : undefined;
      for (const child of definition ? [definition] : childrenOf(node)) if (!finished.has(child)) stack.push(child);
      continue;
    }
    stack.pop();
    if (!state) order.push(node);
  }
  return order;
}

/** Whether the doubles around a number are within an ulp of it, and far from overflow. */
function isOrdinary(lower: number, upper: number): boolean {
  const size = Math.abs(lower);
  return (lower === 0 && upper === 0) || (size > 1e-300 && size < 1e300);
}

class Compiler {
  readonly slots = new Map<Node, Slot>();
  private readonly variables: readonly VariableNode[];
  private readonly shared = new Map<string, Slot>();
  private readonly steps: Step[] = [];
  private readonly firstOperand = [0];
  private readonly operands: Slot[] = [];
  private readonly coefficients: number[] = [];
  private readonly constants: number[] = [];
  private readonly unary: UnaryFunction[] = [];
  private readonly binary: BinaryFunction[] = [];
  private readonly callees: UserFunction[] = [];

  constructor(variables: readonly VariableNode[]) {
    this.variables = variables;
    for (const variable of variables) this.slots.set(variable, this.#emit(Step.constant, [], -Infinity, Infinity));
  }

  add(node: Node, definitions: Definitions): void {
    switch (node.kind) {
      case 'variable':
        this.slots.set(node, this.#slotOf(definitions.get(node) ?? node));
        break;
      case 'sum':
        this.slots.set(node, this.#sum(node));
        break;
      case 'product':
        this.slots.set(node, this.#product(node.factors));
        break;
      case 'apply':
        this.slots.set(node, this.#application(node));
        break;
      case 'call':
        this.callees[this.steps.length] = node.callee;
        this.slots.set(
          node,
          this.#emit(
            Step.call,
            node.args.map((arg) => this.#slotOf(arg)),
          ),
        );
    }
  }

  finish(meter: Meter): Tape {
    const tape: Tape = {
      variables: this.variables,
      size: this.steps.length,
      steps: Uint8Array.from(this.steps),
      firstOperand: Int32Array.from(this.firstOperand),
      operands: Int32Array.from(this.operands),
      coefficients: Float64Array.from(this.coefficients),
      constants: Float64Array.from(this.constants),
      unary: this.unary,
      binary: this.binary,
      callees: this.callees,
      meter,
    };
    foldConstants(tape);
    return tape;
  }

  #slotOf(node: Node): Slot {
    const slot = this.slots.get(node);
    if (slot === undefined) throw new Error('a variable is defined in terms of itself');
    return slot;
  }

  #emit(step: Step, operands: readonly Slot[], lower = 0, upper = 0): Slot {
    for (const operand of operands) this.operands.push(operand);
    while (this.coefficients.length < 2 * this.operands.length) this.coefficients.push(1);
    this.firstOperand.push(this.operands.length);
    this.constants.push(lower, upper);
    return this.steps.push(step) - 1;
  }

  #share(key: string, create: () => Slot): Slot {
    let slot = this.shared.get(key);
    if (slot === undefined) this.shared.set(key, (slot = create()));
    return slot;
  }

  #constant(value: Rational): Slot {
    return this.#emit(Step.constant, [], value.roundDown(), value.roundUp());
  }

  /** A number that doubles cannot hold to an ulp goes into a slot of its own. */
  #sum({ constant, summands }: SumNode): Slot {
    if (summands.length === 0) return this.#constant(constant);
    const terms = summands.map(({ coefficient, node }) => {
      const [lower, upper] = [coefficient.roundDown(), coefficient.roundUp()];
      if (isOrdinary(lower, upper)) return { lower, upper, slot: this.#slotOf(node) };
      return { lower: 1, upper: 1, slot: this.#multiply(this.#constant(coefficient), this.#slotOf(node)) };
    });
    const offset = isOrdinary(constant.roundDown(), constant.roundUp()) ? constant : Rational.ZERO;
    if (offset !== constant) terms.push({ lower: 1, upper: 1, slot: this.#constant(constant) });
    for (const { lower, upper } of terms) this.coefficients.push(lower, upper);
    return this.#emit(
      Step.sum,
      terms.map(({ slot }) => slot),
      offset.roundDown(),
      offset.roundUp(),
    );
  }

  #product(factors: readonly Factor[]): Slot {
    const above = factors.filter(({ exponent }) => exponent > 0);
    const below = factors.filter(({ exponent }) => exponent < 0);
    const chain = (part: readonly Factor[], sign: number): Slot =>
      part
        .map(({ node, exponent }) => this.#power(this.#slotOf(node), sign * exponent))
        .reduce((x, y) => this.#multiply(x, y));
    if (above.length === 0 || below.length === 0) return chain(factors, 1);
    return this.#applyBinary(DIVIDE, chain(above, 1), chain(below, -1));
  }

  #multiply(x: Slot, y: Slot): Slot {
    return x === y ? this.#power(x, 2) : this.#share(`${x}*${y}`, () => this.#emit(Step.multiply, [x, y]));
  }

  #power(x: Slot, n: number): Slot {
    if (n === 1) return x;
    return this.#share(`${x}^${n}`, () =>
      n === 2 ? this.#emit(Step.square, [x]) : this.#applyUnary(integerPower(n), x),
    );
  }

  #application({ name, args }: ApplyNode): Slot {
    const [x, y] = args.map((arg) => this.#slotOf(arg));
    const { intervals } = PRIMITIVES[name];
    if ('curve' in intervals) return this.#applyUnary(intervals, x);
    if ('form' in intervals)
      return (name === 'pow' ? this.#fixedPower(x, y) : undefined) ?? this.#applyBinary(intervals, x, y);
    const value = new Float64Array(2);
    intervals.enclose(value, 0, 0, 0);
    return this.#emit(Step.constant, [], value[0], value[1]);
  }

  #fixedPower(x: Slot, y: Slot): Slot | undefined {
    const [lower, upper] = [this.constants[2 * y], this.constants[2 * y + 1]];
    const isFixed = this.steps[y] === Step.constant && lower !== 0 && isOrdinary(lower, upper);
    return isFixed ? this.#applyUnary(realPower(lower, upper), x) : undefined;
  }

  #applyUnary(operation: UnaryFunction, x: Slot): Slot {
    this.unary[this.steps.length] = operation;
    return this.#emit(Step.unary, [x]);
  }

  #applyBinary(operation: BinaryFunction, x: Slot, y: Slot): Slot {
    this.binary[this.steps.length] = operation;
    return this.#emit(Step.binary, [x, y]);
  }
}

/** Turns each step whose operands are all constants into a constant. */
function foldConstants(tape: Tape): void {
  const { steps, operands, firstOperand, constants, variables } = tape;
  const cells = createCells(tape.size);
  const isConstant = (slot: Slot): boolean => slot >= variables.length && steps[slot] === Step.constant;
  for (let slot = variables.length; slot < tape.size; slot++) {
    let next = firstOperand[slot];
    while (next < firstOperand[slot + 1] && isConstant(operands[next])) next++;
    if (next < firstOperand[slot + 1]) continue;
    encloseSlot(tape, cells, slot, 2 * slot);
    constants.set(cells.subarray(2 * slot, 2 * slot + 2), 2 * slot);
    steps[slot] = Step.constant;
  }
}
