import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { hasChromium, launchBrowser } from '../support/browser.js';
import { built, config, page } from '../support/site.js';

const TITLE = '</script><script>alert(1)</script>';
const TARGET = "/it's & café/";
/** Long enough for the page's refresh to come due while the script's redirect still waits. */
const SLOW_MS = 300;

describe.skipIf(!hasChromium)('an alias in a browser', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  /** Opens the alias with `tail`. Gives the tab once the target has loaded, and the address that it ends on. */
  async function follow(tail: string, { javaScriptEnabled = true, headers = {}, delay = 0 } = {}) {
    const s = await built({
      'site.config.ts': config({ url: 'https://example.org/base/' }),
      'theme/layouts/page.vm': '<h1>$page.title</h1>',
      'content/a.md': page(`title: "${TITLE}"\npermalink: "${TARGET}"\naliases: [/old/]`),
    });
    const server = createServer(({ url }, response) => {
      const path = decodeURIComponent(url!.split('?')[0]!).slice('/base'.length);
      const answer = () => response.writeHead(200, { 'Content-Type': 'text/html', ...headers }).end(s.out(path));
      if (path.endsWith('/') && s.has(path)) setTimeout(answer, path === TARGET ? delay : 0);
      else response.writeHead(404).end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const context = await browser.newContext({ javaScriptEnabled });
    onTestFinished(async () => {
      await context.close();
      server.close();
    });
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const tab = await context.newPage();
    const dialogs: string[] = [];
    tab.on('dialog', (dialog) => void (dialogs.push(dialog.message()), dialog.dismiss()));
    await tab.goto(`${origin}/base/old/${tail}`, { waitUntil: 'commit' });
    expect(await tab.locator('h1').textContent()).toBe(TITLE);
    expect(dialogs).toEqual([]);
    return { tab, address: decodeURIComponent(tab.url().slice(origin.length)) };
  }

  test.each(['', '#cracks', '?q=a&b=2', '?q=1#cracks'])('passes on "%s"', async (tail) => {
    expect((await follow(tail)).address).toBe(`/base${TARGET}${tail}`);
  });

  test('passes them on to a slow page too, and leaves no step in the history', async () => {
    const { tab, address } = await follow('?q=1#cracks', { delay: SLOW_MS });
    expect(address).toBe(`/base${TARGET}?q=1#cracks`);
    await tab.goBack();
    expect(tab.url()).toBe('about:blank');
  });

  test.each([
    ['without JavaScript', { javaScriptEnabled: false }],
    ['where a policy forbids inline scripts', { headers: { 'Content-Security-Policy': "default-src 'self'" } }],
  ])('still redirects %s', async (_, options) => {
    expect((await follow('?q=1', options)).address).toBe(`/base${TARGET}`);
  });
});
