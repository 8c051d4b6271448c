import childProcess from 'node:child_process';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { buildSearchIndex } from '../../src/assets/search/search-index.js';

const index = (pages) => buildSearchIndex(pages, { root: import.meta.dirname });
const page = (url, text, lang = 'en') => ({ url, html: `<html lang="${lang}"><body>${text}</body></html>` });
const PAGES = [
  page('/a/', 'Teapots'),
  page('/de/a/', 'Kannen', 'de'),
  page('/ja/a/', '急須', 'ja'),
  page('/b/', 'Cups'),
];

/** The text that the index holds for each URL. */
function indexed(files) {
  const fragments = files.filter(({ path }) => path.startsWith('pagefind/fragment/'));
  const texts = fragments.map(({ content }) => gunzipSync(content).toString());
  const records = texts.map((text) => JSON.parse(text.slice(text.indexOf('{'))));
  return Object.fromEntries(records.map(({ url, content }) => [url, content]));
}

afterEach(() => vi.restoreAllMocks());

test('each language has an index of its own', async () => {
  const files = await index(PAGES);
  const entry = files.find(({ path }) => path === 'pagefind/pagefind-entry.json');
  expect(JSON.parse(Buffer.from(entry.content).toString()).languages).toMatchObject({
    de: { page_count: 1 },
    en: { page_count: 2 },
    ja: { page_count: 1 },
  });
  expect(indexed(files)).toMatchObject({ '/a/': 'Teapots', '/de/a/': 'Kannen' });
});

test('overlapping calls keep apart, and equal pages give equal bytes', async () => {
  const [first, other, second] = await Promise.all([index(PAGES), index([page('/c/', 'Jugs')]), index(PAGES)]);
  const comparable = (files) => files.map(({ path, content }) => [path, Buffer.from(content).toString('base64')]);
  expect(comparable(second)).toEqual(comparable(first));
  expect(indexed(other)).toEqual({ '/c/': 'Jugs' });
});

test('an empty site still gets the script', async () => {
  expect((await index([])).map(({ path }) => path)).toContain('pagefind/pagefind.js');
});

test('a page without <html>, or with half an emoji, is indexed', async () => {
  const pages = [{ url: '/a/', html: '<!doctype html><p>Bare</p>' }, page('/b/', 'Cut \ud83d')];
  expect(indexed(await index(pages))).toEqual({ '/a/': 'Bare.', '/b/': 'Cut \uFFFD' });
});

test('the process ends, also when a page fails to render', async () => {
  const spawn = vi.spyOn(childProcess, 'spawn');
  async function* failing() {
    yield PAGES[0];
    throw new Error('bad layout');
  }
  await expect(index(failing())).rejects.toThrow('bad layout');
  expect(indexed(await index([PAGES[3]]))).toEqual({ '/b/': 'Cups' });
  const children = spawn.mock.results.map(({ value }) => value);
  expect(children.map(({ killed }) => killed)).toEqual([true, true]);
});

test('if the process dies, the call fails instead of hanging, and the next works', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const spawn = vi.spyOn(childProcess, 'spawn');
  async function* pages() {
    const child = spawn.mock.results[0].value;
    // It takes the next request and never answers.
    vi.spyOn(child.stdin, 'write').mockImplementationOnce(() => child.kill('SIGKILL'));
    yield PAGES[0];
  }
  await expect(index(pages())).rejects.toThrow(/pagefind.*does not work/);
  expect(indexed(await index([PAGES[3]]))).toEqual({ '/b/': 'Cups' });
});
