/** A finished search, which can be looked at from any step. */
import { axesOf, Plot, type Search } from '@ksmt/plot';
import type { Recording, View, Viewpoint } from '../protocol.js';

/** The page holds this many lines of the trace on each side of the step. */
const REACH = 100;
const LONGEST_LINE = 400;

export class Film {
  readonly recording: Recording;
  readonly #search: Search;
  #latest: { key: string; plot: Plot } | undefined;

  constructor(search: Search, isCutShort: boolean) {
    this.#search = search;
    this.recording = { variables: axesOf(search.assertions), steps: search.steps.length, isCutShort };
  }

  view(viewpoint: Viewpoint): View {
    const first = Math.max(0, viewpoint.step - REACH);
    const lines = this.#search.steps.slice(first, viewpoint.step + REACH).map(({ rule, text }) => {
      return { rule, text: text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text };
    });
    return { svg: viewpoint.axes && this.#plot(viewpoint).svg(viewpoint.step), lines, first };
  }

  #plot({ axes, zoom }: Viewpoint): Plot {
    const key = JSON.stringify([axes, zoom]);
    if (this.#latest?.key !== key) this.#latest = { key, plot: new Plot(this.#search, { axes, zoom }) };
    return this.#latest.plot;
  }
}
