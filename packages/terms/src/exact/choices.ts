/**
 * The values that a model chooses: of a division by zero, of a function outside its domain, and of an uninterpreted one.
 * Each of these is some function of its arguments, and the tables here see to it that the choices do make functions. A
 * truth value counts as 1 or 0.
 */
import { Rational } from '@ksmt/linear';
import type { Bounds } from '../functions/conversions.js';
import type { Sort, UninterpretedFunction } from '../syntax/expression.js';
import { functionOf, signatureOf, type Choosing } from '../syntax/uninterpreted.js';
import type { Calculator } from './calculator.js';
import { isZero, keyOf, type ClosedForm } from './closed-form.js';

/** A function's value is that of the first row whose arguments match, or else `otherwise`. */
export interface FunctionTable {
  /** A number is given by two equal bounds, unless it is irrational. */
  readonly rows: readonly { readonly args: readonly (Bounds | boolean)[]; readonly value: Rational | boolean }[];
  readonly otherwise: Rational | boolean;
}

interface Row {
  readonly args: readonly ClosedForm[];
  readonly value: ClosedForm;
}

interface Table {
  readonly rows: Map<string, Row>;
  readonly irrational: Row[];
}

/** The width of an irrational argument in a table is at most 2^-bits: the first, unless rows then run into each other. */
const [ROW_BITS, MAX_ROW_BITS] = [100, 2 ** 16];

export class Choices {
  private readonly calculator: Calculator;
  private readonly tables = new Map<unknown, Table>();

  constructor(calculator: Calculator) {
    this.calculator = calculator;
  }

  /** The first proposal for the arguments stands. An `Int` has no value where its function's is no integer. */
  valueOf(
    operation: Choosing,
    args: readonly ClosedForm[],
    propose: () => ClosedForm | undefined,
  ): ClosedForm | undefined {
    const table = this.tables.get(functionOf(operation)) ?? { rows: new Map<string, Row>(), irrational: [] };
    this.tables.set(functionOf(operation), table);
    const value = table.rows.get(args.map(keyOf).join())?.value ?? this.#enter(table, args, propose);
    return operation.sort === 'Int' && !(value instanceof Rational && value.isInteger()) ? undefined : value;
  }

  /** The rows that differ from 0 or false. Their values must be rational. */
  tableOf(callee: UninterpretedFunction): FunctionTable {
    const all = [...(this.tables.get(signatureOf(callee))?.rows.values() ?? [])];
    const typed = <Value>(value: ClosedForm, sort: Sort, number: Value): Value | boolean =>
      sort === 'Bool' ? !isZero(value) : number;
    const rows = all
      .filter(({ value }) => !isZero(value))
      .map((row) => ({
        args: this.#separate(row, all).map((bounds, i) => typed(row.args[i], callee.parameters[i], bounds)),
        value: typed(row.value, callee.sort, row.value as Rational),
      }));
    return { rows, otherwise: typed(Rational.ZERO, callee.sort, Rational.ZERO) };
  }

  /** Arguments that cannot be told apart may be equal, and so must share their value. */
  #enter(table: Table, args: readonly ClosedForm[], propose: () => ClosedForm | undefined): ClosedForm | undefined {
    const rivals = isRational(args) ? table.irrational : [...table.rows.values()];
    const twins = rivals.filter((rival) => rival.args.every((arg, i) => !this.calculator.compare(arg, args[i])));
    const value = twins.at(0)?.value ?? propose();
    if (!value || twins.some((twin) => keyOf(twin.value) !== keyOf(value))) return undefined;
    table.rows.set(args.map(keyOf).join(), { args, value });
    if (!isRational(args)) table.irrational.push({ args, value });
    return value;
  }

  /** A box around the row's arguments that holds those of no row with another value. */
  #separate({ args, value }: Row, rows: readonly Row[]): Bounds[] {
    const { calculator } = this;
    const others = isRational(args) ? [] : rows.filter((other) => keyOf(other.value) !== keyOf(value));
    for (let bits = ROW_BITS; bits <= MAX_ROW_BITS; bits *= 4) {
      const box = args.map((arg) => calculator.bounds(arg, bits));
      if (!box.every((side) => side !== undefined)) break;
      const isBeside = (arg: ClosedForm, i: number): boolean =>
        calculator.compare(arg, box[i].lower) === -1 || calculator.compare(arg, box[i].upper) === 1;
      if (others.every((other) => other.args.some(isBeside))) return box;
    }
    throw new RangeError('an argument of the function is too large to compute');
  }
}

function isRational(args: readonly ClosedForm[]): boolean {
  return args.every((arg) => arg instanceof Rational);
}
