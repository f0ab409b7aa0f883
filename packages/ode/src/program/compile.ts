/** From terms to a program for their values and their first derivatives. */
import { Rational } from '@ksmt/linear';
import { subexpressions, type Expression, type Term, type Variable } from '@ksmt/terms';
import { Builder, type Instruction, type Slot, type Sum } from './builder.js';

const MAX_EXPONENT = 2 ** 28;

/** A derivative that is not plainly zero. */
export interface Partial {
  readonly row: number;
  readonly column: number;
  readonly slot: Slot;
}

export interface Program {
  /** The inputs come first. */
  readonly instructions: readonly Instruction[];
  readonly outputs: readonly Slot[];
  /** The outputs, and their series, need only this many slots. The rest serve the partial derivatives. */
  readonly valueSlots: number;
  readonly partials: readonly Partial[];
}

/** Throws a `TypeError` at an operation that has no Taylor rule, or at a variable that is no input. */
export function compile(inputs: readonly Variable[], terms: readonly Term[]): Program {
  const builder = new Builder();
  const variables = new Map(inputs.map(({ key }) => [key, builder.input()]));
  const sums = new Map<Expression, Sum>();
  for (const expression of subexpressions(terms)) {
    const args = 'args' in expression ? expression.args.map((arg) => sums.get(arg) as Sum) : [];
    const sum = expression.op === 'variable' ? variables.get(expression.key) : translate(builder, expression, args);
    if (!sum) throw new TypeError(refusalOf(expression));
    sums.set(expression, sum);
  }
  const outputs = terms.map((term) => builder.slotOf(sums.get(term) as Sum));
  const valueSlots = builder.instructions.length;
  const gradients = differentiate(builder, outputs);
  const partials = outputs.flatMap((output, row) =>
    Array.from(gradients[output], ([column, sum]) => ({ row, column, slot: builder.slotOf(sum) })),
  );
  return { instructions: builder.instructions, outputs, valueSlots, partials };
}

function refusalOf(expression: Expression): string {
  if (expression.op === 'variable') return `the variable '${expression.name}' has no equation`;
  const name = 'callee' in expression ? expression.callee.name : 'name' in expression ? expression.name : expression.op;
  return `'${name}' has no derivative, so it cannot be used along a flow`;
}

/** A formula becomes 1 or 0. */
function translate(builder: Builder, expression: Expression, args: readonly Sum[]): Sum | undefined {
  const [x, y, z] = args;
  const one = builder.constant(Rational.ONE);
  const not = (sum: Sum): Sum => builder.select(sum, builder.constant(Rational.ZERO), one);
  const product = (factors: readonly Sum[]): Sum => factors.reduce((a, b) => builder.mul(a, b), one);
  switch (expression.op) {
    case 'constant':
      return builder.constant(expression.value);
    case 'truth':
      return builder.constant(Rational.of(Number(expression.value)));
    case '+':
      return builder.add(...args);
    case '-':
      return y ? builder.sub(x, builder.add(...args.slice(1))) : builder.scale(Rational.ONE.neg(), x);
    case '*':
    case 'and':
      return product(args);
    case '/':
      return builder.mul(x, builder.power(y, -1));
    case 'pow':
      return power(builder, x, y);
    case 'compare':
      return builder.test(builder.sub(x, y), expression.relation, true);
    case 'not':
      return not(x);
    case 'or':
      return not(product(args.map(not)));
    case 'iff':
      return builder.select(x, y, not(y));
    case 'if':
    case 'ite':
      return builder.select(x, y, z);
    case 'div':
    case 'mod':
    case 'floor':
    case 'variable':
    case 'proposition':
    case 'call':
    case 'application':
    case 'predication':
    case 'forall':
    case 'exists':
      return undefined;
    default:
      return builder.apply(expression.op, args);
  }
}

function power(builder: Builder, base: Sum, exponent: Sum): Sum {
  const { constant, terms } = exponent;
  const isPlain = terms.size === 0 && constant.abs().toNumber() <= MAX_EXPONENT;
  if (isPlain && constant.isInteger()) return builder.power(base, constant.toNumber());
  if (isPlain && constant.equals(Rational.of(1, 2))) return builder.apply('sqrt', [base]);
  return builder.apply('pow', [base, exponent]);
}

/** By input. */
type Gradient = ReadonlyMap<number, Sum>;

/** The gradient of each slot that the outputs are computed from. */
function differentiate(builder: Builder, outputs: readonly Slot[]): Gradient[] {
  const { instructions } = builder;
  const needed = new Set(outputs);
  for (const slot of needed) instructions[slot].operands.forEach((operand) => needed.add(operand));
  const gradients: Gradient[] = [];
  const zero = builder.constant(Rational.ZERO);
  for (const slot of [...needed].sort((a, b) => a - b)) {
    const { op, operands } = instructions[slot];
    const gradient = new Map<number, Sum>(op === 'input' ? [[slot, builder.constant(Rational.ONE)]] : []);
    for (const input of new Set(op === 'test' ? [] : operands.flatMap((operand) => [...gradients[operand].keys()]))) {
      const inner = operands.map((operand) => gradients[operand].get(input));
      if (op === 'select')
        gradient.set(input, builder.select(builder.read(operands[0]), inner[1] ?? zero, inner[2] ?? zero));
      else
        gradient.set(
          input,
          builder.add(...inner.map((sum, i) => (sum ? builder.mul(slopeOf(builder, slot, i), sum) : zero))),
        );
    }
    gradients[slot] = gradient;
  }
  return gradients;
}

/** The derivative of a slot in its operand at that place. */
function slopeOf(builder: Builder, slot: Slot, place: number): Sum {
  const instruction = builder.instructions[slot];
  if (instruction.op === 'sum') return builder.constant(instruction.coefficients[place]);
  if (instruction.op === 'apply') return builder.read(instruction.slopes[place]);
  if (instruction.op === 'multiply') return builder.read(instruction.operands[1 - place]);
  return builder.scale(Rational.ONE.neg(), builder.power(builder.read(slot), 2));
}
