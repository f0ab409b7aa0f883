import { describe, expect, it } from 'vitest';
import { bool, Derivation, int, num, or, real, RuleError } from '../src/index.js';

const [x, y] = [real('x'), real('y')];
const hyperbola = [y.le(num(1).div(x)), x.div(4).add(1).le(y), y.le(x.sub(1).mul(4))];
const texts = (items: readonly { text: string }[]) => items.map(({ text }) => text);

describe('the run in figure 2 of the paper', () => {
  it('replays with its choices', () => {
    const trace: string[] = [];
    const run = new Derivation(hyperbola, { onStep: ({ rule, text }) => trace.push(`${rule} ${text}`) });
    expect(texts(run.nonlinear)).toEqual(['y - 1/x ≤ 0']);
    expect(run.linear).toHaveLength(2);
    run.assign(x, 2);
    run.assign(y, '8/3');
    run.linearise(or(x.le('12/19'), y.le('19/12')));
    run.backjump();
    expect([...run.assignment.keys()]).toEqual(['x']);
    run.assign(y, '84/55');
    run.linearise(or(x.le('220/223'), y.le('223/220')));
    run.backjump();
    run.resolve(y, [x.ge('4/3'), x.le('220/223')]);
    run.backjump();
    run.resolve(x);
    expect(run.conclude().status).toBe('unsat');
    expect(trace).toEqual([
      'A x ↦ 2',
      'A y ↦ 8/3',
      'L x ≤ 12/19 ∨ y ≤ 19/12',
      'B to x ↦ 2',
      'A y ↦ 84/55',
      'L x ≤ 220/223 ∨ y ≤ 223/220',
      'B to x ↦ 2',
      'R x ≥ 4/3',
      'R x ≤ 220/223',
      'B to nil',
      'R false',
      'F unsat',
    ]);
  });

  it('runs on to the end from the middle', () => {
    const run = new Derivation(hyperbola);
    run.assign(x, 2);
    run.assign(y, '8/3');
    run.linearise(or(x.le('12/19'), y.le('19/12')));
    expect(run.finish().status).toBe('unsat');
    expect(() => run.backjump()).toThrow('the run has ended in unsat');
  });
});

describe('a rule whose precondition fails', () => {
  const atConflict = () => {
    const run = new Derivation(hyperbola);
    run.assign(x, 2);
    run.assign(y, '8/3');
    return run;
  };

  it('is refused with the cause, and changes nothing', () => {
    const run = new Derivation(hyperbola);
    run.assign(x, 2);
    expect(() => run.assign(y, 5)).toThrow(/^\(A\) does not apply: y ↦ 5 makes .* false$/);
    expect(() => run.assign(x, 3)).toThrow('x is assigned already');
    expect(() => run.assign('z', 3)).toThrow('there is no variable z');
    expect(() => run.resolve(y)).toThrow('y can still take a value in [3/2, 4]');
    expect(() => run.backjump()).toThrow(RuleError);
    expect(() => run.linearise(x.le(1))).toThrow('no constraint of 𝒩 is false');
    expect(() => run.conclude()).toThrow('α has no value for y');
    expect([run.assignment.size, run.linear.length]).toEqual([1, 2]);
  });

  it('refuses a linearisation that is not implied, not false or not linear', () => {
    expect(() => atConflict().linearise(or(x.lt('12/19'), y.lt('19/12')))).toThrow('could not be shown to follow');
    expect(() => atConflict().linearise(or(x.le(3), y.le(1)))).toThrow('is not false under α');
    expect(() => atConflict().linearise(x.mul(y).le(1))).toThrow('disjunction of linear atoms');
    expect(() => atConflict().conclude()).toThrow('missed by more than δ');
  });

  it('refuses a resolvent that is not implied', () => {
    const run = new Derivation([x.le(y), y.le(1)]);
    run.assign(x, 2);
    expect(() => run.resolve(y, [x.lt(1)])).toThrow('ℒ does not imply x < 1');
    expect(() => run.resolve(y, [x.le(3)])).toThrow('no clause given is false');
    run.resolve(y);
    expect(run.linear.at(-1)?.text).toBe('x ≤ 1');
  });
});

describe('other sorts', () => {
  it('guards a constraint under Boolean structure', () => {
    const p = bool('p');
    const run = new Derivation([or(p, x.mul(x).le(1)), x.eq(2)]);
    run.assign(x, 2);
    run.assign('[x^2 ≤ 1]', true);
    run.linearise(x.le(1));
    expect(run.linear.at(-1)?.text).toContain('¬[x^2 ≤ 1]');
    run.backjump();
    run.assign('[x^2 ≤ 1]', false);
    expect(() => run.assign(p, false)).toThrow(RuleError);
    run.assign(p, true);
    expect(run.conclude().status).toBe('sat');
  });

  it('keeps integers whole, and accepts a δ-point', () => {
    const n = int('n');
    const run = new Derivation([x.mul(x).eq(n)]);
    expect(() => run.assign(n, 2.5)).toThrow('n takes an integer');
    run.assign(n, 2);
    run.assign(x, 1.4142);
    expect(run.conclude().status).toBe('delta-sat');
  });
});
