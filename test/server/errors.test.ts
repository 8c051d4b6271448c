import { expect, test } from 'vitest';
import { config, page } from '../support/site.js';
import { eventually, served } from './support.js';

test.each([
  ['front matter', 'content/a.md', page('tags: [')],
  ['a template page', 'content/a.vm', '#parse("missing.vm")'],
])('a fault in %s shows on its page, and the others are served', async (_, file, text) => {
  const s = await served({ [file]: text, 'content/b.md': page('title: B') });
  expect(await s.read('/a/')).toMatch(/^500[^]*content.a\.\w+:\d+:\d+[^]*\^/);
  expect(await s.read('/b/')).toBe('200 [B]');
  s.write({ [file]: page('title: A') });
  await s.until('/a/', /^200 \[A\]/);
});

test.each([
  ['a syntax error', 'export default {', /site\.config\.ts:1/],
  ['an unknown key', config({ titel: 'x' }), /Did you mean &quot;title/],
  ['a rejected await', 'await Promise.reject(new Error("no luck")); export default {};', /no luck/],
  ['a missing theme', config({ theme: './nowhere' }), /was not found/],
])('the server starts on a config with %s, and recovers', async (_, text, message) => {
  const s = await served({ 'site.config.ts': text, 'content/a.md': page('title: A') });
  const response = await s.get('/a/');
  expect(response.status).toBe(500);
  expect(await response.text()).toMatch(message);
  expect(await s.read('/__vsite/client.js')).toMatch(/^200/);
  s.write({ 'site.config.ts': config() });
  await s.until('/a/', '200 [A]');
});

test("a plugin's rejection shows on the page that caused it", async () => {
  const plugin = `() => async (tree) => { if (JSON.stringify(tree).includes('trap')) throw new Error('sprung'); }`;
  const s = await served({
    'site.config.ts': config({}, `markdown: { remarkPlugins: [${plugin}] }`),
    'content/a.md': 'trap',
    'content/b.md': page('title: B'),
  });
  expect(await s.read('/a/')).toMatch(/^500[^]*sprung/);
  expect(await s.read('/b/')).toBe('200 [B]');
});

test('an error that may spoil any page comes with every page', async () => {
  const s = await served({ 'data/d.json': '{', 'content/a.md': 'a' });
  expect(await (await s.get('/a/')).text()).toContain('d.json:1');
});

test('a fault in a page that nobody asks for is found, told once, and said to be fixed', async () => {
  const s = await served({ 'content/a.md': 'a', 'content/w.vm': '$nothing', 'content/z.vm': '#parse("no.vm")' });
  await eventually(() => s.told.map(({ severity }) => severity)).toEqual(['warning', 'error']);
  await s.get('/z/');
  s.write({ 'content/w.vm': '\n\n$nothing', 'content/y.vm': '$other' });
  await eventually(() => s.told.length).toBe(3);
  expect(s.told[2].message).toContain('$other');
  expect(s.fixed).toHaveLength(0);

  s.write({ 'content/z.vm': 'fine' });
  await eventually(() => s.fixed).toHaveLength(1);
  s.write({ 'content/z.vm': '#parse("no.vm")' });
  await eventually(() => s.told.length).toBe(4);
  expect(s.told[3].severity).toBe('error');
});

test("the server's own pages print all that they quote as text", async () => {
  const s = await served({ 'content/a.vm': '<img src=x onerror=alert(1)>#parse("</title><script>x")' });
  const html = await s.read('/a/');
  expect(html).toContain('&lt;img src=x');
  expect(html).not.toMatch(/<img|<script/);
  expect(await s.read('/%3Cimg%3E')).toMatch(/^404[^]*&lt;img&gt;/);
});

test('a page with a wrong value shows as it came out, with the error for its overlay', async () => {
  const s = await served({ 'content/a.md': page('date: 2024-02-30') });
  expect(await (await s.get('/a/')).text()).toMatch(/^\[A\]<script[^]*content.a\.md:2:7/);
});
