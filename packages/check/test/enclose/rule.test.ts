import { describe, expect, it } from 'vitest';
import { Boxes, Goal, Program, RULES, Terms, termsOf, type Box, type Relation, type Term } from '../../src/kernel.js';
import { Dice, fractionOf, randomTerm, valueAt } from './reference.js';

const FREE = { spend() {}, store() {} };

/** Checks a tree over x, y and the integer n, which are named in that order. */
function check(hypotheses: string, tree?: string, budget = FREE): void {
  const terms = new Terms(budget);
  const named = [terms.symbol('x', 'Real'), terms.symbol('y', 'Real'), terms.symbol('n', 'Int')];
  const clause = termsOf(terms, hypotheses, ['x', 'y', 'n'], named).map((hypothesis) => terms.not(hypothesis));
  RULES.get('enclose')?.(new Goal(terms, clause), tree === undefined ? [] : [named, tree]);
}

describe('enclose', () => {
  it.each([
    ['(>= (sin 1) 0.85)', undefined],
    ['(> x 0) (<= (* x (exp x)) -1)', 'n .'],
    ['(> x 0) (<= x 0.5) (>= (log x) -0.1)', 'n .'],
    ['(not (= x 0)) (>= x 0) (<= x 1) (<= (inv x) 0.5)', 'n .'],
    ['(not (= (* x y) 0)) (>= x 0) (<= x 0)', '.'],
    ['(>= (* n n) 2) (<= (* n n) 3)', 'n n .'],
    ['(>= x 0) (<= x 1) (> (- x (* x x)) 0.26)', 'f2 w2'],
    ['(>= x 0) (<= x 1) (> (- x (* x x)) 0.26)', 'f2 0<0.5 w2 w'],
    ['(>= x 0) (<= x 1) (>= y 0) (<= y 1) (>= (- y (* 2 x)) 0) (>= (- x y) 0.01)', 'f1 w4,5*0.5'],
    ['(< (exp x) (+ 1 x))', '0>0 s0 s'],
    ['(>= x -1) (<= x 0.999) (> (^ x 268435455) 0.5)', 'n .'],
  ])('accepts %s by %s', (hypotheses, tree) => {
    expect(() => check(hypotheses, tree)).not.toThrow();
  });

  it.each([
    ['(>= (sin 1) 0.84)', undefined],
    ['(>= x 0) (<= x 0.5) (>= (log x) -0.1)', 'n .'],
    ['(>= x 0) (<= x 1) (<= (inv x) 0.5)', 'n n .'],
    ['(<= x -1) (>= (sqrt x) 0) (<= (sqrt x) 0)', 'n n .'],
    ['(not (= x 1)) (>= x 0) (<= x 0)', 'n .'],
    ['(not (= (+ x y) 0)) (>= x 0) (<= x 0)', 'n .'],
    ['(< x 0) (>= (inv (sqrt x)) 0) (<= (inv (sqrt x)) 0)', 'n .'],
    ['(>= x 0.25) (<= x 0.75)', '0<0 . .'],
    ['(>= n 1) (<= n 1)', '2<0.5 . .'],
    ['(>= x 0) (<= x 1) (>= (- x (* x x)) 0.25)', 'f2 w2'],
    ['(<= (exp x) (+ 1 x))', '0>0 s0 s'],
    ['(>= x -1) (<= x 1) (>= (- (inv x) x) 5)', 's2'],
    ['(>= x 0) (<= x 1) (>= (- x (floor x)) 0.5)', 's2'],
  ])('refuses %s by %s', (hypotheses, tree) => {
    expect(() => check(hypotheses, tree)).toThrow(/not empty|does not refute/);
  });

  it.each([
    ['', /cut short/],
    ['0<-1 .', /cut short/],

    ['0<-1 . 0>3 n . f1 w0', /does not refute/],
    ['3<0 . .', /not named/],
    ['0<1e999 . .', /no number/],
    ['0<0x1 . .', /no number/],
    ['f9 .', /no word/],
    ['w0', /does not refute/],
    ['f1 w0*-1', /not positive/],
    ['f1 w7', /no inequality/],
    ['f1 w2', /no inequality/],
    ['f1 w', /does not refute/],
  ])('refuses the tree "%s"', (tree, reason) => {
    expect(() => check('(>= x 0) (< (* x x) 4) (not (= y 0))', tree)).toThrow(reason);
  });

  it('refuses words after the tree', () => {
    expect(() => check('(< (* x x) -1)', 'n . .')).toThrow(/follow the end/);
  });

  it('takes no conjunction for an equation that is none', () => {
    expect(() => check('(not (and (>= x 0) (<= x 1)))', 'n .')).toThrow(/neither/);
  });

  it('pays for each box, so that a long tree is stopped', () => {
    let work = 0;
    const spend = (more = 0): void => {
      if ((work += more) > 50_000) throw new Error('too much work');
    };
    const tree = `${'f3 '.repeat(1000)}.`;
    expect(() => check('(>= x 0) (<= x 1) (> (sin x) 0.5)', tree, { ...FREE, spend })).toThrow('too much work');
  });

  it('never loses a planted solution', () => {
    const dice = new Dice(5);
    let tried = 0;
    while (tried < 250) {
      const terms = new Terms(FREE);
      const variables = [terms.symbol('x', 'Real'), terms.symbol('y', 'Real'), terms.symbol('n', 'Int')];
      const at = variables.map(({ sort }) =>
        dice.pick([0, 1, -2, ...(sort === 'Int' ? [3] : [dice.ordinary(), dice.ordinary(), dice.next()])]),
      );
      const hypotheses = plantedAt(terms, dice, variables, at);
      if (!hypotheses) continue;
      tried++;
      const boxes = new Boxes(new Program(terms, hypotheses, variables), FREE);
      const rows = [...hypotheses.keys()].filter((i) => boxes.program.rows[i]);
      let box: Box | undefined = boxes.root();
      for (let step = 0; box && step < 12; step++) {
        const v = dice.pick([0, 1, 2]);
        const value = at[v] + dice.pick([0, 1, -1]) * dice.next() * 0.5 ** step;
        box = boxes.part(box, v, value, at[v] > value);
        if (box && dice.next() < 0.3) box = boxes.narrow(box);
        if (box && dice.next() < 0.5) box = boxes.expand(box, dice.pick([1, 2, 3]));
        const weights = [rows[0], dice.pick(rows)].slice(dice.pick([0, 1])).map((row) => [row, dice.next()] as const);
        for (const each of [weights, [[rows[0], 1] as const]]) {
          if (box && (boxes.isRefutedBySlopes(box, each) || (box.expansion && boxes.isRefutedByForms(box, each))))
            box = undefined;
        }
      }
      expect(box, `problem ${tried}`).toBeDefined();
    }
  });
});

