// Replays figure 2 of the ksmt paper, with its choices of values, linearisations and resolvents.
import { Derivation, num, or, real } from '@ksmt/core';

const [x, y] = [real('x'), real('y')];
const run = new Derivation([y.le(num(1).div(x)), x.div(4).add(1).le(y), y.le(x.sub(1).mul(4))], {
  onStep: ({ rule, text }) => console.log(rule, text),
});

run.assign(x, 2);
run.assign(y, '8/3');
run.linearise(or(x.le('12/19'), y.le('19/12')));
run.backjump();

run.assign(y, '84/55');
run.linearise(or(x.le('220/223'), y.le('223/220')));
run.backjump();

run.resolve(y, [x.ge('4/3'), x.le('220/223')]);
run.backjump();
run.resolve(x);
run.conclude();
