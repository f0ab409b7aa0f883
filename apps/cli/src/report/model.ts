/** `--model`: a model for people to read. */
import { Rational, type DeltaSat, type Model } from '@ksmt/core';
import { print, type CheckEvent } from '@ksmt/smtlib';

const DIGITS = 15;
const MISS_DIGITS = 3;
const WIDEST_COLUMN = 40;
const LONGEST_ATOM = 200;

export function describeModel({ result, variables }: CheckEvent): string[] {
  if (!('model' in result)) return [];
  const rows = variables.map((variable) => ({ name: print(variable), ...valueOf(result.model, variable) }));
  const nameWidth = widthOf(rows.map(({ name }) => name));
  const exactWidth = widthOf(rows.map(({ exact, decimal }) => (decimal ? exact : '')));
  const lines = rows.map(({ name, exact, decimal }) =>
    `${name.padEnd(nameWidth)} = ${exact.padEnd(exactWidth)} ${decimal}`.trimEnd(),
  );
  if (result.status === 'delta-sat') return [...lines, ...describeMisses(result)];
  return result.model.approximate ? [...lines, ...describeBox(result.model, variables)] : lines;
}

/** So many significant digits, with an exponent if the number is very large or small. */
export function decimalOf(value: Rational, digits = DIGITS): string {
  const plain = value.toDecimal(digits);
  const [, sign, whole, places = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(plain) as RegExpExecArray;
  const exponent = whole === '0' ? -places.search(/[1-9]/) - 1 : whole.length - 1;
  if (exponent > -6 && exponent < DIGITS) return plain;
  const significant = (whole + places).replace(/^0+/, '').slice(0, digits).replace(/0+$/, '');
  return `${sign}${significant[0]}${significant.length > 1 ? '.' : ''}${significant.slice(1)}e${exponent}`;
}

function valueOf(model: Model, variable: CheckEvent['variables'][number]): { exact: string; decimal: string } {
  if (variable.sort === 'Bool') return { exact: String(model.holds(variable)), decimal: '' };
  const value = model.value(variable) as Rational;
  const exact = value.toString();
  const decimal = decimalOf(value);
  const isExact = value.toDecimal(DIGITS) === value.toDecimal(DIGITS + exact.length);
  return { exact, decimal: decimal === exact ? '' : `${isExact ? '=' : '≈'} ${decimal}` };
}

function widthOf(cells: readonly string[]): number {
  return cells.reduce((width, { length }) => (length > WIDEST_COLUMN ? width : Math.max(width, length)), 0);
}

function describeMisses({ misses }: DeltaSat): string[] {
  return misses.map(({ atom, by }) => {
    const text = print(atom);
    const short = text.length > LONGEST_ATOM ? `${text.slice(0, LONGEST_ATOM)}...` : text;
    return `; misses by ${by.isZero() ? 'strictness alone' : `about ${decimalOf(by, MISS_DIGITS)}`}: ${short}`;
  });
}

function describeBox(model: Model, variables: CheckEvent['variables']): string[] {
  const widths = variables.flatMap((variable) => {
    if (variable.sort === 'Bool') return [];
    const { lower, upper } = model.box(variable);
    return [upper.sub(lower)];
  });
  const widest = widths.reduce((a, b) => (a.compare(b) < 0 ? b : a), Rational.ZERO);
  if (widest.isZero()) return ['; approximate: a solution is proved to exist at these values'];
  return [`; approximate: a solution is proved to lie in a box about ${decimalOf(widest, 1)} wide around these values`];
}
