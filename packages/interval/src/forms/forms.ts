/**
 * Affine and quadratic forms. Over a box, each variable is centre + radius × ε with ε in [-1, 1], and a form says that
 * a quantity is within `error` of a polynomial in the ε (Comba and Stolfi's affine arithmetic; Berz and Makino's Taylor
 * models). Dependencies that intervals forget cancel in the polynomial, so the overestimate shrinks with the square or
 * the cube of the box's width. Each form also has a range, and each of the two is used to tighten the other.
 *
 * A form's error is Σ slope × (error of an operand) + a local error. The slopes are kept, so that a `Sweep` can let
 * the errors of a shared operand cancel too.
 *
 * All arithmetic here rounds to nearest. `mass` adds up the sizes of everything that went into the open form, and k
 * terms lose less than (k + 4) ulps of it. Bounds on errors are themselves inflated by `SLACK`. No error is below
 * `TINY` and no form is above `HUGE`, so an underflow, even once multiplied, is lost in the errors.
 */
import { isEmpty, restrict, set } from '../interval.js';

/** A form's number among the {@link Forms} of a box. The variables come first. */
export type Form = number;

/** Of the polynomials. With degree 0 a form costs the same for any number of variables, and a sweep finds its slopes. */
export type Degree = 0 | 1 | 2;

export const SLACK = 1 + 1e-9;
const TINY = 1e-100;
const HUGE = 1e100;

/** The forms over one box. A form is built by `open`, any of the `add…` methods, and `close`. */
export class Forms {
  readonly dimension: number;
  readonly degree: Degree;
  /** Coefficients of a form: the constant, those of each εᵢ, and those of εᵢεⱼ for j ≥ i, row by row. */
  readonly width: number;
  /** The radius of each variable. */
  readonly radii: Float64Array;
  /** A few intervals for operations to work in. */
  readonly scratch = new Float64Array(8);
  count = 0;
  coefficients = new Float64Array(0);
  /** The interval at 2 × form holds the form's values. */
  ranges = new Float64Array(0);
  errors = new Float64Array(0);
  localErrors = new Float64Array(0);
  /** Bounds on the size of each form's linear part and of its quadratic part. */
  linearNorms = new Float64Array(0);
  quadraticNorms = new Float64Array(0);
  /** 1 for a form that is only its range, and owes nothing to its operands' errors. */
  flat = new Int32Array(0);
  /** A form's operands and slopes lie from its entry here to the next form's. */
  firstLink = new Int32Array(1);
  operands = new Int32Array(0);
  slopes = new Float64Array(0);
  linkCount = 0;
  private mass = 0;
  private readonly linearEnd: number;

  constructor(dimension: number, degree: Degree) {
    this.dimension = dimension;
    this.degree = degree;
    this.linearEnd = degree === 0 ? 1 : 1 + dimension;
    this.width = this.linearEnd + (degree === 2 ? (dimension * (dimension + 1)) / 2 : 0);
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
    return this.linearNorms[form] + this.quadraticNorms[form] + this.errors[form];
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
    if (form === this.errors.length) this.growForms();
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
    if (this.linkCount === this.slopes.length) this.growLinks();
    this.operands[this.linkCount] = x;
    this.slopes[this.linkCount++] = slope;
  }

  /** What is left of (x - its centre)(y - its centre) without the product of the linear parts. */
  crossError(x: Form, y: Form): number {
    const restOfX = this.quadraticNorms[x] + this.errors[x];
    const restOfY = this.quadraticNorms[y] + this.errors[y];
    return restOfX * this.spread(y) + this.linearNorms[x] * restOfY;
  }