/** Hypotheses that hold at the point, the first ones with next to nothing to spare. */
function plantedAt(terms: Terms, dice: Dice, variables: readonly Term[], at: readonly number[]): Term[] | undefined {
  const point = new Map(variables.map((variable, v) => [variable, at[v]]));
  const hypotheses: Term[] = [];
  const suppose = (term: Term, relation: Relation, limit: Parameters<typeof fractionOf>[0]) =>
    hypotheses.push(terms.compare(term, relation, terms.number(fractionOf(limit))));
  for (const depth of [3, dice.pick([1, 2])]) {
    const term = randomTerm(terms, dice, variables, depth);
    const value = valueAt(term, point);
    if (!value) return undefined;
    if (dice.next() < 0.5) suppose(term, '>=', value.lower);
    else suppose(term, '<=', value.upper);
    if (value.sign()) hypotheses.push(terms.not(terms.compare(term, '=')));
  }
  for (const [v, variable] of variables.entries()) {
    for (const [relation, side] of [
      ['>=', -1],
      ['<=', 1],
    ] as const) {
      if (dice.next() < 0.9) suppose(variable, relation, at[v] + side * dice.pick([0, 0.01, 0.3, 1, 3]));
    }
    if (at[v] !== 0 && dice.next() < 0.5) suppose(variable, at[v] > 0 ? '>' : '<', 0);
  }
  return hypotheses[0] === terms.true ? undefined : hypotheses.filter((hypothesis) => hypothesis !== terms.true);
}
