/**
 * Affine, quadratic and cubic forms. Over a box, each variable is centre + radius × ε with ε in [-1, 1], and a form says that
 * a quantity is within `error` of a polynomial in the ε (Comba and Stolfi's affine arithmetic; Berz and Makino's Taylor
 * models). Dependencies that intervals forget cancel in the polynomial, so the overestimate shrinks with a higher
 * power of the box's width. Each form also has a range, and each of the two is used to tighten the other.
 *
 * A form's error is Σ slope × (error of an operand) + a local error. The slopes are kept, so that a `Sweep` can let
 * the errors of a shared operand cancel too.
 *
 * All arithmetic here rounds to nearest. `mass` adds up the sizes of everything that went into the open form, and k
 * terms lose less than (k + 12) ulps of it. Bounds on errors are themselves inflated by `SLACK`. No error is below
 * `TINY` and no form is above `HUGE`, so an underflow, even once multiplied, is lost in the errors.
 */
import { isEmpty, restrict, set } from '../interval.js';
import { type Degree, Monomials } from './monomials.js';

/** A form's number among the {@link Forms} of a box. The variables come first. */
export type Form = number;

export const SLACK = 1 + 1e-9;
const TINY = 1e-90;
const HUGE = 1e90;

/** The forms over one box. A form is built by `open`, any of the `add…` methods, and `close`. */
export class Forms {
  readonly dimension: number;
  readonly degree: Degree;
  readonly monomials: Monomials;
  readonly width: number;
  /** The radius of each variable. */
  readonly radii: Float64Array;
  /** A few intervals for operations to work in. */
  readonly scratch = new Float64Array(20);
  count = 0;
  coefficients = new Float64Array(0);
  /** The interval at 2 × form holds the form's values. */
  ranges = new Float64Array(0);
  errors = new Float64Array(0);
  localErrors = new Float64Array(0);
  /** Bounds on the size of the parts of each degree. */
  linearNorms = new Float64Array(0);
  quadraticNorms = new Float64Array(0);
  cubicNorms = new Float64Array(0);
  /** 1 for a form that is only its range, and owes nothing to its operands' errors. */
  flat = new Int32Array(0);
  /** A form's operands and slopes lie from its entry here to the next form's. */
  firstLink = new Int32Array(1);
  operands = new Int32Array(0);
  slopes = new Float64Array(0);
  linkCount = 0;
  private mass = 0;

  constructor(dimension: number, degree: Degree) {
    this.dimension = dimension;
    this.degree = degree;
    this.monomials = new Monomials(dimension, degree);
    this.width = this.monomials.width;
    this.radii = new Float64Array(dimension);
  }

  /** Forgets all forms and makes one for each variable, whose non-empty range is the interval at 2 × its number. */
  start(box: Float64Array): void {
    this.count = this.linkCount = 0;
    for (let variable = 0; variable < this.dimension; variable++) {
      this.enclosing(box, 2 * variable);
      const radius = (this.radii[variable] = this.errors[variable]);
      if (this.degree === 0 || radius === Infinity) continue;
      this.coefficients[variable * this.width + 1 + variable] = this.linearNorms[variable] = radius;
      this.errors[variable] = this.localErrors[variable] = TINY;
    }
  }

  /** A form for a quantity of which nothing is known but the interval. */
  enclosing(cells: Float64Array, x: number): Form {
    const form = this.open();
    set(this.ranges, 2 * form, cells[x], cells[x + 1]);
    return this.closeFlat(form);
  }

  centre(form: Form): number {
    return this.coefficients[form * this.width];
  }

  /** A bound on the distance between the form's values and its centre. */
  spread(form: Form): number {
    return this.linearNorms[form] + this.quadraticNorms[form] + this.cubicNorms[form] + this.errors[form];
  }

  /** The middle of the form's range. It is not finite if the range is not. */
  middle(form: Form): number {
    return this.ranges[2 * form] + 0.5 * (this.ranges[2 * form + 1] - this.ranges[2 * form]);
  }

  /** A bound on the distance between the form's range and a number. */
  reach(form: Form, from: number): number {
    return Math.max(this.ranges[2 * form + 1] - from, from - this.ranges[2 * form]) * SLACK;
  }

