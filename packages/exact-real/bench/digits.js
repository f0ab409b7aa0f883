// Times correctly rounded digits of five functions at 0.7654321: against decimal.js at 1,000 digits, and against the
// length from there to 100,000 digits. Every call starts from nothing, π and log 2 included. Prints a Markdown table.

import { Real } from '@ksmt/exact-real';
import { Real as JsbiReal } from '@ksmt/exact-real/jsbi';
import Decimal from 'decimal.js';
import console from 'node:console';
import process from 'node:process';

const FUNCTIONS = { exp: 'exp', log: 'ln', sin: 'sin', atan: 'atan', sqrt: 'sqrt' };
// decimal.js holds only 1,025 digits of π, so its sine refuses a long argument.
const ARGUMENT = '0.7654321';
const Precise = Decimal.clone({ precision: 1000 });

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** CPU time a call: the best of five batches that each last at least 100 ms. */
function time(call) {
  let best = Infinity;
  for (let batch = 0; batch < 5; batch++) {
    const start = cpuMilliseconds();
    let calls = 0;
    for (; cpuMilliseconds() - start < 100; calls++) call();
    best = Math.min(best, (cpuMilliseconds() - start) / calls);
  }
  return best;
}

function digits(Build, name, places) {
  return Build.from(ARGUMENT)[name]().toFixed(places);
}

function milliseconds(value) {
  return `${Number(value.toPrecision(2))} ms`;
}

console.log('| function | 1,000 digits | decimal.js | ratio | `/jsbi` | 10,000 digits | 100,000 digits | growth |');
console.log('| --- | --- | --- | --- | --- | --- | --- | --- |');
for (const [name, decimalName] of Object.entries(FUNCTIONS)) {
  const argument = new Precise(ARGUMENT);
  const reference = () => argument[decimalName]().toString();
  if (reference().slice(0, 990) !== digits(Real, name, 1000).slice(0, 990)) throw new Error(`${name} disagrees`);
  const [short, middle, long] = [1000, 10_000, 100_000].map((places) => time(() => digits(Real, name, places)));
  const peer = time(reference);
  const portable = time(() => digits(JsbiReal, name, 1000));
  const ratio = `${Math.round(peer / short)}×`;
  const growth = `n^${(Math.log10(long / short) / 2).toFixed(2)}`;
  const cells = [
    name,
    milliseconds(short),
    milliseconds(peer),
    ratio,
    ...[portable, middle, long].map(milliseconds),
    growth,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
