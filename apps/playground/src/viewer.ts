/** The picture of the search with its controls. The worker draws, and at most one request is under way. */
import { byId, create, parseSvg } from './dom.js';
import type { Recording, View, Viewpoint } from './protocol.js';
import { onTraceChoice, showTrace } from './trace.js';

const MOST_CHOICES = 500;
/** Playing takes about this many milliseconds, at a pace between the two below. */
const PLAY_TIME = 8000;
const [SHORTEST_FRAME, LONGEST_FRAME] = [50, 700];

export class Viewer {
  readonly #fetch: (viewpoint: Viewpoint) => Promise<View>;
  readonly #across = byId<HTMLSelectElement>('across');
  readonly #up = byId<HTMLSelectElement>('up');
  readonly #zoom = byId<HTMLInputElement>('zoom');
  readonly #slider = byId<HTMLInputElement>('step');
  #recording: Recording = { variables: [], steps: 0, isCutShort: false };
  #svg: string | undefined;
  #player: ReturnType<typeof setInterval> | undefined;
  #isDrawing = false;
  #isStale = false;

  constructor(fetch: (viewpoint: Viewpoint) => Promise<View>) {
    this.#fetch = fetch;
    this.#across.onchange = (): void => this.#separate(this.#across, this.#up);
    this.#up.onchange = (): void => this.#separate(this.#up, this.#across);
    this.#zoom.onchange = (): void => void this.#draw();
    this.#slider.oninput = (): void => this.#seek(this.#step);
    byId('play').onclick = (): void => (this.#player ? this.#pause() : this.#play());
    byId('save').onclick = (): void => save(this.#svg, 'search.svg');
    byId('save-trajectory').onclick = (): void => save(this.#recording.trajectory, 'trajectory.svg');
    onTraceChoice(
      () => this.#step,
      (step) => this.#seek(step),
    );
  }

  /** Dims the picture of the last run while the next is under way. */
  suspend(): void {
    this.#pause();
    byId('motion').hidden = true;
    byId('search').inert = true;
  }

  /** Shows the end of a search. The axes stay as they were, if the same variables are there. */
  show(recording: Recording = { variables: [], steps: 0, isCutShort: false }): void {
    const { variables, steps, trajectory } = recording;
    byId('motion').hidden = !trajectory;
    byId('trajectory').replaceChildren(trajectory ? parseSvg(trajectory) : '');
    if (JSON.stringify(variables) !== JSON.stringify(this.#recording.variables)) {
      [this.#across, this.#up].forEach((select, axis) => {
        select.replaceChildren(...variables.slice(0, MOST_CHOICES).map((name) => new Option(name, name)));
        select.selectedIndex = axis;
        select.parentElement!.hidden = variables.length <= axis;
      });
    }
    this.#recording = recording;
    this.#slider.max = String(steps);
    this.#slider.disabled = byId<HTMLButtonElement>('play').disabled = steps === 0;
    byId('search').inert = false;
    this.#seek(steps);
  }

  get #step(): number {
    return this.#slider.valueAsNumber;
  }

  #separate(chosen: HTMLSelectElement, other: HTMLSelectElement): void {
    if (other.selectedIndex === chosen.selectedIndex) other.selectedIndex = chosen.selectedIndex === 0 ? 1 : 0;
    void this.#draw();
  }

  #seek(step: number): void {
    this.#pause();
    this.#slider.valueAsNumber = step;
    void this.#draw();
  }

  #play(): void {
    const { steps } = this.#recording;
    const frame = Math.min(LONGEST_FRAME, Math.max(SHORTEST_FRAME, PLAY_TIME / steps));
    if (this.#step === steps) this.#seek(0);
    byId('play').textContent = 'Pause';
    this.#player = setInterval(() => {
      this.#slider.valueAsNumber += Math.max(1, Math.round((steps * frame) / PLAY_TIME));
      if (this.#step === steps) this.#pause();
      void this.#draw();
    }, frame);
  }

  #pause(): void {
    clearInterval(this.#player);
    this.#player = undefined;
    byId('play').textContent = 'Play';
  }

  async #draw(): Promise<void> {
    this.#isStale = true;
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    byId('picture').ariaBusy = 'true';
    while (this.#isStale) {
      this.#isStale = false;
      const { variables } = this.#recording;
      const [across, up] = [this.#across, this.#up].map(
        ({ selectedIndex }) => variables[selectedIndex] as string | undefined,
      );
      const viewpoint: Viewpoint = {
        axes: across === undefined ? undefined : [across, up],
        zoom: this.#zoom.checked,
        step: this.#step,
      };
      await this.#fetch(viewpoint).then(
        (view) => this.#present(view, viewpoint.step),
        ({ message }: Error) => byId('picture').replaceChildren(create('p', message)),
      );
    }
    this.#isDrawing = false;
    byId('picture').ariaBusy = 'false';
  }

  #present(view: View, step: number): void {
    const { steps, isCutShort } = this.#recording;
    this.#svg = view.svg;
    const picture = view.svg && parseSvg(view.svg);
    byId('picture').replaceChildren(picture || create('p', 'A check with a numeric variable is drawn here.'));
    byId<HTMLButtonElement>('save').disabled = !picture;
    showTrace(view, step);
    const position = `${step.toLocaleString('en')} of ${isCutShort ? 'the first ' : ''}${steps.toLocaleString('en')}`;
    byId('position').textContent = `step ${position}`;
    const line = view.lines[step - view.first - 1];
    this.#slider.ariaValueText = line ? `${position}: ${line.rule} ${line.text}` : position;
  }
}

function save(svg: string | undefined, download: string): void {
  const href = URL.createObjectURL(new Blob([svg ?? ''], { type: 'image/svg+xml' }));
  Object.assign(create('a'), { href, download }).click();
  URL.revokeObjectURL(href);
}
