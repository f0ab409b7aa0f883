// The error function, defined for ksmt:  ksmt --functions examples/erf.js examples/erf.smt2
//
// The name, the domain and the machine are a whole definition. The modulus, the enclosure and the derivative only make
// the search faster, and each may be left out.

export const erf = {
  name: 'erf',
  domain: [{}],

  // The slope is under 2, so an argument within 2^-(precision + 2) uses up less than half of the error allowed.
  machine: (precision, x) => erfOfDyadic(x(precision + 2), precision + 1),

  modulus: (precision) => precision + 1,

  // erf increases, so the ends decide.
  enclosure: ([lower, upper]) => [Math.max(-1, erfOfDouble(lower) - 1e-12), Math.min(1, erfOfDouble(upper) + 1e-12)],

  // 2/√π · exp(-x²) falls with the distance from 0.
  derivative: ([lower, upper]) => {
    const [near, far] = [Math.max(0, lower, -upper), Math.max(-lower, upper)];
    return [far > 6 ? 0 : slope(far) * (1 - 1e-12), slope(Math.min(near, 6)) * (1 + 1e-12)];
  },
};

// erf x = 2/√π · Σ (-1)ⁿ x^(2n+1) / (n! (2n+1)), within 2^-precision. Oracles answer with dyadic numbers, whose sums and
// products are exact; `divide` and `round` take the number of binary places to keep.
function erfOfDyadic(x, precision) {
  const square = x.multiply(x);
  // Beyond here 1 - |erf x| ≤ exp(-x²) ≤ 2^-precision.
  if (square.compare(precision) >= 0) return x.sign;
  // The terms grow up to exp(x²) < 2^(2x²) before they fall, and so do their rounding errors.
  const peak = Math.ceil(square.toNumber('up'));
  const places = precision + 2 * peak + 32;
  let [power, sum] = [x, x];
  for (let n = 1; n <= 2 * peak || power.magnitude > -precision - 4; n++) {
    power = power.multiply(square).divide(-n, places);
    sum = sum.add(power.divide(2 * n + 1, places));
  }
  return sum.scale(places + 1).divide(rootOfPi(places), precision + 4);
}

// √π · 2^places, within 2, from Machin's formula π = 16 atan 1/5 - 4 atan 1/239 and Newton's iteration.
function rootOfPi(places) {
  const one = 1n << BigInt(places + 64);
  const atanOfInverse = (m) => {
    let sum = 0n;
    for (let power = one / m, n = 1n; power !== 0n; power /= -m * m, n += 2n) sum += power / n;
    return sum;
  };
  const scaledPi = (16n * atanOfInverse(5n) - 4n * atanOfInverse(239n)) * one;
  let root = 2n * one;
  for (let next; (next = (root + scaledPi / root) / 2n) < root;) root = next;
  return root >> 64n;
}

// Math.exp has no guaranteed accuracy, so these use + × ÷ only. For |x| ≤ 6 both series have positive terms and have
// converged after 150, so their relative error is at most some 700 roundings, under 1e-13.
function series(ratio) {
  let sum = 1;
  for (let n = 1, term = 1; n < 150; n++) sum += term *= ratio(n);
  return sum;
}

function slope(x) {
  return 1.1283791670955126 / series((n) => (x * x) / n);
}

function erfOfDouble(x) {
  return Math.abs(x) > 6 ? Math.sign(x) : x * slope(x) * series((n) => (2 * x * x) / (2 * n + 1));
}
