import { Rational } from '@ksmt/linear';

/** An exact number. A JavaScript number stands for its shortest decimal, so `0.1` is 1/10; so are `'0.1'` and `'1/10'`. */
export type Numeric = Rational | number | bigint | string;

export function toRational(value: Numeric): Rational {
  if (value instanceof Rational) return value;
  if (typeof value === 'bigint') return Rational.of(value);
  if (typeof value === 'string') return Rational.parse(value);
  if (Number.isFinite(value)) return Rational.parse(String(value));
  throw new TypeError(`expected a numeric term or a finite number, got ${describe(value)}`);
}

function describe(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  return 'sort' in value && value.sort === 'Bool' ? 'a formula' : 'an object';
}
