import { and, bool, real, sum } from '@ksmt/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, print } from '../src/index.js';

const DECLARATIONS = ['x', '|a b|', '?t1', '|1|', '|-2|', '|let|', 'pi', 'min', 'θ']
  .map((name) => `(declare-const ${name} Real)`)
  .join(' ');
const call = (names, ...args) =>
  fc.tuple(fc.constantFrom(...names.split(' ')), ...args).map((parts) => `(${parts.join(' ')})`);

const { formula } = fc.letrec((tie) => {
  const [term, formula] = [tie('term'), tie('formula')];
  return {
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        'x',
        '|a b|',
        '?t1',
        '|1|',
        '|-2|',
        '|let|',
        'pi',
        'min',
        'θ',
        'real.pi',
        '0',
        '-2',
        '6',
        '0.1',
        '1e-40',
        '0x1p-3',
      ),
      call(
        '- + sqrt exp log sin cos tan sec cot asin arccos atan arccot sinh acosh tanh abs to_int to_real twice',
        term,
      ),
      call('+ - * / div mod ^ min max atan2', term, term),
      call('+ - * / max', term, term, term),
      call('ite', formula, term, term),
      fc.tuple(term, term).map(([value, body]) => `(let ((x ${value})) (+ x ${body} x))`),
    ),
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('p', 'true', 'false', '(and)'),
      call('< <= = distinct >= >', term, term),
      call('< = distinct', term, term, term),
      call('is_int', term),
      call('not and or', formula),
      call('and or xor => = distinct ite', formula, formula, formula),
    ),
  };
});

describe('print', () => {
  it('writes formulas that parse back to the same', () => {
    const property = fc.property(formula, (text) => {
      const commands = parse(
        `${DECLARATIONS} (declare-const p Bool) (define-fun twice ((a Real)) Real (+ a a)) (assert ${text})`,
      );
      const again = parse(print(commands));
      expect(again).toEqual(commands);
      expect(print(again)).toBe(print(commands));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('writes every command', () => {
    const script = `(set-logic QF_NRA)
(set-info :source |two
lines|)
(set-info :flag)
(set-option :precision 0.01)
(declare-const x Real [(- 0.5), (/ 1 3)])
(declare-const n Int [-inf, 3])
(push 2)
(assert (! (exists ((@a Real) (@p Bool)) (or @p (< @a x))) :named |the first|))
(check-sat)
(check-sat-assuming ((> x 0) true))
(get-value (x (+ n 1)))
(get-model)
(get-option :precision)
(get-info :name)
(echo "say ""no""")
(pop 1)
(reset-assertions)
(exit)
`;
    expect(print(parse(script))).toBe(script);
  });

  it('keeps shared terms shared', () => {
    const x = real('x');
    const square = x.mul(x);
    expect(print(square.add(square).ne('-1/3'))).toBe('(let ((?t1 (* x x))) (distinct (+ ?t1 ?t1) (- (/ 1 3))))');
  });

  it('writes what only the builder can make', () => {
    expect(print(and(and(), sum([]).lt(1), bool('not this')))).toBe('(and true (< 0 1) |not this|)');
    expect(() => print(real('a|b'))).toThrow(RangeError);
  });
});
