import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { built, config, page, PROJECT, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

describe('defaults', () => {
  test('reach down, where a nearer section wins key by key and the page wins over all', async () => {
    const s = await built({
      'site.config.ts': config({
        defaults: { 'A/b/': { y: 'b' }, '/': { x: 'top', y: 'top', z: 'top' }, a: { x: 'a' } },
      }),
      'theme/layouts/page.vm': '$page.x $page.y $page.z',
      'theme/layouts/list.vm': '$!page.x $!page.y',
      'content/index.md': '',
      'content/about.md': '',
      'content/a/index.md': '',
      'content/a/b/c/d/index.md': page('z: own'),
      'content/ab/e.md': '',
    });
    expect(['/', '/about/', '/a/', '/a/b/c/d/', '/ab/e/'].map(s.out)).toEqual([
      'top top',
      'top top top',
      'top top',
      'a b own',
      'top top top',
    ]);
  });

  test('are read as front matter is, for pages from data and in each language too', async () => {
    const s = await built({
      'site.config.ts': config(
        { languages: { de: {} } },
        `defaults: { posts: { Layout: 'post', tags: 'x, y', date: new Date('2020-03-05'), permalink: '/:year/:slug/' } },
         pages: () => [{ path: 'posts/made' }]`,
      ),
      'theme/layouts/post.vm': '$page.date.format("MMMM") $page.tags',
      'content/posts/a.de.md': '',
      'content/posts/2024-01-02-b.md': page('tags: []'),
    });
    expect(['/de/2020/a/', '/2024/b/', '/2020/made/'].map(s.out)).toEqual([
      'März [x, y]',
      'January []',
      'March [x, y]',
    ]);
  });

  test('hide pages and their files, but not a page that says otherwise', async () => {
    const s = await built({
      'site.config.ts': config({ defaults: { wip: { draft: true } } }),
      'content/wip/a/index.md': '#@callout(',
      'content/wip/a/secret.txt': '',
      'content/wip/b.md': page('draft: false'),
    });
    expect(['/wip/a/', '/wip/a/secret.txt', '/wip/b/'].map(s.has)).toEqual([false, false, true]);
  });

  test('report a bad value once, at its line in the config', async () => {
    await site({
      'site.config.ts': config({}, "defaults: {\n posts: {\n weight: 'heavy',\n layout: 'psot' } }"),
      'content/posts/a.md': '',
      'content/posts/b.md': '',
    }).reports(
      false,
      /^error site.config.ts:4: "weight" must be a number/,
      /^warning site.config.ts:5: There is no layout "psot"/,
    );
  });
});

describe('schemas', () => {
  function judged(schemas: string, files: Files, settings = {}) {
    const imports = "import * as v from 'valibot'; import { z } from 'zod';\n";
    const s = site({ 'site.config.ts': imports + config(settings, `schemas: ${schemas}`), ...files });
    symlinkSync(join(PROJECT, 'node_modules'), s.path('node_modules'), 'junction');
    return s;
  }

  test.each(['v', 'z'])('of the library %s see plain values, after the defaults', async (v) => {
    const shape = `{ price: ${v}.number(), zip: ${v}.string(), date: ${v}.date(), unit: ${v}.string(), sold: ${v}.array(${v}.object({ on: ${v}.date() })) }`;
    const s = judged(
      `{ shop: ${v}.strictObject(${shape}) }`,
      { 'content/shop/2024-01-01-a.md': page('price: 9.50\nzip: 01234\nsold:\n  - on: 2024-02-02') },
      { defaults: { shop: { unit: 'EUR' } } },
    );
    await s.build();
    s.write({ 'content/shop/2024-01-01-a.md': page('prize: 1\nzip: a\nsold:\n  - on: soon') });
    await s.reports(
      false,
      /a\.md:2: The front matter lacks "price".*It has "prize"/,
      /a\.md:4: "sold\[0\]\.on" does not fit the schema of "shop": .*[Dd]ate/,
      /a\.md:2: .*prize/,
    );
  });

  test('all apply, and leave out lists, drafts and other sections', async () => {
    const s = judged(
      '{ "/": v.object({ title: v.string() }), shop: v.object({ size: v.object({ cm: v.number() }) }) }',
      {
        'content/shop/index.md': page('title: Shop'),
        'content/shop/mugs/index.md': page('title: Mugs'),
        'content/shop/mugs/a.md': page('size:\n  name: big\n  cm: tall'),
        'content/shop/b.md': page('draft: true'),
        'content/shop/robots.txt.vm': '',
        'content/c.md': page('title: C'),
      },
    );
    await s.reports(false, /a\.md:1: .*lacks "title".*site\.config\.ts:3/, /a\.md:4: "size\.cm" does not fit/);
  });

  test('blame the config for a default that does not fit', async () => {
    const s = judged("{ shop: z.object({ n: z.number() }) },\ndefaults: { shop: { n: 'x' } }", {
      'content/shop/a.md': '',
    });
    await s.reports(false, /^error site\.config\.ts:4: "n" does not fit/);
  });

  test('may be async, and one that throws is named', async () => {
    const files = { 'content/a.md': page('n: 1') };
    await judged('{ "/": z.object({ n: z.number().refine(async (n) => n > 1, "Too small") }) }', files).reports(
      false,
      /a\.md:2: .*Too small\./,
    );
    await judged('{ "/": v.custom(() => { throw new Error("Oops") }) }', files).reports(
      false,
      /site\.config\.ts:3: .*failed on a\.md: Oops/,
    );
  });

  test('must be schemas', async () => {
    await judged('{ shop: { price: v.number() } }', {}).reports(false, /"schemas\.shop" must be a Standard Schema/);
  });
});

describe('a key that names no section', () => {
  const files = { 'content/posts/a.md': page('tags: [x]'), 'content/docs/api/b.md': page('draft: true') };

  test.each([
    ['defaults: { post: {} }', /no section "post" for "defaults".*Did you mean "posts"/],
    ["defaults: { 'content/posts': {} }", /Did you mean "posts"/],
    ["schemas: { api: { '~standard': { validate: () => ({}) } } }", /for "schemas".*Did you mean "docs\/api"/],
    ["defaults: { 'posts/a': {} }", /no section "posts\/a"/],
  ])('is an error in %s', async (code, problem) => {
    const { problems, ok } = await site({ 'site.config.ts': config({}, code), ...files }).attempt();
    expect([ok, problems]).toEqual([false, [expect.stringMatching(problem)]]);
    expect(problems[0]).toMatch(/^error site\.config\.ts:2:/);
  });

  test.each([
    [{ news: '/:slug/' }, /there is no section "news"/],
    [{ tags: '/topics/:slug/' }, /this is a taxonomy/],
    [{ '/': '/:year/:slug/' }, /only to the pages directly in content/],
    [{ posts: '/:slug/', '/posts/': '/p/:slug/' }, /"posts" names the same section/],
  ])('is a warning in the permalinks %j', async (permalinks, problem) => {
    await site({ 'site.config.ts': config({ permalinks }), ...files }).reports(true, problem);
  });

  test('is an error in the permalinks where a section has a near name', async () => {
    const s = site({ 'site.config.ts': config({ permalinks: { post: '/:slug/' } }), ...files });
    await s.reports(false, /"post" is not used.*Did you mean "posts"/);
  });

  test('is not one whose folder is empty or holds only drafts', async () => {
    const settings = { defaults: { news: {}, docs: {} }, permalinks: { news: '/:slug/', docs: '/:slug/' } };
    const s = site({ 'site.config.ts': config(settings), ...files });
    mkdirSync(s.path('content/news'));
    expect((await s.attempt()).problems).toEqual([]);
  });
});
