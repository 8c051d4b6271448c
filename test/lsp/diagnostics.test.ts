import { basename, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { Rendering } from '../../src/editor/lsp/site/rendering.js';
import { SiteState } from '../../src/editor/lsp/site/site-state.js';
import { check } from '../../src/index.js';
import { config, page, site } from '../support/site.js';
import { editor, LAYOUT, LIBRARY } from './support.js';

const POST = 'content/a.md';
const FILES = {
  [LIBRARY]: '#macro(key $name)<kbd>$name</kbd>#end',
  'data/shop.yaml': '- { name: Mug }\n',
  [POST]: page('title: A\nglazeName: Celadon'),
  'content/b.md': page('title: B\nglazeName: Ash', '## Firing\n\n#key("a")'),
};

test('they are those of the check, in files that are not open too', async () => {
  const { dir, client, uriOf, type } = await editor({
    ...FILES,
    [LAYOUT]: '$page.titel <a href="/nowhere/">$page.content</a><script>$page.content</script>#if(false)#kye(1)#end',
    'theme/partials/unused.vm': '#if(',
    'content/c.md': page('layout: pgae\ndate: soon', '[x](b.md#nothing) [y](missing.md) #key()'),
  });
  await type(POST, FILES[POST]).diagnostics();
  const published = [...client.published].flatMap(([uri, { diagnostics }]) =>
    diagnostics.map(
      ({ range: { start }, code, message }) => `${uri}:${start.line + 1}:${start.character + 1} ${code} ${message}`,
    ),
  );
  const { diagnostics } = await check({ dir });
  expect(diagnostics.length).toBeGreaterThan(6);
  expect(published.sort()).toEqual(
    diagnostics
      .map(
        ({ file, line, column, code, message, hint }) =>
          `${uriOf(file!)}:${line}:${column} ${code} ${[message, hint].filter(Boolean).join('\n')}`,
      )
      .sort(),
  );
});

test('they mark the right text of an unsaved buffer, whatever its characters and line ends', async () => {
  const { type } = await editor(FILES);
  for (const start of ['', '😀 é ', '\uFEFF', '\uFEFFa\r\n😀', 'a\r\r\n\rb ']) {
    expect(await type(LAYOUT, `${start}$page.glazeNmae!`).marks()).toEqual(['undefined-reference $page.glazeNmae']);
    expect(await type(LAYOUT, `${start}#if(true)`).marks()).toEqual(['template-syntax #if']);
  }
  expect(await type(LAYOUT, '$page.content').marks()).toEqual([]);
  for (const [text, ...marks] of [
    ['\uFEFF---\r\ndraft: true\r\nlayout: pgae\r\n---\r\n😀 [x](c.md)', 'unknown-layout pgae', 'broken-link c.md'],
    ['[x](b.md#firing) [y](b.md#frying) `[z](c.md)`', 'broken-link b.md#frying'],
    ['#kye("a") `#kye("a")` #key("a" "b")', 'unknown-macro #kye', 'macro-arguments #key'],
    ['> #key(\n> "It\'s $5 ${page.titel}")', 'undefined-reference ${page.titel}'],
    ['#key("a"', 'markdown-syntax #key('],
    ['---\nweight: heavy\n---\n', 'invalid-field heavy'],
    ['Fine'],
  ])
    expect(await type(POST, text).marks(), text).toEqual(marks);
});

test('an edit of one file changes those of others, and closing it goes back to the disk', async () => {
  const { type, close, marksIn } = await editor(FILES);
  expect(await type(POST, '[x](new%20page.md) ${data.shop[0].price}').marks()).toHaveLength(2);
  type('content/new page.md', 'Not saved');
  type('data/shop.yaml', '- { price: 9 }');
  await marksIn(POST).toEqual([]);
  close('content/new page.md');
  await marksIn(POST).toEqual(['broken-link new%20page.md']);
  expect(await type('data/shop.yaml', '- { price: 9').marks()).toEqual([expect.stringMatching(/^invalid-data/)]);
  close('data/shop.yaml');
  await marksIn('data/shop.yaml').toEqual([]);
  type(LIBRARY, '#macro(keys $name)#end');
  await marksIn('content/b.md').toEqual(['unknown-macro #key']);
  close(LIBRARY);
  await marksIn('content/b.md').toEqual([]);
});

test('a library that is half typed has its error, and the other files keep theirs', async () => {
  const { type, marksIn } = await editor({ ...FILES, [LAYOUT]: '#key($page.titel)' });
  await marksIn(LAYOUT).toEqual(['undefined-reference $page.titel']);
  expect(await type(LIBRARY, `${FILES[LIBRARY]}#macro(a)`).marks()).toEqual(['template-syntax #macro']);
  expect(await type(LAYOUT, '#key($page.titel) ').marks()).toEqual(['undefined-reference $page.titel']);
});

test('they follow the disk', async () => {
  const { type, write, remove, marksIn } = await editor(FILES);
  expect(await type(LAYOUT, '#parse("partials/new.vm")').marks()).toHaveLength(1);
  write({ 'theme/partials/new.vm': '$page.titel' });
  await marksIn(LAYOUT).toEqual([]);
  await marksIn('theme/partials/new.vm').toEqual(['undefined-reference $page.titel']);
  remove('theme/partials');
  await marksIn('theme/partials/new.vm').toEqual([]);
  write({ 'data/more.json': '{ "onDisk": 1 }' });
  await expect.poll(() => type(LAYOUT, '$data.more.‸').labels(), { timeout: 30_000 }).toContain('onDisk');
});

test("they have the config's levels", async () => {
  const { type } = await editor({
    ...FILES,
    'site.config.ts': config({ warnings: { 'undefined-reference': 'warning', 'unknown-macro': 'off' } }),
  });
  const found = await type(POST, '[x](c.md) #kye(1) ${page.titel}').diagnostics();
  expect(found.map(({ code, severity }) => [code, severity])).toEqual([
    ['broken-link', 1],
    ['undefined-reference', 2],
  ]);
});

test('a slip is an error, and a name that may be text is a warning', async () => {
  const { type } = await editor(FILES);
  const found = await type(LAYOUT, '$el #if(false)a#elseb#end $page.content').diagnostics();
  expect(found.map(({ code, severity }) => [code, severity])).toEqual([
    ['undefined-reference', 2],
    ['template-slip', 1],
  ]);
});

test("a fault within a bundled macro is marked at the site's call", async () => {
  const { type } = await editor({ 'site.config.ts': config({ theme: 'default' }), [POST]: '' });
  const [found] = await type(POST, 'See #time(12)').diagnostics();
  expect(found.range.start).toEqual({ line: 0, character: 4 });
  expect(found.relatedInformation[0].location.uri).toMatch(/themes\/default\/VM_global_library.vm$/);
});

test('on a site of some size the open pages come first, and the rest follow', async () => {
  const pages = Array.from({ length: 100 }, (_, index) => [`content/p${index}.md`, '## Top']);
  const { type, marksIn } = await editor({ ...Object.fromEntries(pages), 'content/z.md': '[x](p1.md#top-2)' });
  expect(await type('content/p0.md', '[x](p2.md#tpo)').marks()).toEqual(['broken-link p2.md#tpo']);
  await marksIn('content/z.md').toEqual(['broken-link p1.md#top-2']);
  await type('content/p0.md', 'Other text').diagnostics();
  await marksIn('content/z.md').toEqual(['broken-link p1.md#top-2']);
  type('content/p1.md', '## Top 2');
  await marksIn('content/z.md').toEqual([]);
  expect(await type(LAYOUT, '<a href="/nowhere/">').marks()).toEqual(['broken-link /nowhere/']);
});

test.each([
  [200, true],
  [600, false],
])('of %i pages the open one is rendered first, and the rest later: %s', async (length, hasRest) => {
  const { dir } = site(Object.fromEntries(Array.from({ length }, (_, i) => [`content/p${i}.md`, `[x](/no-${i}/)`])));
  const state = new SiteState(dir);
  await state.loadConfig();
  const { loaded, found } = await state.load([], undefined);
  const rendering = new Rendering(loaded, found);
  const first = await rendering.first([join(dir, 'content/p7.md')], [], () => false);
  expect(first.map(({ file }) => basename(file))).toEqual(['p7.md']);
  expect(rendering.hasRest).toBe(hasRest);
});

test('after any run of unsaved edits, they are those that the check gives once the files are saved', async () => {
  const templates = [
    '$page.titel',
    '$page.content <a href="$page.gla',
    '#key($page.glazeName)$page.content',
    '#parse("partials/p.vm")',
  ];
  const pages = [
    page('title: A\nglazeName: X', '## Top'),
    page('layout: home\ntags: [a]', '[x](b.md#top) #kye(1)'),
    '---\na: [\n---\n',
    '#key(1)',
  ];
  const texts = {
    [LAYOUT]: templates,
    'theme/layouts/home.vm': [...templates, '$pagination.items $pagination.nxet'],
    'theme/partials/p.vm': ['', '$data.shop[0].nmae', '<a href="/b/#top">'],
    [LIBRARY]: [FILES[LIBRARY], '#macro(kye $a)$a.b#end', ''],
    'data/shop.yaml': ['- { nmae: Mug }', '- { name: Mug }'],
    [POST]: pages,
    'content/b.md': pages,
  };
  const files = { ...FILES, 'site.config.ts': config({ pageSize: 1 }) };
  const { type, client, dir } = await editor(files);
  const saved = site(files);
  let state = 7;
  const pick = (items) => items[(state = (state * 48271) % 2147483647) % items.length];
  for (let edit = 0; edit < 40; edit++) {
    const name = pick(Object.keys(texts));
    const text = pick(texts[name]);
    await type(name, text).diagnostics();
    saved.write({ [name]: text });
    const { diagnostics } = await check({ dir: saved.dir });
    const published = () =>
      [...client.published]
        .flatMap(([uri, found]) =>
          found.diagnostics.map(({ message }) => `${relative(dir, fileURLToPath(uri))} ${message.split('\n')[0]}`),
        )
        .sort();
    await expect
      .poll(published, { message: `edit ${edit}` })
      .toEqual(
        diagnostics.map(({ file, message }) => `${relative(saved.dir, file!)} ${message.split('\n')[0]}`).sort(),
      );
  }
});

test('a draft is checked, and a link to one is no fault', async () => {
  const { type } = await editor({ ...FILES, 'content/wip/index.md': page('draft: true'), 'content/wip/c.md': '' });
  expect(await type(POST, '[x](wip/c.md) [y](/wip/) [z](gone.md)').marks()).toEqual(['broken-link gone.md']);
  expect(await type(POST, page('draft: true', '[x](wip/c.md) #kye(1)')).marks()).toEqual(['unknown-macro #kye']);
});
