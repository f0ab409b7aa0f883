/** Soundness faults to plant, one at a time. Each is a small edit that a tired hand could make. */

export interface Fault {
  readonly name: string;
  readonly file: string;
  /** Text that occurs once in the file, and what replaces it. */
  readonly sound: string;
  readonly faulty: string;
  /** The test file that must then fail. */
  readonly test: string;
}

type Edit = readonly [name: string, file: string, sound: string, faulty: string];

const GENERATED = 'apps/soundness/test/families.test.ts';
const EDGES = 'apps/soundness/test/edges.test.ts';
const REGION = 'packages/linearise/test/region.test.ts';

/** Faults in one package. The test is one of that package's, by name, or any other, by path. */
function caughtBy(folder: string, test: string, ...edits: readonly Edit[]): Fault[] {
  return edits.map(([name, file, sound, faulty]) => ({
    name,
    file: `packages/${folder}/src/${file}.ts`,
    sound,
    faulty,
    test: test.includes('/') ? test : `packages/${folder}/test/${test}.test.ts`,
  }));
}

// prettier-ignore
export const FAULTS: readonly Fault[] = [
  ...caughtBy('exact-real', 'arithmetic',
    ['a sum is rounded inwards', 'enclosures/field', "y.upper, bits, 'up'));\n}\n\nexport function subtract", "y.upper, bits, 'down'));\n}\n\nexport function subtract"],
    ['a quotient uses the wrong corner', 'enclosures/field', 'x.lower.sign < 0 ? y.lower : y.upper, bits, \'down\'),\n    roundedQ', 'y.upper, bits, \'down\'),\n    roundedQ']),
  ...caughtBy('linear', 'rational',
    ['a negative rational is rounded the wrong way', 'rational/rational', 'this.sign() === direction ?', 'direction > 0 ?']),
  ...caughtBy('linear', 'resolution',
    ['a resolvent is always strict', 'resolution/resolvent', "lower.strict || upper.strict ? '<' : '<='", "'<'"]),
  ...caughtBy('simplex', 'simplex',
    ['touching bounds clash', 'bounds', 'this.isUpper ? order > 0', 'this.isUpper ? order >= 0'],
    ['an explanation drops a bound', 'explanation', 'let index = 0; index < row.size', 'let index = 1; index < row.size']),
  ...caughtBy('interval', 'intervals',
    ['a sum is not rounded', 'rounding', '? sum : outward(sum, side)', '? sum : sum'],
    ['a product underflows to zero', 'rounding', 'product === 0 ? underflowBound(a > 0 === b > 0, side)', 'product === 0 ? 0'],
    ['the kernels are taken to be exact', 'kernels/accuracy', 'KERNEL_ERROR = 16 *', 'KERNEL_ERROR = 0 *']),
  ...caughtBy('interval', 'forms',
    ['a product of forms loses half its error', 'forms/arithmetic', 'forms.addError(result, linearError)', 'forms.addError(result, linearError / 2)']),
  ...caughtBy('terms', EDGES,
    ['√(x²) is simplified to x', 'graph/simplify', "return graph.apply('abs', [root]);", 'return root;'],
    ['cosh is taken for odd', 'functions/rows/exponential', "symmetry: 'even'", "symmetry: 'odd'"],
    ['a phase shift lands in the wrong quadrant', 'graph/simplify', 'quadrant < 2 ?', 'quadrant < 3 ?']),
  ...caughtBy('terms', REGION,
    ['an even power is inverted to one root', 'functions/intervals/inverses', 'if (n % 2 === 0) abs(cells, spare, x);', 'if (n === 0) abs(cells, spare, x);'],
    ['a zero factor is divided out', 'functions/intervals/inverses', 'if (least === 0 && mignitude(cells, y) === 0) return;', ''],
    ['a constant is rounded to nearest', 'tape/compile', '[], value.roundDown(), value.roundUp()', '[], value.toNumber(), value.toNumber()']),
  ...caughtBy('terms', 'interpretation',
    ['linear atoms are weakened', 'exact/degree', ' || this.isLinear(atom)', ''],
    ['a model may take the log of zero', 'exact/powers', 'calculator.sign(x) !== 1', 'calculator.sign(x) === -1'],
    ['chosen values make no function', 'exact/choices', 'twins.at(0)?.value ?? propose();\n    if (!value || twins.some((twin) => keyOf(twin.value) !== keyOf(value)))', 'propose();\n    if (!value)']),
  ...caughtBy('linearise', 'paper',
    ["Algorithm 2 has the paper's radius", 'paper/local', '-(depth + 1)', '-depth'],
    ['Algorithm 1 drops the bounds from its premises', 'paper/full-box', '[constraint, ...analysis.bounds]', '[constraint]'],
    ['a modulus ignores the slope', 'paper/modulus', 'own.max(bySlopes(tolerance, slopes, a))', 'tolerance']),
  ...caughtBy('linearise', 'region',
    ['a bound is rounded inwards', 'region/system', '-Infinity : value.roundDown()', '-Infinity : value.roundUp()'],
    ['a weak goal is taken for strict', 'region/propagation', 'if (strict && cells', 'if (cells']),
  ...caughtBy('linearise', 'cuts',
    ['a cut forgets the domain', 'cuts/round', ', ...undefinedCases(this.graph, subjects)]', ']']),
  ...caughtBy('terms', 'table',
    ['a tangent to exp is strict', 'functions/rows/exponential', "'f >= 1 + x;", "'f > 1 + x;"],
    ['acos is taken for convex on the right', 'functions/rows/angles', "convex: on('[-1, 0]')", "convex: on('[-1, 1]')"],
    ['atan2 never reaches π', 'functions/rows/angles', "'f <= pi;", "'f < pi;"],
    ['the domain of sqrt is open', 'functions/rows/algebraic', 'domain: [FROM_ZERO]', 'domain: [{ lower: { ...FROM_ZERO.lower!, strict: true } }]'],
    ['log is defined at zero', 'functions/rows/exponential', "domain: [on('(0, ∞)')]", 'domain: [FROM_ZERO]']),
  ...caughtBy('terms', 'packages/linearise/test/algebra.test.ts',
    ['the mean value theorem crosses a pole', 'graph/derivative', 'if (exponent < 0) poles.push(base);', '']),
  ...caughtBy('linearise', GENERATED,
    ['a sum of ranges drops a premise', 'algebra/ranges/range', 'a.strict || b.strict, a.why | b.why', 'a.strict || b.strict, a.why'],
    ['a closed range becomes open', 'algebra/ranges/products', ' && !reachesZero', '']),
  ...caughtBy('linearise', 'algebra',
    ['a substitution drops its equation', 'algebra/elimination', 'value, equation.why)', 'value, 0n)']),
  ...caughtBy('witness', 'existence',
    ['a pole counts as a change of sign', 'proof/sign-change', 'encloseOver([equation], box, 2 * bits, meter)[0] ? box : undefined', 'box'],
    ['the Krawczyk test ignores the residual', 'proof/krawczyk', 'shifts[i] + stretch', 'stretch']),
  ...caughtBy('witness', 'proofs',
    ['a term that vanishes meets any relation', 'proof/prove', 'if (!signSatisfies(0, relation)) return false;', '']),
  ...caughtBy('core', GENERATED,
    ['an integer bound is rounded too far', 'form/atoms', 'limit.ceil().sub(Rational.ONE)', 'limit.floor().sub(Rational.ONE)'],
    ['a lemma loses a premise', 'calculus', '...premises.map(opposite)]', '...premises.slice(1).map(opposite)]']),
  ...caughtBy('core', 'solver',
    ['an odd power of a negative base is positive', 'form/helpers', 'is(graph.neg(size))', 'is(size)'],
    ['chosen values are all equal', 'form/choices', 'opposite(b.free), ...differ,', 'opposite(b.free),']),
  ...caughtBy('core', EDGES,
    ['a near point counts as a solution', 'candidate', "this.witness.kind === 'near' || ", ''],
    ['a learnt clause is shortened too far', 'search/analysis', 'depth > MAX_DEPTH) return false;', 'depth > MAX_DEPTH) return depth > 0;']),
  ...caughtBy('core', 'incremental',
    ['an equation is substituted beyond its scope', 'instance', '!tracked && !scope', '!tracked']),
  ...caughtBy('smtlib', 'terms',
    ['>= is read as >', 'read/builtins', "'>=': ordered('>=')", "'>=': ordered('>')"]),
  ...caughtBy('check', 'packages/check/test/enclose/operations.test.ts',
    ['the checker does not round a sum', 'enclose/interval', 'Math.abs(a) > Math.abs(b) ? b - (near - a) : a - (near - b)', '0'],
    ['the checker lets a product underflow to zero', 'enclose/interval', 'a * b === 0 ? a :', 'a * b === 0 ? 0 :'],
    ['the checker takes a fraction for a double', 'enclose/interval', 'Number(scaled - BigInt(near) * divisor)', '0'],
    ['the checker has too few digits of π', 'enclose/elementary', '-4.3711390001862426e-8', '-4.371139e-8'],
    ['the checker misses the peak of a sine', 'enclose/elementary', 'passes(1) ? 1 : ends.high', 'ends.high'],
    ['the checker misses the pole of a tangent', 'enclose/elementary', 'holds(cos(x), 0) ? ALL : tanBetweenPoles(x)', 'tanBetweenPoles(x)'],
    ['the checker forgets the 0 outside a domain', 'enclose/operations', 'orZero(values(inside), !isInside(x, nonzero))', 'values(inside)'],
    ['the checker turns an angle across its jump', 'enclose/operations', ' && magnitude(subtract(range, turn)) < 4', ''],
    ['the checker halves the error of a cubic', 'enclose/fit', 'inflate(rest + 4', 'inflate(rest / 2 + 4'],
    ['the checker drops high terms of a product', 'enclose/forms', 'error += x.norms[i] * y.norms[j] - shift;', '']),
  ...caughtBy('check', 'packages/check/test/enclose/rule.test.ts',
    ['the checker cuts reals as integers', 'enclose/boxes', 'this.program.nodes[node].isInteger ? add(', 'node >= 0 ? add('],
    ['the checker takes a negative weight', 'enclose/boxes', 'weight > 0 && ', ''],
    ['the checker takes a weak sum for a strict one', 'enclose/boxes', 'total.high === 0 && strict', 'total.high === 0'],
    ['the checker takes a slope across a pole', 'enclose/operations', 'isInside(x) ? slope(x, y) : ALL', 'slope(x, y)'],
    ['the checker reads x ≥ 0 as x ≠ 0', 'enclose/program', 'end.sign() === 0 ? strict :', 'end.sign() === 0 ? true :'],
    ['the checker takes any pair of bounds for an equation', 'enclose/program', "half && terms.compare(half.form, '=', terms.number(half.limit)) === equation", 'half'],
    ['the checker accepts a tree that is cut short', 'enclose/rule', 'pending.length === 0,', 'true,']),
  ...caughtBy('check', 'axioms',
    ['an axiom divides by zero', 'logic/axioms', "'(= x 0) (= (* x (inv x)) 1)'", "'(= (* x (inv x)) 1)'"],
    ['an axiom squares the root of a negative number', 'logic/axioms', "'(< x 0) (= (^ (sqrt x) 2) x)'", "'(= (^ (sqrt x) 2) x)'"],
    ['an axiom takes the log of a negative factor', 'logic/axioms', '(<= x 0) (<= y 0) (= (log (* x y))', '(<= x 0) (= (log (* x y))'],
    ['an axiom lets log rise from zero', 'logic/axioms', '`(<= x 0) ${RISES}`', '`(< x 0) ${RISES}`'],
    ['an axiom lets tan rise into its pole', 'logic/axioms', '(>= y ${HALF_PI}) ${RISES}', '(> y ${HALF_PI}) ${RISES}'],
    ['an axiom keeps exp off its tangent', 'logic/axioms', "'(= x 0) (> (exp x) (+ 1 x))'", "'(> (exp x) (+ 1 x))'"],
    ['an axiom puts the angle π below the axis', 'logic/axioms', '(>= y 0) (>= x 0) (= (atan2', '(>= y 0) (> x 0) (= (atan2']),
  ...caughtBy('check', 'rules',
    ['the checker skips the condition of an axiom', 'rules/axiom', 'args.map(termIn))) {', 'args.map(termIn)).slice(-1)) {']),
  ...caughtBy('check', 'range',
    ['a range forgets the 0 outside a domain', 'range/images', '(isAll ? [] : point(0))', '(inside ? [] : point(0))'],
    ['a range misses the trough of a wave', 'range/images', 'reaches(phase.add(HALF))', 'reaches(phase)'],
    ['a product of ranges misses 0', 'range/ranges', 'open: zeros.every((end) => end.open)', 'open: x.open || y.open'],
    ['a series has no error', 'range/numerics', 'error = (error * size) / bottom + 2n;', '']),
  ...caughtBy('audit', 'resolvent',
    ['the audit accepts 0 ≤ 0 as a contradiction', 'resolvent', 'total.isZero() && isStrict', 'total.isZero()']),
];
