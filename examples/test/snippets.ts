/** Finds the TypeScript examples in the Markdown pages, and runs them as a reader would: in Node, on the built packages. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';

export const EXAMPLES = fileURLToPath(new URL('..', import.meta.url));
export const ROOT = join(EXAMPLES, '..');

export interface Snippet {
  page: string;
  line: number;
  code: string;
}

/** A line that prints, with what it prints in a comment. */
const PRINTING = /^(.*)console\.log(\(.*\);) \/\/ (.*)$/;

const inside = (folder: string) =>
  existsSync(join(ROOT, folder)) ? readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`) : [];

export function pages() {
  const readmes = ['.', 'examples', ...inside('packages'), ...inside('apps')].map((folder) =>
    join(folder, 'README.md'),
  );
  const candidates = [...readmes, 'CONTRIBUTING.md', ...inside('docs')];
  return candidates.filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)));
}

/** The blocks fenced as `ts`. One that is no whole program is fenced as `ts fragment`. */
export function snippetsOf(page: string): Snippet[] {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```ts\n(.*?)^```$/gms)].map((match) => ({
    page,
    line: text.slice(0, match.index).split('\n').length,
    code: match[1],
  }));
}

/** What each commented `console.log` printed, beside what its comment says. A line in a loop joins its outputs by commas. */
export function run({ code }: Snippet) {
  const expected: string[] = [];
  const lines = code
    .split('\n')
    .map((line) =>
      line.replace(PRINTING, (_, before, call, comment) => `${before}__record(${expected.push(comment) - 1})${call}`),
    );
  const program = `
    import { formatWithOptions as __format } from 'node:util';
    const __printed = Array.from({ length: ${expected.length} }, () => []);
    const __record = (index) => (...values) => __printed[index].push(__format({ breakLength: Infinity }, ...values));
    process.on('exit', () => console.log('\\n' + JSON.stringify(__printed)));
    ${transformSync(lines.join('\n'), { loader: 'ts' }).code}`;
  const options = { cwd: EXAMPLES, input: program, encoding: 'utf8', stdio: 'pipe', timeout: 60_000 } as const;
  const output = execFileSync(process.execPath, ['--input-type=module'], options);
  const printed: string[][] = JSON.parse(output.trimEnd().split('\n').at(-1)!);
  return { expected, printed: printed.map((outputs) => outputs.join(', ')) };
}
