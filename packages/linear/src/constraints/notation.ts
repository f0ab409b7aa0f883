/**
 * Atoms as text. An atom is two sums around a relation. A summand is a product of numbers and at most one variable,
 * joined by `*`, or by `/` before a number: `3/4*x`, `x/4` and `-2` are summands.
 */
import { Rational } from '../rational/rational.js';
import { mirror, type Relation } from '../relation.js';

type Parts = [coefficients: [string, Rational][], constant: Rational, relation: Relation];

const TOKEN = /\s*((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\p{N}_.']*|[<>!]=|\S|$)/uy;
const RELATIONS = ['<', '<=', '=', '!=', '>=', '>'] as const;

/** Reads the atom that fills the text from `start` to `end`. */
export function readAtom(text: string, start: number, end: number): Parts {
  return new Reader(text.slice(0, end), start).atom();
}

class Reader {
  private readonly pattern = new RegExp(TOKEN);
  private readonly text: string;
  private readonly coefficients: [string, Rational][] = [];
  private constant = Rational.ZERO;
  private token = '';

  constructor(text: string, start: number) {
    this.text = text;
    this.pattern.lastIndex = start;
    this.take();
  }

  atom(): Parts {
    this.sum(Rational.ONE);
    const relation = RELATIONS.find((each) => each === this.token) ?? this.fail('one of + - * / < <= = != >= >');
    this.take();
    this.sum(Rational.ONE.neg());
    if (this.token !== '') this.fail('one of + - * / or the end');
    return [this.coefficients, this.constant, relation];
  }

  private sum(side: Rational): void {
    const atSign = (): boolean => this.token === '+' || this.token === '-';
    do this.summand(atSign() && this.take() === '-' ? side.neg() : side);
    while (atSign());
  }

  private summand(sign: Rational): void {
    let coefficient = sign;
    let variable: string | undefined;
    for (let operator = '*'; ; operator = this.take()) {
      if (/^\.?\d/.test(this.token)) {
        const number = Rational.parse(this.token);
        if (operator === '/' && number.isZero()) this.fail('a divisor other than zero');
        coefficient = operator === '/' ? coefficient.div(number) : coefficient.mul(number);
      } else if (!/^[\p{L}_]/u.test(this.token)) this.fail('a number or a variable');
      else if (variable !== undefined || operator === '/') this.fail('a number, for the atom to be linear');
      else variable = this.token;
      this.take();
      if (this.token !== '*' && this.token !== '/') break;
    }
    if (variable === undefined) this.constant = this.constant.add(coefficient);
    else this.coefficients.push([variable, coefficient]);
  }

  private take(): string {
    const taken = this.token;
    this.token = this.pattern.exec(this.text)?.[1] ?? '';
    return taken;
  }

  private fail(expected: string): never {
    const column = this.pattern.lastIndex - this.token.length + 1;
    const found = this.token === '' ? 'the end' : JSON.stringify(this.token);
    throw new SyntaxError(`column ${column}: expected ${expected}, but found ${found}`);
  }
}

/** Variables on the left, the first with the coefficient 1, and the constant on the right. */
export function writeAtom(coefficients: ReadonlyMap<string, Rational>, constant: Rational, relation: Relation): string {
  const sorted = [...coefficients].sort(([a], [b]) => (a < b ? -1 : 1));
  const unit = sorted.at(0)?.[1] ?? Rational.ONE;
  const summands = sorted.map(([variable, coefficient], index) => {
    const size = coefficient.div(unit).abs();
    const sign = index === 0 ? '' : coefficient.sign() === unit.sign() ? ' + ' : ' - ';
    return size.equals(Rational.ONE) ? sign + variable : `${sign}${size.toString()}*${variable}`;
  });
  const right = constant.div(unit).neg().toString();
  return `${summands.join('') || '0'} ${unit.sign() < 0 ? mirror(relation) : relation} ${right}`;
}
