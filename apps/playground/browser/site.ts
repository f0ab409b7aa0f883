/** The built page, served as plain files from a subfolder, in the Chromium on the PATH or the one that CHROMIUM names. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = folders.flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? paths.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('Install Chromium, or set CHROMIUM to its path.');
  return path;
}

export async function openSite() {
  await build({ root, logLevel: 'error' });
  const server = await preview({ root, base: '/some/folder/', preview: { host: '127.0.0.1', port: 0, cors: false } });
  const browser = await chromium.launch({ executablePath: findChromium() });
  const close = () => Promise.all([browser.close(), server.close()]);
  return { browser, address: server.resolvedUrls!.local[0], close };
}