  /** Starts a form at zero. Its range must be written before it is closed. */
  open(): Form {
    const form = this.count++;
    if (form === this.errors.length) this.#growForms();
    const { coefficients, width } = this;
    for (let i = form * width, end = i + width; i < end; i++) coefficients[i] = 0;
    this.localErrors[form] = this.mass = 0;
    return form;
  }

  /** Adds a number that is off by two ulps at most. */
  addConstant(form: Form, value: number): void {
    this.coefficients[form * this.width] += value;
    this.mass += Math.abs(value);
  }

  /** Adds an unknown amount of at most this size. */
  addError(form: Form, size: number): void {
    this.localErrors[form] += size;
  }

  /** Adds slope × x, for a slope that is off by two ulps at most. */
  addMultiple(form: Form, x: Form, slope: number): void {
    this.addConstant(form, slope * this.centre(x));
    this.addDeviation(x, slope);
  }

  /** Adds slope × (x - its centre). The work is left to `close`, which does it for all operands in one loop. */
  addDeviation(x: Form, slope: number): void {
    if (this.linkCount === this.slopes.length) this.#growLinks();
    this.operands[this.linkCount] = x;
    this.slopes[this.linkCount++] = slope;
  }

  /** A bound on what `addCrossTerm` leaves out of (x - its centre)(y - its centre). */
  crossError(x: Form, y: Form): number {
    const { linearNorms, quadraticNorms, cubicNorms, errors } = this;
    if (this.degree < 2) return Infinity;
    const dropped = this.degree === 2 ? 1 : 0;
    const restOfY = cubicNorms[y] + errors[y];
    return (
      linearNorms[x] * (dropped * quadraticNorms[y] + restOfY) +
      quadraticNorms[x] * (dropped * linearNorms[y] + quadraticNorms[y] + restOfY) +
      (cubicNorms[x] + errors[x]) * this.spread(y)
    );
  }

  /** Adds factor × (x - its centre)(y - its centre), in degree 2 or 3. */
  addCrossTerm(form: Form, x: Form, y: Form, factor: number): void {
    const { coefficients, width, monomials, quadraticNorms } = this;
    monomials.addLinearByLinear(coefficients, form * width, x * width, y * width, factor);
    if (this.degree === 3 && quadraticNorms[y] > 0) {
      monomials.addLinearByQuadratic(coefficients, form * width, x * width, y * width, x === y ? 2 * factor : factor);
    }
    if (this.degree === 3 && quadraticNorms[x] > 0 && x !== y) {
      monomials.addLinearByQuadratic(coefficients, form * width, y * width, x * width, factor);
    }
    this.mass += Math.abs(factor) * this.spread(x) * this.spread(y);
    this.localErrors[form] += Math.abs(factor) * this.crossError(x, y);
  }

  /** A bound on what `addCubeTerm` leaves out of (x - its centre)³. */
  cubeError(x: Form): number {
    const linear = this.linearNorms[x];
    const rest = this.quadraticNorms[x] + this.cubicNorms[x] + this.errors[x];
    return this.degree < 3 ? Infinity : rest * (3 * linear * (linear + rest) + rest * rest);
  }

  /** Adds factor × (x - its centre)³, in degree 3. */
  addCubeTerm(form: Form, x: Form, factor: number): void {
    const linear = this.linearNorms[x];
    this.monomials.addLinearCubed(this.coefficients, form * this.width, x * this.width, factor);
    this.mass += Math.abs(factor) * linear * linear * linear;
    this.localErrors[form] += Math.abs(factor) * this.cubeError(x);
  }

  /** Accounts for rounding, and lets the polynomial and the range tighten each other. */
  close(form: Form): Form {
    const { operands, slopes, errors } = this;
    let { mass } = this;
    let inherited = 0;
    for (let link = this.firstLink[form]; link < this.linkCount; link++) {
      mass += Math.abs(slopes[link]) * this.spread(operands[link]);
      inherited += Math.abs(slopes[link]) * errors[operands[link]];
    }
    const roundings = this.linkCount - this.firstLink[form] + 12;
    const local = (this.localErrors[form] + roundings * Number.EPSILON * mass + TINY) * SLACK;
    const error = (inherited + local) * SLACK;
    if (!(mass + error < HUGE)) return this.closeFlat(form);
    this.#addPolynomials(form);
    this.firstLink[form + 1] = this.linkCount;
    this.localErrors[form] = local;
    this.errors[form] = error;
    this.flat[form] = 0;
    this.#measure(form);
    const radius = 0.5 * (this.ranges[2 * form + 1] - this.ranges[2 * form]);
    return (this.degree === 0 ? local : error) > radius ? this.closeFlat(form) : form;
  }

