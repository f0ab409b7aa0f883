/**
 * A picture of a search, like the paper's figure of the hyperbola. The constraints and each excluded region are laid
 * out once, so that a picture for each step is cheap. The picture is computed in doubles and proves nothing.
 */
import type { StepLiteral, Step } from '@ksmt/core';
import { chooseAxes } from './axes.js';
import { backdrop, PAGE_HEIGHT, PAGE_WIDTH } from './backdrop.js';
import { outlinesOfBoxes } from './boxes.js';
import { exclusionOf } from './exclusion.js';
import { dots, star } from './marks.js';
import { clip, edgeWithin, type Point } from './polygon.js';
import { sceneOf, type Scene } from './scene.js';
import type { Search } from './search.js';
import { styleSheet } from './style.js';
import { element, path } from './svg.js';

export interface PlotOptions {
  /** The names of the variables across and up. By default, the first two of `axesOf`. */
  readonly axes?: readonly [string, string?] | undefined;
  /** Show only the surroundings of the points tried, rather than the variables' whole ranges. */
  readonly zoom?: boolean | undefined;
}

interface Patch {
  readonly outline: string;
  readonly isInSlice: boolean;
}

export class Plot {
  /** The variables across and up. A problem in one variable has nothing up. */
  readonly axes: readonly [string, string?];
  readonly #steps: readonly Step[];
  readonly #scene: Scene;
  readonly #backdrop: string;
  /** What each (L) step excluded. */
  readonly #patches: readonly (Patch | undefined)[];

  /** @throws RangeError if an axis is no numeric variable of the assertions. */
  constructor(search: Search, options: PlotOptions = {}) {
    this.axes = chooseAxes(search.assertions, options.axes);
    this.#steps = [...search.steps];
    this.#scene = sceneOf(search, this.axes, options.zoom ?? false);
    this.#backdrop = backdrop(this.#scene, this.axes);
    this.#patches = this.#steps.map((step) => (step.rule === 'L' ? this.#patch(step.clause) : undefined));
  }

  /** The picture after so many steps, with the last of them marked; by default, at the end of the search. */
  svg(steps: number = this.#steps.length): string {
    const count = Math.max(0, Math.floor(steps));
    const { conflicts, solution } = this.#scene;
    const patches = this.#patches.slice(0, count).filter((patch) => patch !== undefined);
    const outlines = (isInSlice: boolean): Set<string> =>
      new Set(patches.filter((patch) => patch.isInSlice === isInSlice).map(({ outline }) => outline));
    const tried = conflicts.filter(({ step }) => step < count).map(({ point }) => this.#place(point));
    const isOver = count >= this.#steps.length;
    const found = isOver && solution && this.#place(solution);
    const size = { viewBox: `0 0 ${PAGE_WIDTH} ${PAGE_HEIGHT}`, width: PAGE_WIDTH, height: PAGE_HEIGHT };
    const summary = `The search along ${this.axes.join(' and ')}. Points tried: ${tried.length}. Regions excluded: ${patches.length}.`;
    return element(
      'svg',
      { xmlns: 'http://www.w3.org/2000/svg', class: 'ksmt-plot', ...size, role: 'img', 'aria-label': summary },
      element('style', {}, styleSheet()),
      this.#backdrop,
      path('shadow', outlines(false)),
      path('excluded', outlines(true)),
      path('boxes', this.#boxes(count)),
      count > 0 && !isOver ? this.#mark(this.#steps[count - 1]) : '',
      dots(tried, conflicts.length),
      found ? star(found, 11) : '',
    );
  }

  /** Those of the latest refutation that has any. Several would hide each other. */
  #boxes(count: number): string[] {
    const latest = this.#steps.findLast(
      (step, index) => index < count && step.rule === 'L' && (step.boxes?.ends.length ?? 0) > 1,
    );
    return latest ? outlinesOfBoxes(latest, this.axes, this.#scene) : [];
  }

  #patch(clause: readonly StepLiteral[]): Patch | undefined {
    const { frame, held, planes } = this.#scene;
    const exclusion = exclusionOf(clause, this.axes, held);
    // A refutation of a whole conjunction has no sides of its own: it ends where the linear part does.
    const within = clause.every(({ premise }) => premise) ? clip(frame.corners, planes) : frame.corners;
    return exclusion && { outline: frame.area(clip(within, exclusion.planes)), isInSlice: exclusion.isInSlice };
  }

  /** The line on which an assignment puts the point, or the region that a new clause excludes. */
  #mark(step: Step): string {
    if (step.rule === 'L' || step.rule === 'R') return path('current', [this.#patch(step.clause)?.outline ?? '']);
    if (step.rule !== 'A' || typeof step.value === 'boolean' || !this.axes.includes(step.variable)) return '';
    const { frame } = this.#scene;
    const across = Number(step.variable === this.axes[0]);
    return path('current guide', [frame.line(edgeWithin(frame.corners, [across, 1 - across, -step.value.toNumber()]))]);
  }

  #place(point: Point): Point | undefined {
    return this.#scene.frame.contains(point) ? this.#scene.frame.place(point) : undefined;
  }
}