  /** Adds factor × (x - its centre)(y - its centre), in degree 2. */
  addCrossTerm(form: Form, x: Form, y: Form, factor: number): void {
    const { coefficients, width, dimension } = this;
    const left = x * width + 1;
    const right = y * width + 1;
    let to = form * width + this.linearEnd;
    for (let i = 0; i < dimension; i++) {
      const a = factor * coefficients[left + i];
      const b = factor * coefficients[right + i];
      coefficients[to++] += a * coefficients[right + i];
      for (let j = i + 1; j < dimension; j++)
        coefficients[to++] += a * coefficients[right + j] + b * coefficients[left + j];
    }
    this.mass += Math.abs(factor) * this.linearNorms[x] * this.linearNorms[y];
    this.localErrors[form] += Math.abs(factor) * this.crossError(x, y);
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
    const roundings = this.linkCount - this.firstLink[form] + 8;
    const local = (this.localErrors[form] + roundings * Number.EPSILON * mass + TINY) * SLACK;
    const error = (inherited + local) * SLACK;
    if (!(mass + error < HUGE)) return this.closeFlat(form);
    this.addPolynomials(form);
    this.firstLink[form + 1] = this.linkCount;
    this.localErrors[form] = local;
    this.errors[form] = error;
    this.flat[form] = 0;
    this.measure(form);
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
    this.linearNorms[form] = this.quadraticNorms[form] = 0;
    this.flat[form] = 1;
    this.firstLink[form + 1] = this.linkCount;
    return form;
  }

  private addPolynomials(form: Form): void {
    const { coefficients, operands, slopes, quadraticNorms, width, linearEnd, linkCount } = this;
    const to = form * width;
    for (let link = this.firstLink[form]; link < linkCount; link++) {
      const slope = slopes[link];
      const from = operands[link] * width;
      const end = quadraticNorms[operands[link]] === 0 ? linearEnd : width;
      for (let i = 1; i < end; i++) coefficients[to + i] += slope * coefficients[from + i];
    }
  }

  /** Finds the norms and bounds the polynomial: aε + qε² exactly for each variable, and the mixed terms by their size. */
  private measure(form: Form): void {
    const { coefficients, linearEnd } = this;
    const base = form * this.width;
    let linear = 0;
    let diagonal = 0;
    let mixed = 0;
    let above = 0;
    let below = 0;
    for (let i = 1, at = base + linearEnd; i < linearEnd; i++) {
      const a = Math.abs(coefficients[base + i]);
      const q = this.degree === 2 ? coefficients[at++] : 0;
      if (this.degree === 2) for (let j = i + 1; j < linearEnd; j++) mixed += Math.abs(coefficients[at++]);
      linear += a;
      diagonal += Math.abs(q);
      above += a >= -2 * q ? a + q : (a / q) * a * -0.25;
      below += a >= 2 * q ? a - q : (a / q) * a * 0.25;
    }
    this.linearNorms[form] = linear * SLACK;
    this.quadraticNorms[form] = (diagonal + mixed) * SLACK;
    const centre = coefficients[base];
    const rest = mixed + this.errors[form] + 2 * Number.EPSILON * Math.abs(centre);
    restrict(this.ranges, 2 * form, centre - (below + rest) * SLACK, centre + (above + rest) * SLACK);
  }

  private growForms(): void {
    const capacity = 2 * this.count + 30;
    this.coefficients = grown(this.coefficients, new Float64Array(capacity * this.width));
    this.ranges = grown(this.ranges, new Float64Array(2 * capacity));
    this.errors = grown(this.errors, new Float64Array(capacity));
    this.localErrors = grown(this.localErrors, new Float64Array(capacity));
    this.linearNorms = grown(this.linearNorms, new Float64Array(capacity));
    this.quadraticNorms = grown(this.quadraticNorms, new Float64Array(capacity));
    this.flat = grown(this.flat, new Int32Array(capacity));
    this.firstLink = grown(this.firstLink, new Int32Array(capacity + 1));
  }

  private growLinks(): void {
    const capacity = 2 * this.linkCount + 64;
    this.operands = grown(this.operands, new Int32Array(capacity));
    this.slopes = grown(this.slopes, new Float64Array(capacity));
  }
}

function grown<Cells extends Float64Array | Int32Array>(cells: Cells, larger: Cells): Cells {
  larger.set(cells);
  return larger;
}
