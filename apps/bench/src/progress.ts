/** Progress goes to standard error: one line that is rewritten at a terminal, and a line each time elsewhere. */
export function showProgress(line: string): void {
  const { stderr } = process;
  stderr.write(stderr.isTTY ? `\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}` : `${line}\n`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) showProgress('');
}
