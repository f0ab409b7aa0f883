/** Works out what a picture shows: where the other variables are held, the window, and the constraints in it. */
import { subexpressions } from '@ksmt/terms';
import { boundsOf, EVERYWHERE, typicalOf, type Span } from './bounds.js';
import { conjunctsOf, degreesOf, LINEAR } from './conjuncts.js';
import { Part, type Shapes } from './constraints.js';
import { Frame } from './frame.js';
import { graphsOver } from './graphs.js';
import { clip, rectangle, type HalfPlane, type Point } from './polygon.js';
import { conflictsOf, lastValues, type Conflict, type Search } from './search.js';
import { Slice } from './slice.js';
import { spanOfProblem, spanOfSearch } from './window.js';

export interface Scene {
  readonly frame: Frame;
  /** The values of the variables that are not axes. */
  readonly held: ReadonlyMap<string, number>;
  readonly linear: Shapes;
  readonly nonLinear: Shapes;
  /** The linear inequalities that are asserted. */
  readonly planes: readonly HalfPlane[];
  /** Where the inequalities of both parts hold. */
  readonly both: Shapes['region'];
  /** With a single variable, the graphs of the non-linear atoms. */
  readonly graphs: readonly Point[][];
  readonly conflicts: readonly Conflict[];
  readonly solution: Point | undefined;
}

/** Where a variable has no bounds, this many of the first points are kept in view; later ones may run far away. */
const LANDMARKS = 6;
const FAR = 1e6;

export function sceneOf(search: Search, axes: readonly [string, string?], zoom: boolean): Scene {
  const conjuncts = conjunctsOf(search.assertions);
  const degreeOf = degreesOf(search.assertions);
  const bounds = boundsOf(conjuncts, degreeOf);
  const values = finalValues(search, bounds);
  const held = new Map([...values].filter(([name]) => !axes.includes(name)));
  const slice = new Slice(search.assertions, axes, held);
  const [linear, nonLinear] = [true, false].map((isLinear) => {
    const own = conjuncts.filter(({ formula }) => degreeOf(formula) <= LINEAR === isLinear);
    return new Part(own, slice, degreeOf);
  });

  const conflicts = conflictsOf(search.steps, axes);
  const solution = search.model && ([values.get(axes[0])!, axes[1] === undefined ? 0 : values.get(axes[1])!] as const);
  const visited = [...(solution ? [solution] : []), ...conflicts.map(({ point }) => point)];
  const planes = linear.planes();
  const landmarks = [...visited.slice(0, LANDMARKS), ...cornersOf(planes)];
  const spanOf = (name: string, axis: number): Span => {
    const along = (points: readonly Point[]): number[] => points.map((point) => point[axis]);
    const whole = spanOfProblem(bounds.get(name) ?? EVERYWHERE, along(landmarks));
    return zoom ? spanOfSearch(along(visited), whole) : whole;
  };
  const xs = spanOf(axes[0], 0);
  const { graphs, ys } =
    axes[1] === undefined ? graphsOver(nonLinear.differences(), xs) : { graphs: [], ys: spanOf(axes[1], 1) };

  const frame = new Frame(xs, ys);
  const shapes = { linear: linear.shapes(frame), nonLinear: nonLinear.shapes(frame) };
  const mayOverlap = shapes.linear.region.length > 0 && shapes.nonLinear.region.length > 0;
  const both = mayOverlap ? new Part(conjuncts, slice, degreeOf).region(frame) : [];
  return { frame, held, ...shapes, planes, both, graphs, conflicts, solution };
}

/** Each variable's value in the model, or else the last one tried, or else one within its bounds. */
function finalValues({ assertions, steps, model }: Search, bounds: ReadonlyMap<string, Span>): Map<string, number> {
  const tried = lastValues(steps);
  const values = new Map<string, number>();
  for (const node of subexpressions(assertions)) {
    if (node.op !== 'variable' && node.op !== 'proposition') continue;
    const inModel = node.op === 'variable' ? model?.value(node)?.toNumber() : model?.holds(node);
    values.set(node.name, Number(inModel ?? tried.get(node.name) ?? typicalOf(bounds.get(node.name) ?? EVERYWHERE)));
  }
  return values;
}

function cornersOf(planes: readonly HalfPlane[]): Point[] {
  const polygon = clip(rectangle(-FAR, -FAR, FAR, FAR), planes);
  const tidy = (value: number): number => Number(value.toFixed(6));
  return polygon
    .filter((point) => point.every((value) => Math.abs(value) < FAR / 2))
    .map(([x, y]) => [tidy(x), tidy(y)]);
}
