/** The list of rules beside the picture. */
import { byId, create } from './dom.js';
import type { View } from './protocol.js';

export function showTrace({ lines, first }: View, current: number): void {
  const items = lines.map(({ rule, text }, index) => {
    const step = first + index + 1;
    const letter = create('b', rule);
    letter.dataset.rule = rule;
    const item = create('li', letter, create('div', ...literalsOf(text)));
    item.dataset.step = String(step);
    item.classList.toggle('ahead', step > current);
    if (step === current) item.ariaCurrent = 'step';
    return item;
  });
  const list = byId('trace');
  list.replaceChildren(...items);
  // Not scrollIntoView, which would move the whole page too.
  const item = items[current - first - 1] as HTMLElement | undefined;
  list.scrollTop = item ? item.offsetTop - (list.clientHeight - item.offsetHeight) / 2 : 0;
}

/** A line breaks between literals rather than within one. */
function literalsOf(text: string): (Node | string)[] {
  return text.split(/ (?=∨ )/).flatMap((literal) => [create('span', literal), ' ']);
}

/** Reports the step that is asked for: a line that is clicked, or the one next to the current by an arrow key. */
export function onTraceChoice(current: () => number, choose: (step: number) => void): void {
  byId('trace').addEventListener('click', ({ target }) => {
    const step = (target as Element).closest('li')?.dataset.step;
    if (step && getSelection()?.isCollapsed) choose(Number(step));
  });
  byId('trace').addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    choose(current() + (event.key === 'ArrowUp' ? -1 : 1));
  });
}
