import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkCertificate } from '@ksmt/check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { EXAMPLES, pages, ROOT, run, snippetsOf } from './snippets.js';

const snippets = pages().flatMap(snippetsOf);

test.for(snippets)('the example at $page:$line prints what it says', (snippet) => {
  const { printed, expected } = run(snippet);
  expect(printed).toEqual(expected);
});

test('the examples pass the type checker', () => {
  const files = new Map(
    snippets.map(({ page, line, code }) => [join(EXAMPLES, `${page.replaceAll('/', ' ')} ${line}.mts`), code]),
  );
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host));
  expect(ts.formatDiagnostics(diagnostics, host)).toBe('');
});

test.for(pages())('the links in %s lead to files', (page) => {
  const prose = readFileSync(join(ROOT, page), 'utf8').replace(/```.*?```|`.*?`/gs, '');
  const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)[^)]*\)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test('the certificate that opens the page on the format is valid', () => {
  const page = readFileSync(join(ROOT, 'docs/certificate-format.md'), 'utf8');
  const [, assertion, certificate] = /`(\(assert .*?)`.*?```text\n(.*?)```/s.exec(page)!;
  const script = `(declare-const x Real) (declare-const y Real) ${assertion} (check-sat)`;
  expect(checkCertificate(script, certificate).status).toBe('valid');
});
