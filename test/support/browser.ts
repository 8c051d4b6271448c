import { statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const MISSING = 'There is no Chromium on PATH or in CHROMIUM_PATH';

function findChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((dir) => NAMES.map((name) => join(dir, name)));
  return (CHROMIUM_PATH ? [CHROMIUM_PATH] : onPath).find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

const executablePath = findChromium();

if (!executablePath && process.env.CI) throw new Error(`${MISSING}, and CI may not skip the browser tests.`);
// Not console.warn, which vitest may hold back for a file whose tests are all skipped.
if (!executablePath) process.stderr.write(`${MISSING}, so the browser tests are SKIPPED.\n`);

/** For `describe.skipIf(!hasChromium)`. */
export const hasChromium = executablePath !== undefined;

/** A headless Chromium that makes no requests of its own. The caller closes it. */
export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-pings'],
  });
}
