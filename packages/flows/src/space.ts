/** The variables of one check, each with its place in a box, and nodes compiled for such boxes. */
import { restrict } from '@ksmt/interval';
import type { Box } from '@ksmt/ode';
import { compileTape, createCells, encloseTape, Narrower } from '@ksmt/terms';
import type { Graph, Meter, Node, Tape, VariableNode } from '@ksmt/terms';

/** The number of a variable. Its interval is at twice that in a box. */
export type Place = number;

export class Space {
  readonly graph: Graph;
  readonly meter: Meter;
  readonly variables: VariableNode[] = [];
  private readonly places = new Map<VariableNode, Place>();
  private readonly evaluators = new Map<Node, Evaluator>();

  constructor(graph: Graph, meter: Meter) {
    this.graph = graph;
    this.meter = meter;
  }

  placeOf(variable: VariableNode): Place {
    let place = this.places.get(variable);
    if (place === undefined) this.places.set(variable, (place = this.variables.push(variable) - 1));
    return place;
  }

  evaluatorOf(node: Node): Evaluator {
    let evaluator = this.evaluators.get(node);
    if (!evaluator) this.evaluators.set(node, (evaluator = new Evaluator(this, node)));
    return evaluator;
  }

  /** A box that says nothing. */
  everything(): Box {
    return createCells(this.variables.length - 2);
  }
}

export class Evaluator {
  readonly places: readonly Place[];
  /** The variables' intervals come first, in the order of `places`. */
  readonly cells: Float64Array;
  /** Where the node's own interval is. */
  readonly at: number;
  private readonly tape: Tape;
  private readonly narrower: Narrower;
  private readonly blank: Float64Array;

  constructor(space: Space, node: Node) {
    const { tape, slots } = compileTape([node], new Map(), space.meter);
    this.tape = tape;
    this.places = tape.variables.map((variable) => space.placeOf(variable));
    this.blank = createCells(tape.size);
    this.cells = this.blank.slice();
    this.at = 2 * (slots.get(node) as number);
    this.narrower = new Narrower(tape);
  }

  get lower(): number {
    return this.cells[this.at];
  }

  get upper(): number {
    return this.cells[this.at + 1];
  }

  /** Sets `lower` and `upper`, which hold the values wherever the node is defined. False if that is nowhere. */
  enclose(box: Box): boolean {
    this.load(box);
    return encloseTape(this.tape, this.cells);
  }

  /** The value near the middle of a tiny box, or NaN. */
  estimate(box: Box): number {
    return this.enclose(box) ? (this.lower + this.upper) / 2 : NaN;
  }

  /** Leaves in `cells` the part of the box where the node may lie between the two. False if there is none. */
  narrow(box: Box, lower: number, upper: number): boolean {
    const { cells, narrower } = this;
    cells.set(this.blank);
    this.load(box);
    return restrict(cells, this.at, lower, upper) && narrower.forward(cells) && narrower.backward(cells);
  }

  private load(box: Box): void {
    const { cells, places } = this;
    this.tape.meter.spend(0.05 * this.tape.size);
    for (let i = 0; i < places.length; i++) {
      cells[2 * i] = box[2 * places[i]];
      cells[2 * i + 1] = box[2 * places[i] + 1];
    }
  }
}

/** The sides of a box at these places, as a box. */
export function gather(box: Box, places: readonly Place[]): Box {
  const part = new Float64Array(2 * places.length);
  for (let i = 0; i < places.length; i++) {
    part[2 * i] = box[2 * places[i]];
    part[2 * i + 1] = box[2 * places[i] + 1];
  }
  return part;
}

export function widthAt(box: Box, place: Place): number {
  return box[2 * place + 1] - box[2 * place];
}

export function middleAt(box: Box, place: Place): number {
  return box[2 * place] + widthAt(box, place) / 2;
}

/** The size of a variable, or 1 if that is more. Tolerances are relative to it. */
export function scaleAt(box: Box, place: Place): number {
  return Math.max(1, -box[2 * place], box[2 * place + 1]);
}
