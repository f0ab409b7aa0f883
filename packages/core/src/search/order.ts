/**
 * Which variable to decide next: the one that took part in the most conflicts lately (VSIDS), from a binary heap. Instead
 * of decaying every activity, the increment grows. Each variable also remembers its last value.
 */
import { isPositive, opposite, positive, variableOf, type BooleanVariable, type Literal } from '../form/literal.js';
import { grown } from './grow.js';

const DECAY = 0.95;
const RESCALE = 1e100;

export class Order {
  private activity = new Float64Array(0);
  /** One more than the place in the heap, or 0. */
  private places = new Int32Array(0);
  private phases = new Int8Array(0);
  private awake = new Int8Array(0);
  private readonly heap: BooleanVariable[] = [];
  private increment = 1;

  reserve(variables: number): void {
    this.activity = grown(this.activity, variables);
    this.places = grown(this.places, variables);
    this.phases = grown(this.phases, variables);
    this.awake = grown(this.awake, variables);
  }

  /** Only a variable that was woken is ever decided. */
  wake(variable: BooleanVariable): void {
    if (this.awake[variable]) return;
    this.awake[variable] = 1;
    this.#rise(variable, this.heap.push(variable) - 1);
  }

  /** Makes the literal's variable a candidate, and the literal its remembered value. */
  offer(literal: Literal): void {
    const variable = variableOf(literal);
    this.phases[variable] = isPositive(literal) ? 1 : 0;
    if (this.places[variable] === 0 && this.awake[variable]) this.#rise(variable, this.heap.push(variable) - 1);
  }

  /** Removes the most active candidate, and gives it with its remembered value. */
  take(): Literal | undefined {
    const best = this.heap.at(0);
    const last = this.heap.pop();
    if (best === undefined || last === undefined) return undefined;
    this.places[best] = 0;
    if (last !== best) this.#sink(last);
    return this.phases[best] ? positive(best) : opposite(positive(best));
  }

  bump(variable: BooleanVariable): void {
    this.activity[variable] += this.increment;
    this.awake[variable] = 1;
    if (this.places[variable] > 0) this.#rise(variable, this.places[variable] - 1);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE) return;
    for (let i = 0; i < this.activity.length; i++) this.activity[i] /= RESCALE;
    this.increment /= RESCALE;
  }

  /** Forgets the candidates' values and activities, and starts them off with the given ones, from 0 to 1. */
  reset(activityOf: (variable: BooleanVariable) => number): void {
    this.activity.fill(0);
    this.phases.fill(0);
    this.increment = 1;
    this.heap.forEach((variable, place) => {
      this.activity[variable] = activityOf(variable);
      this.#rise(variable, place);
    });
  }

  #rise(variable: BooleanVariable, from: number): void {
    let place = from;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (this.activity[this.heap[parent]] >= this.activity[variable]) break;
      this.#put(this.heap[parent], place);
      place = parent;
    }
    this.#put(variable, place);
  }

  #sink(variable: BooleanVariable): void {
    const { heap, activity } = this;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[variable]) break;
      this.#put(heap[child], place);
      place = child;
    }
    this.#put(variable, place);
  }

  #put(variable: BooleanVariable, place: number): void {
    this.heap[place] = variable;
    this.places[variable] = place + 1;
  }
}
