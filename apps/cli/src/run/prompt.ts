/** The prompt at a terminal: line editing, history and a continuation prompt, from `node:readline`. */
import type { Session } from '@ksmt/smtlib';

const HISTORY_LINES = 1000;

export async function converse(session: Session, feed: (text: string) => Promise<void>): Promise<void> {
  const { createInterface } = await import('node:readline');
  const { stdin: input, stderr: output } = process;
  const terminal = createInterface({ input, output, historySize: HISTORY_LINES });
  const prompt = (): void => {
    terminal.setPrompt(session.state === 'unfinished' ? '  ... ' : 'ksmt> ');
    terminal.prompt();
  };
  terminal.on('SIGINT', () => {
    terminal.write('', { ctrl: true, name: 'e' });
    terminal.write('', { ctrl: true, name: 'u' });
    session.discard();
    output.write('\n(exit) or Ctrl-D leaves.\n');
    prompt();
  });
  output.write(`ksmt ${VERSION}. Enter SMT-LIB commands; Ctrl-C stops a check, and (exit) or Ctrl-D leaves.\n`);
  prompt();
  for await (const line of terminal) {
    // Only outside raw mode does the terminal turn Ctrl-C into the signal that the watchdog waits for.
    const wasRaw = input.isRaw;
    input.setRawMode(false);
    await feed(`${line}\n`);
    if (session.state === 'exited') return;
    input.setRawMode(wasRaw);
    prompt();
  }
  output.write('\n');
  session.end();
}
