/** Connects the parts of the page. */
import { showOutcome, showProgress, showRunning } from './answer.js';
import { offerCertificate } from './certificate.js';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { Engine } from './engine.js';
import { EXAMPLES } from './examples.js';
import { DEFAULTS, fragmentOf, problemIn } from './link.js';
import { PAPER, type Problem } from './protocol.js';
import { Viewer } from './viewer.js';

/** Milliseconds after the last keystroke. */
const LINT_DELAY = 500;

const engine = new Engine(showProgress);
const editor = new Editor(byId('editor'), onEdit);
const viewer = new Viewer((viewpoint) => engine.call('view', viewpoint));
const form = byId<HTMLFormElement>('settings');
const modes = form.elements.namedItem('mode') as RadioNodeList;
const [delta, timeout] = ['delta', 'timeout'].map(byId<HTMLInputElement>);
const menu = byId<HTMLSelectElement>('examples');
const stop = byId<HTMLButtonElement>('stop');

let lintTimer: ReturnType<typeof setTimeout> | undefined;
let runs = 0;

function currentProblem(): Problem {
  return { script: editor.script, delta: delta.value, timeout: timeout.value, linearisation: modes.value };
}

function open(problem: Problem): void {
  delta.value = problem.delta;
  timeout.value = problem.timeout;
  modes.value = DEFAULTS.linearisation;
  modes.value = problem.linearisation;
  editor.script = problem.script;
  void run();
}

function openLink(): void {
  open(problemIn(location.hash) ?? [...EXAMPLES.values()][0]);
}

/** A new run replaces the one under way. */
async function run(): Promise<void> {
  const turn = ++runs;
  clearTimeout(lintTimer);
  await engine.stop();
  if (turn !== runs) return;
  const problem = currentProblem();
  history.replaceState(null, '', fragmentOf(problem));
  showRunning();
  offerCertificate(undefined);
  viewer.suspend();
  stop.disabled = false;
  const outcome = await engine.run(problem);
  if (turn !== runs) return;
  if (document.activeElement === stop) byId('run').focus();
  stop.disabled = true;
  showOutcome(outcome);
  offerCertificate(outcome.isExact ? problem : undefined);
  editor.mark(problem.script, outcome.faults ?? []);
  viewer.show(outcome.recording);
}

function onEdit(): void {
  const { script } = editor;
  const [title = '', example] = [...EXAMPLES].find(([, known]) => known.script === script) ?? [];
  menu.value = title;
  byId('paper').hidden = example?.linearisation !== PAPER;
  if (byId('paper').hidden && modes.value === PAPER) modes.value = DEFAULTS.linearisation;
  clearTimeout(lintTimer);
  // If the worker fails, the next run says why.
  lintTimer = setTimeout(
    async () => editor.mark(script, await engine.call('lint', script).catch(() => [])),
    LINT_DELAY,
  );
}

async function share(): Promise<void> {
  history.replaceState(null, '', fragmentOf(currentProblem()));
  const button = byId('share');
  try {
    await navigator.clipboard.writeText(location.href);
    button.textContent = 'Copied';
  } catch {
    button.textContent = 'Copy the address bar';
  }
  setTimeout(() => (button.textContent = 'Copy link'), 2000);
}

function onKey(event: KeyboardEvent): void {
  if (event.key === 'Escape') void engine.stop();
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void run();
}

const own = Object.assign(new Option('Your own problem', ''), { hidden: true, disabled: true });
menu.append(own, ...[...EXAMPLES.keys()].map((title) => new Option(title)));
menu.addEventListener('change', () => open(EXAMPLES.get(menu.value)!));
form.addEventListener('submit', (event) => {
  event.preventDefault();
  void run();
});
byId('modes').addEventListener('change', run);
stop.addEventListener('click', () => engine.stop());
byId('share').addEventListener('click', share);
addEventListener('keydown', onKey);
addEventListener('hashchange', openLink);
openLink();
