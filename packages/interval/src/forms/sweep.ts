/**
 * Reading a form backwards, as reverse-mode differentiation does. Its error is Σ weight × (local error) over the forms
 * below it, where a weight sums the products of slopes along all paths. Paths of opposite signs cancel, so this is
 * what affine arithmetic with a noise symbol for each operation would find, at the cost of one pass.
 */
import { type Form, type Forms, SLACK } from './forms.js';

/** The backward passes over one set of forms. */
export class Sweep {
  private readonly forms: Forms;
  private weights = new Float64Array(0);
  private blames = new Float64Array(0);
  /** One bit for each form that waits for its turn. */
  private waiting = new Int32Array(0);

  constructor(forms: Forms) {
    this.forms = forms;
  }

  /**
   * Writes the form's polynomial from `model[at]` on, up to its quadratic part and with a linear part in every
   * degree, and returns a bound on its error.
   */
  read(root: Form, model: Float64Array, at: number): number {
    const { coefficients, width, dimension, degree, localErrors, radii, errors } = this.forms;
    const { monomials } = this.forms;
    for (let i = 0; i < monomials.quadraticEnd; i++) model[at + i] = coefficients[root * width + i];
    if (degree === 0) model.fill(0, at + 1, at + 1 + dimension);
    if (errors[root] === Infinity) return Infinity;
    let error = monomials.economise(coefficients, root * width, model, at);
    if (error > 0) error += (dimension + 1) * Number.EPSILON * this.forms.spread(root);
    this.seed(root, 1);
    for (let form = this.#next(root); form >= 0; form = this.#next(form)) {
      const weight = this.weights[form];
      if (degree === 0 && form < dimension) model[at + 1 + form] = weight * radii[form];
      else error += Math.abs(weight) * localErrors[form];
      this.#passWeight(form);
    }
    // The weights are rounded, but the forward error bounds the sum of the sizes of all paths.
    return (error + (this.forms.firstLink[root + 1] + 4) * 2 * Number.EPSILON * errors[root]) * SLACK;
  }

  /** Puts weight × form into the sum that the next `blame` looks at. */
  seed(form: Form, weight: number): void {
    if (this.weights.length < this.forms.count) {
      this.weights = new Float64Array(this.forms.errors.length);
      this.blames = new Float64Array(this.weights.length);
      this.waiting = new Int32Array((this.weights.length >> 5) + 1);
    }
    this.weights[form] += weight;
    this.waiting[form >> 5] |= 1 << (form & 31);
  }

  /** Adds to each variable's score an estimate of the share of the seeded sum's error that its width causes. */
  blame(scores: Float64Array): void {
    const { dimension, localErrors, count } = this.forms;
    for (let form = this.#next(count - 1); form >= 0; form = this.#next(form)) {
      const own = Math.abs(this.weights[form]) * localErrors[form];
      if (form < dimension) scores[form] += this.blames[form];
      else {
        this.#blameLinearPart(form, scores);
        if (own < Infinity) this.blames[form] += own;
        this.#passBlame(form);
      }
      this.blames[form] = 0;
      this.#passWeight(form);
    }
  }

  /** The highest waiting form, or -1. */
  #next(current: Form): Form {
    const { waiting } = this;
    let word = Math.min(current >> 5, waiting.length - 1);
    while (word >= 0 && waiting[word] === 0) word--;
    if (word < 0) return -1;
    const bit = 31 - Math.clz32(waiting[word]);
    waiting[word] ^= 1 << bit;
    return 32 * word + bit;
  }

  #passWeight(form: Form): void {
    const { firstLink, operands, slopes, flat } = this.forms;
    const weight = this.weights[form];
    this.weights[form] = 0;
    if (flat[form] === 1) return;
    for (let link = firstLink[form]; link < firstLink[form + 1]; link++) {
      const operand = operands[link];
      this.weights[operand] += weight * slopes[link];
      this.waiting[operand >> 5] |= 1 << (operand & 31);
    }
  }

  /** A form's linear part names the variables that widen it, with cancellation taken into account. */
  #blameLinearPart(form: Form, scores: Float64Array): void {
    const { coefficients, width, dimension, linearNorms } = this.forms;
    if (linearNorms[form] === 0 || this.blames[form] === 0) return;
    const rate = this.blames[form] / this.forms.spread(form);
    for (let i = 0; i < dimension; i++) scores[i] += rate * Math.abs(coefficients[form * width + 1 + i]);
    this.blames[form] -= rate * linearNorms[form];
  }

  /** Shares the rest of the blame among the operands, by what each adds to the form's spread. */
  #passBlame(form: Form): void {
    const { firstLink, operands } = this.forms;
    const { blames, waiting } = this;
    let total = 0;
    for (let link = firstLink[form]; link < firstLink[form + 1]; link++) total += this.#influence(form, link);
    const rate = blames[form] / total;
    for (let link = firstLink[form]; link < firstLink[form + 1]; link++) {
      const operand = operands[link];
      blames[operand] += rate * this.#influence(form, link);
      waiting[operand >> 5] |= 1 << (operand & 31);
    }
  }

  #influence(form: Form, link: number): number {
    const { forms } = this;
    const influence = Math.abs(forms.slopes[link]) * forms.spread(forms.operands[link]) + forms.localErrors[form];
    return influence < 1e200 ? influence : 1e200;
  }
}
