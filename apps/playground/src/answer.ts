/** The answer, its model and the progress towards it. */
import { byId, create } from './dom.js';
import type { Extremum, Outcome, Progress, Statistics } from './protocol.js';

const LONGEST_UNFOLDED = 32;

const COUNTS = [
  ['linearisations', 'linearisation'],
  ['assignments', 'assignment'],
  ['resolutions', 'resolution'],
  ['boxes', 'box'],
];

export function showRunning(): void {
  show('running', {});
}

export function showOutcome(outcome: Outcome): void {
  show(outcome.status, outcome);
}

export function showProgress({ statistics, extrema }: Progress): void {
  showStatistics(statistics);
  byId('extrema').replaceChildren(...extrema.flatMap(entryOf));
}

function entryOf({ name, term, value, isOpen }: Extremum): HTMLElement[] {
  const remark = isOpen ? [' ', create('small', 'the gap is open')] : [];
  return [create('dt', `${name} of `, create('code', term)), create('dd', value, ...remark)];
}

function showStatistics(statistics: Statistics): void {
  const { seconds } = statistics;
  const time =
    seconds === undefined ? [] : [seconds < 1 ? `${Math.ceil(1000 * seconds)} ms` : `${seconds.toFixed(1)} s`];
  const counts = COUNTS.flatMap(([plural, singular]) => {
    const count = statistics[plural];
    return count ? [`${count.toLocaleString('en')} ${count === 1 ? singular : plural}`] : [];
  });
  byId('statistics').textContent = [...time, ...counts].join(' · ');
}

/** A long value takes one line until it is opened. */
function folded(value: string): Node | string {
  if (value.length <= LONGEST_UNFOLDED) return value;
  return create('details', create('summary', `${value.replace(/\D/g, '').length} digits`), value);
}

function show(
  status: string,
  { meaning = '', notes = [], extrema = [], values = [], statistics = {}, output = '' }: Partial<Outcome>,
): void {
  byId('answer').dataset.status = status;
  byId('status').textContent = status;
  byId('meaning').textContent = meaning;
  showProgress({ statistics, extrema });
  byId('notes').replaceChildren(...notes.map((note) => create('li', note)));
  byId('values').replaceChildren(
    ...values.map((cells) => create('tr', ...cells.map((cell) => create('td', folded(cell))))),
  );
  byId('model').hidden = values.length === 0;
  byId('output').textContent = output;
  byId('responses').hidden = output === '';
}