  /** Closes the form as nothing but its range. */
  closeFlat(form: Form): Form {
    const { coefficients, width } = this;
    const middle = this.middle(form);
    const radius = isEmpty(this.ranges, 2 * form) ? Infinity : this.reach(form, middle) + TINY;
    const bounded = Math.abs(middle) + radius < HUGE;
    for (let i = form * width + 1, end = i + width - 1; i < end; i++) coefficients[i] = 0;
    coefficients[form * width] = bounded ? middle : 0;
    this.errors[form] = this.localErrors[form] = bounded ? radius : Infinity;
    this.linearNorms[form] = this.quadraticNorms[form] = this.cubicNorms[form] = 0;
    this.flat[form] = 1;
    this.firstLink[form + 1] = this.linkCount;
    return form;
  }

  #addPolynomials(form: Form): void {
    const { coefficients, operands, slopes, quadraticNorms, cubicNorms, width, linkCount } = this;
    const { linearEnd, quadraticEnd } = this.monomials;
    const to = form * width;
    for (let link = this.firstLink[form]; link < linkCount; link++) {
      const slope = slopes[link];
      const from = operands[link] * width;
      const end =
        cubicNorms[operands[link]] > 0 ? width : quadraticNorms[operands[link]] > 0 ? quadraticEnd : linearEnd;
      for (let i = 1; i < end; i++) coefficients[to + i] += slope * coefficients[from + i];
    }
  }

  /** Finds the norms and bounds the polynomial: aε + qε² exactly for each variable, and the mixed terms by their size. */
  #measure(form: Form): void {
    const { coefficients } = this;
    const { linearEnd, quadraticEnd } = this.monomials;
    const base = form * this.width;
    let linear = 0;
    let diagonal = 0;
    let mixed = 0;
    let above = 0;
    let below = 0;
    for (let i = 1, at = base + linearEnd; i < linearEnd; i++) {
      const a = Math.abs(coefficients[base + i]);
      const q = this.degree >= 2 ? coefficients[at++] : 0;
      if (this.degree >= 2) for (let j = i + 1; j < linearEnd; j++) mixed += Math.abs(coefficients[at++]);
      linear += a;
      diagonal += Math.abs(q);
      above += a >= -2 * q ? a + q : (a / q) * a * -0.25;
      below += a >= 2 * q ? a - q : (a / q) * a * 0.25;
    }
    this.linearNorms[form] = linear * SLACK;
    this.quadraticNorms[form] = (diagonal + mixed) * SLACK;
    let cubic = 0;
    for (let at = base + quadraticEnd, end = base + this.width; at < end; at++) cubic += Math.abs(coefficients[at]);
    this.cubicNorms[form] = cubic * SLACK;
    const centre = coefficients[base];
    const rest = mixed + cubic + this.errors[form] + 2 * Number.EPSILON * Math.abs(centre);
    restrict(this.ranges, 2 * form, centre - (below + rest) * SLACK, centre + (above + rest) * SLACK);
  }

  #growForms(): void {
    const capacity = 2 * this.count + 30;
    this.coefficients = grown(this.coefficients, new Float64Array(capacity * this.width));
    this.ranges = grown(this.ranges, new Float64Array(2 * capacity));
    this.errors = grown(this.errors, new Float64Array(capacity));
    this.localErrors = grown(this.localErrors, new Float64Array(capacity));
    this.linearNorms = grown(this.linearNorms, new Float64Array(capacity));
    this.quadraticNorms = grown(this.quadraticNorms, new Float64Array(capacity));
    this.cubicNorms = grown(this.cubicNorms, new Float64Array(capacity));
    this.flat = grown(this.flat, new Int32Array(capacity));
    this.firstLink = grown(this.firstLink, new Int32Array(capacity + 1));
  }

  #growLinks(): void {
    const capacity = 2 * this.linkCount + 64;
    this.operands = grown(this.operands, new Int32Array(capacity));
    this.slopes = grown(this.slopes, new Float64Array(capacity));
  }
}

function grown<Cells extends Float64Array | Int32Array>(cells: Cells, larger: Cells): Cells {
  larger.set(cells);
  return larger;
}
