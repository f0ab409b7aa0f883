/** `npm run picture` draws docs/search.svg: the paper's example under each of its two algorithms, side by side. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, ROOT } from './workspace.js';

build();

const { resolve } = createRequire(join(ROOT, 'examples', 'package.json'));
const { run } = await import(pathToFileURL(resolve('@ksmt/smtlib')).href);
const { Plot } = await import(pathToFileURL(resolve('@ksmt/plot')).href);

const [WIDTH, HEIGHT] = [520, 550];
const script = readFileSync(join(ROOT, 'examples', 'hyperbola-bounded.smt2'), 'utf8');

const panels = ['full-box', 'local'].map((linearisation, index) => {
  /** @type {unknown[]} */
  const steps = [];
  const [{ assertions, statistics, text }] = run(script, {
    overrides: { linearisation },
    onStep: steps.push.bind(steps),
  }).checks;
  const title = `${linearisation}: ${text} after ${statistics.linearisations} linearisations`;
  const caption = `<text x="276" y="17" text-anchor="middle" style="font-size:14px;font-weight:600">${title}</text>`;
  return `<g class="ksmt-plot" transform="translate(${index * WIDTH})">${new Plot({ assertions, steps }).svg()}${caption}</g>`;
});

const size = `viewBox="0 0 ${2 * WIDTH} ${HEIGHT}" width="${2 * WIDTH}" height="${HEIGHT}"`;
mkdirSync(join(ROOT, 'docs'), { recursive: true });
writeFileSync(
  join(ROOT, 'docs', 'search.svg'),
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${panels.join('\n')}\n</svg>\n`,
);
