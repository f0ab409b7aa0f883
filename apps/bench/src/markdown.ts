import { cpus } from 'node:os';

/** A table that reads well in a terminal too: the first column to the left, the others to the right. */
export function table(header: readonly string[], body: readonly (readonly string[])[]): string {
  const rows = [header, ...body].map((row) => row.map(literal));
  const widths = header.map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return [rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

/** Keeps a file's name from being read as Markdown, or by a terminal as a command. */
export function literal(content: string): string {
  return content.replace(/\p{Cc}/gu, '\ufffd').replace(/[\\|<[*`]/g, '\\$&');
}

export function figure(value: number | undefined, decimals = 0): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value !== undefined && Number.isFinite(value) ? value.toLocaleString('en', digits) : '–';
}

export function machine(): string {
  return `${cpus()[0]?.model.trim() ?? 'unknown processor'}, ${cpus().length} cores, Node ${process.versions.node}`;
}
