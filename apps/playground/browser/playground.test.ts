import { readFileSync } from 'node:fs';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { openSite } from './site.js';

const site = await openSite();
afterAll(site.close);

/** Twelve points that cannot all keep their distance: far too hard to refute. */
const points = [...Array(12).keys()];
const HARD = [
  ...points.map(
    (i) => `(declare-const x${i} Real) (declare-const y${i} Real) (assert (and (<= 0 x${i} 1) (<= 0 y${i} 1)))`,
  ),
  ...points.flatMap((i) =>
    points.slice(0, i).map((j) => `(assert (>= (+ (^ (- x${i} x${j}) 2) (^ (- y${i} y${j}) 2)) 0.16))`),
  ),
  '(check-sat)',
].join('\n');

/** Opens the page. A test fails if the page throws, or asks for anything but its own files. */
async function visit(link?: Record<string, string>, options: BrowserContextOptions = {}) {
  const context = await site.browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  const page = await context.newPage();
  const troubles: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('request', (request) => request.url().includes(new URL(site.address).host) || troubles.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(link ? `${site.address}#${new URLSearchParams(link)}` : site.address);
  return page;
}

async function answer(page: Page) {
  await page.waitForSelector('#answer[data-status]:not([data-status=running])');
  await page.waitForSelector('#picture[aria-busy=false]');
  return page.textContent('#status');
}

async function regions(page: Page) {
  await page.waitForSelector('#picture[aria-busy=false]');
  return page
    .locator('#picture svg > .excluded')
    .evaluateAll(([path]) => path?.getAttribute('d')!.match(/M/g)!.length ?? 0);
}

async function type(page: Page, script: string) {
  await page.focus('.cm-content');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(script);
}

test("opens on the paper's example, solved and drawn, with no special headers", async () => {
  const page = await visit();
  expect(await answer(page)).toBe('unsat');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(await page.locator('#picture svg > .region').count()).toBe(2);
  expect(await regions(page)).toBe(2);
  expect(await page.locator('#picture .number').allTextContents()).toEqual(['1', '2']);
  expect(await page.textContent('#trace')).toContain('12/19');
  expect(await page.locator('.token-keyword').allTextContents()).toContain('check-sat');
});

test('makes a certificate, checks it, and offers it as a download', async () => {
  const page = await visit();
  expect(await answer(page)).toBe('unsat');
  await page.click('#certify');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  expect(await page.textContent('#certified')).toMatch(/^Valid: check 1 is unsat/);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/^\(ksmt-certificate 1\n/);
});

test('each example in the menu gets the answer that it states', async () => {
  const page = await visit();
  for (const title of await page.locator('#examples option:enabled').allTextContents()) {
    await answer(page);
    await page.selectOption('#examples', title);
    const stated = /:status ([\w-]+)/.exec(await page.innerText('.cm-content'))![1];
    expect([title, await answer(page)]).toEqual([title, stated]);
  }
});

test('full-box needs many more regions than local', async () => {
  const page = await visit();
  await answer(page);
  await page.check('[value=local]');
  await answer(page);
  const local = await regions(page);
  await page.check('[value=full-box]');
  await answer(page);
  expect(local).toBeGreaterThan(1);
  expect(await regions(page)).toBeGreaterThan(5 * local);
});

test('the slider, the trace and Play move through the rules together', async () => {
  const page = await visit();
  await answer(page);
  await page.check('[value=local]');
  await answer(page);
  await page.locator('#step').press('Home');
  expect(await regions(page)).toBe(0);
  await page.locator('#trace li:has([data-rule=L])').first().click();
  expect(await regions(page)).toBe(1);
  const step = Number(await page.inputValue('#step'));
  await page.locator('#step').press('ArrowLeft');
  expect(await regions(page)).toBe(0);
  expect(await page.getAttribute('#trace [aria-current]', 'data-step')).toBe(String(step - 1));
  await page.click('#play');
  await expect.poll(() => regions(page), { timeout: 60_000 }).toBeGreaterThan(2);
});

test('a model is a table of exact values and decimals, and any two variables can be the axes', async () => {
  const script =
    '(declare-const a Real)(declare-const b Real)(declare-const p Bool)(assert (and p (= (* 3 a) 1) (= (* a b) 2)))(check-sat)';
  const page = await visit({ script });
  expect(await answer(page)).toBe('sat');
  expect(await page.locator('#values td').allTextContents()).toEqual([
    'a',
    '0.333333333333',
    '1/3',
    'b',
    '6',
    '6',
    'p',
    '',
    'true',
  ]);
  await page.selectOption('#across', 'b');
  await answer(page);
  expect(await page.locator('#picture .name').allTextContents()).toEqual(['b', 'a']);
});

test('an error is marked in place as it is typed, and explained by a run', async () => {
  const page = await visit();
  await answer(page);
  await type(page, '(declare-const x Real)\n(assert (> (sine x) 0))\n(check-sat)');
  expect(await page.textContent('.cm-lintRange-error')).toBe('sine');
  await page.keyboard.press('ControlOrMeta+Enter');
  expect(await answer(page)).toBe('error');
  expect(await page.textContent('#meaning')).toMatch(/line 2 column 13.*sine/);
});

test('a bad setting is named', async () => {
  const page = await visit({ script: '(check-sat)', delta: 'tiny' });
  expect(await answer(page)).toBe('error');
  expect(await page.textContent('#meaning')).toMatch(/delta must be .* not tiny/);
});

test('a long run shows progress, leaves the page alive, and stops', async () => {
  const page = await visit({ script: HARD, timeout: '0' });
  const first = await page.textContent('#statistics:not(:empty)');
  await expect.poll(() => page.textContent('#statistics'), { timeout: 60_000 }).not.toBe(first);
  expect(await page.textContent('#status')).toBe('running');
  await page.click('#stop');
  expect(await answer(page)).toBe('unknown');
  await page.selectOption('#examples', 'Inverse kinematics');
  expect(await answer(page)).toBe('sat');
});

test('a long run starts more workers, and ends them', async () => {
  const page = await visit({ script: HARD, timeout: '0' });
  const helpers = () => page.workers().filter((worker) => worker.url().includes('helper')).length;
  const others = Math.min(await page.evaluate(() => navigator.hardwareConcurrency), 8) - 1;
  await expect.poll(helpers, { timeout: 60_000 }).toBe(others);
  await page.click('#stop');
  expect(await answer(page)).toBe('unknown');
  await expect.poll(helpers, { timeout: 60_000 }).toBe(0);
});

test('the time limit ends a run', async () => {
  const page = await visit({ script: HARD, timeout: '0.2' });
  expect(await answer(page)).toBe('unknown');
  expect(await page.textContent('#meaning')).toContain('time limit');
});

test('a copied link carries the problem and its settings', async () => {
  const page = await visit(undefined, { permissions: ['clipboard-read', 'clipboard-write'] });
  await answer(page);
  const script = '(declare-const |π & 50% + #| Real) (assert (< 1 |π & 50% + #| 0)) (check-sat)';
  await type(page, script);
  await page.fill('#delta', '0.25');
  await page.click('#share');
  await page.getByText('Copied').waitFor();
  const other = await page.context().newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  expect(await answer(other)).toBe('unsat');
  expect([await other.textContent('.cm-content'), await other.inputValue('#delta')]).toEqual([script, '0.25']);
});

test('names stay text, in the page and in the saved picture', async () => {
  const name = '</text><b id="x">&amp;';
  const script = `(declare-const |${name}| Real)(declare-const y Real)(assert (= (* y |${name}|) 2))(check-sat)(get-model)`;
  const page = await visit({ script });
  expect(await answer(page)).toBe('sat');
  expect(await page.locator('#x').count()).toBe(0);
  for (const place of ['#values td', '#picture .name', '#across option']) {
    expect(await page.locator(place).allTextContents()).toContain(name);
  }
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('&#60;/text&#62;');
});

test('Tab reaches every control, and passes through the editor', async () => {
  const page = await visit();
  await answer(page);
  const reached: string[] = [];
  for (let presses = 0; presses < 16; presses++) {
    await page.keyboard.press('Tab');
    reached.push(await page.evaluate(() => document.activeElement!.closest('[id]:not(label)')?.id ?? ''));
  }
  const controls = [
    'share',
    'examples',
    'editor',
    'delta',
    'timeout',
    'modes',
    'run',
    'across',
    'up',
    'zoom',
    'save',
    'trace',
    'play',
    'step',
  ];
  expect(reached.filter((id) => controls.includes(id))).toEqual(controls);
});

test.for(['light', 'dark'] as const)("fits a phone's width, in %s colours", async (colorScheme) => {
  const page = await visit(undefined, { viewport: { width: 340, height: 700 }, colorScheme });
  await answer(page);
  await page.selectOption('#examples', 'Inverse kinematics');
  await answer(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  const card = await page.locator('#search').evaluate((element) => getComputedStyle(element).backgroundColor);
  expect(await page.locator('#picture .paper').evaluate((element) => getComputedStyle(element).fill)).toBe(card);
  expect(card === 'rgb(255, 255, 255)').toBe(colorScheme === 'light');
});
