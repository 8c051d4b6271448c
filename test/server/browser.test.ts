import { linkSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { hasChromium, launchBrowser } from '../support/browser.js';
import { config, page } from '../support/site.js';
import { eventually, served, serving } from './support.js';

const LAYOUT = `<!doctype html><html><head>
<meta http-equiv="Content-Security-Policy" content="default-src 'self'">
<link rel="stylesheet" href="$site.asset('site.css')">
</head><body><h1>$page.title</h1>$page.content</body></html>`;
const styles = (color: string) => `body { height: 5000px } h1 { color: ${color} }`;
const FILES = {
  'site.config.ts': config({ url: 'https://example.org/base/' }),
  'content/a.md': page('title: One'),
  'theme/layouts/page.vm': LAYOUT,
  'theme/assets/site.css': styles('rgb(1, 1, 1)'),
};

describe.skipIf(!hasChromium)('in a browser', () => {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  async function opened(files = {}) {
    const s = await served({ ...FILES, ...files });
    const context = await browser.newContext();
    onTestFinished(() => context.close());
    const tab = await context.newPage();
    const address = `${s.server.url}a/`;
    await tab.goto(address);
    // An evaluation fails when a reload cuts it short, and is then tried again.
    const value = (expression: string, from = tab) => eventually(() => from.evaluate(expression));
    const heading = (from = tab) => value(`document.querySelector('h1').textContent`, from);
    const color = () => value(`getComputedStyle(document.querySelector('h1')).color`);
    return { ...s, context, tab, address, value, heading, color };
  }

  test('a save reloads the page where it was scrolled to, also by way of an error', async () => {
    const s = await opened();
    await s.tab.evaluate('scrollTo(0, 1234)');
    s.write({ 'content/a.md': page('title: Two') });
    await s.heading().toBe('Two');
    await s.value('scrollY').toBe(1234);

    s.write({ 'theme/layouts/page.vm': '<b>bold</b>\n#if(' });
    await s.heading().toBe('1 error');
    expect(await s.tab.locator('pre').textContent()).toMatch(/1 \| <b>bold<\/b>\n> 2 \| #if\(/);
    s.write({ 'theme/layouts/page.vm': LAYOUT });
    await s.heading().toBe('Two');
    await s.value('scrollY').toBe(1234);
  });

  test('a hidden page has a mark that says why, until it is published', async () => {
    const s = await opened({ 'content/a.md': page('title: One\ndate: 2999-01-01') });
    expect(await s.tab.getByRole('status').textContent()).toContain('a date to come');
    s.write({ 'content/a.md': page('title: Two') });
    await s.heading().toBe('Two');
    expect(await s.tab.getByRole('status').count()).toBe(0);
  });

  test('a page with a misspelt name shows as it came out, under its error', async () => {
    const s = await opened({ 'theme/layouts/page.vm': LAYOUT.replace('$page.title', '$page.titel') });
    await s.heading().toBe('$page.titel');
    expect(await s.tab.getByRole('dialog').textContent()).toContain('page.vm:4');
  });

  test('style sheets are swapped without a reload', async () => {
    const s = await opened();
    await s.tab.evaluate('window.survivor = true');
    for (const color of ['rgb(2, 2, 2)', 'rgb(3, 3, 3)']) {
      s.write({ 'theme/assets/sedX1y2': styles(color) });
      s.rename('theme/assets/sedX1y2', 'theme/assets/site.css');
      await s.color().toBe(color);
    }
    await s.value(`document.querySelectorAll('link').length`).toBe(1);
    expect(await s.tab.evaluate('window.survivor')).toBe(true);
  });

  test('a style sheet that is included in the page reloads it', async () => {
    const s = await opened({ 'theme/layouts/page.vm': '<style>#include("assets/site.css")</style><h1>x</h1>' });
    s.write({ 'theme/assets/site.css': styles('rgb(2, 2, 2)') });
    await s.color().toBe('rgb(2, 2, 2)');
  });

  test('an error in the data opens the overlay, which closes, and goes once fixed', async () => {
    const s = await opened();
    s.write({ 'data/d.json': '{ <img src=x> }' });
    const dialog = s.tab.getByRole('dialog');
    expect(await dialog.textContent()).toMatch(/d\.json:1[^]*<img src=x>/);
    await s.tab.getByRole('button', { name: 'Close' }).click();
    expect(await dialog.isVisible()).toBe(false);
    s.write({ 'data/d.json': '{}' });
    await s.tab.locator('vsite-overlay').waitFor({ state: 'detached' });
  });

  test("another page's error is a button that leaves this page in view", async () => {
    const s = await opened({ 'content/b.vm': '#parse("missing.vm")' });
    await s.tab.getByRole('button', { name: '1 error' }).click();
    expect(await s.tab.getByRole('dialog').textContent()).toContain('b.vm:1');
    await s.heading().toBe('One');
  });

  test('a broken config shows, and the page comes back', async () => {
    const s = await opened();
    s.write({ 'site.config.ts': 'export default {' });
    await s.heading().toBe('1 error');
    s.write(FILES);
    await s.heading().toBe('One');
  });

  test('the page reconnects after a restart', async () => {
    const s = await opened();
    await s.server.close();
    s.write({ 'content/a.md': page('title: Two') });
    await serving({ dir: s.dir, port: s.server.port });
    await s.heading().toBe('Two');
    s.write({ 'content/a.md': page('title: Three') });
    await s.heading().toBe('Three');
  });

  test('a change between the page and its connection is not missed', async () => {
    const s = await opened();
    const tab = await s.context.newPage();
    async function editFirst(route) {
      s.write({ 'content/a.md': page('title: Two') });
      await s.heading().toBe('Two');
      await route.continue();
    }
    await tab.route('**/client.js', editFirst, { times: 1 });
    await tab.goto(s.address, { waitUntil: 'commit' });
    await s.heading(tab).toBe('Two');
  });

  test('the reload button finds a change of which the system tells nothing', async () => {
    const s = await opened();
    // A write through a hard link is reported only in the folder of that link.
    linkSync(s.path('content/a.md'), s.path('../twin.md'));
    s.write({ '../twin.md': page('title: Later') });
    await eventually(() => s.tab.reload().then(() => s.tab.textContent('h1'))).toBe('Later');
  });

  test('more tabs than a browser has connections for all reload', async () => {
    const s = await opened();
    for (let count = 1; count < 8; count++) await (await s.context.newPage()).goto(s.address);
    s.write({ 'content/a.md': page('title: Two') });
    for (const tab of s.context.pages()) await s.heading(tab).toBe('Two');
  });
});
