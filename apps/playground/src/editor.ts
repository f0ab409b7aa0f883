/** The editor. Tab is left to the browser, so that the keyboard is never trapped. */
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { smtlib } from './language.js';
import type { Fault } from './protocol.js';

export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, onEdit: () => void) {
    const keys = [...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap];
    this.#view = new EditorView({
      parent,
      extensions: [
        lintGutter(),
        lineNumbers(),
        history(),
        bracketMatching(),
        closeBrackets(),
        smtlib(),
        // That key runs the solver.
        keymap.of(keys.filter(({ key }) => key !== 'Mod-Enter')),
        EditorView.contentAttributes.of({ 'aria-label': 'The problem, in SMT-LIB or in infix notation' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
      ],
    });
  }

  get script(): string {
    return this.#view.state.doc.toString();
  }

  set script(insert: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert }, selection: { anchor: 0 } });
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Marks the faults that were found in a script, unless it has been edited since. */
  mark(script: string, faults: readonly Fault[]): void {
    if (script !== this.script) return;
    const marks = faults.map(({ from, to, message }) => {
      return {
        from: Math.min(from, script.length),
        to: Math.min(to, script.length),
        message,
        severity: 'error' as const,
      };
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }
}
