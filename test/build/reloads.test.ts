import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SiteLoader } from '../../src/build/site-loader.js';
import { attempt } from '../../src/base/diagnostics/fault.js';
import { config, page, site } from '../support/site.js';

/** All that a loaded site would publish and report. */
async function load(loader, changed?) {
  const diagnostics = [];
  const report = (diagnostic) => void diagnostics.push(diagnostic);
  const loaded = await loader.load(report, { changed });
  const answers = loaded?.routes.all.map((route) => [
    route.path,
    route.render ? attempt(report, () => route.render(loaded.renderer, report)) : route.source,
  ]);
  const distinct = [...new Set(diagnostics.map((diagnostic) => JSON.stringify(diagnostic)))].sort();
  return { model: loaded?.ctx.model, routes: loaded?.routes, result: { answers, distinct } };
}

const LIST = '$page.title #foreach($p in $pagination.items)[$p.title $p.url $p.summary]#end';
const word = fc.constantFrom('ant', 'bee', 'cat');

const BODIES = [
  'Text',
  '# A heading as the title\n\n## Part',
  '## PART\n\n[a](/posts/a.md#part) [b](/notes/b.md)',
  '[gone](gone.md) #m()',
  '#m(',
  '{{ liquid }} ${page.category}',
  '<!doctype html><p>Whole',
];
const EXTRAS = [
  'draft: true',
  'weight: 1',
  'date: 2024-01-02',
  'tags: [bee]',
  'slug: other',
  'permalink: /:title/',
  'permalink: /posts/a/',
  'aliases: [/old/]',
  'sitemap: false',
  'layout: plain',
  'category: ant',
  'description: D',
  'updated: 2024-05-05',
  'weight: [',
];
const PAGES = {
  'content/index.md': '',
  'content/posts/_index.md': '',
  'content/posts/a.md': 'date: 2024-01-01\ntags: [ant]',
  'content/posts/b.md': 'date: 2024-01-01\ntags: [ant, bee]',
  'content/posts/c/index.md': 'date: 2024-01-03\ntags: [cat]',
  'content/posts/c/demo.html': '',
  'content/notes/a.md': '',
  'content/notes/b.md': 'aliases: [/notes/a/]',
  'content/notes/b.de.md': '',
  'content/by-title/a.md': '',
  'content/tags/ant/_index.md': '',
  'content/_includes/x.md': '',
};
const OTHERS = {
  'theme/layouts/page.vm': ['$page.title $page.content $!page.next.title $page.backlinks', '$page.url $!page.category'],
  'theme/layouts/home.vm': [LIST, 'No items', '#if($site.page("posts/a.md").wordCount > 1)$pagination.items#end'],
  'theme/VM_global_library.vm': ['#macro(m)M#end', '#macro(other)#end', '#macro(m)$data.d.v#end'],
  'theme/layouts/404.html.vm': [undefined, 'Lost $page.title'],
  'theme/i18n/en.json': ['{}', '{ "Page not found": "Gone" }'],
  'static/posts/index.html': [undefined, 'By hand'],
  'content/posts/c/p.txt': ['P', undefined],
  'data/d.json': ['{ "v": 1, "rows": [1, 2, 3] }', '{ "v": 2, "rows": [1] }', '{'],
};
const SETTINGS = { pageSize: 2, languages: { en: {}, de: {} }, permalinks: { 'by-title': '/t/:title/' } };
const MAKER = "pages: ({ data }) => [{ path: 'rows', title: 'R' + data.d.v, paginate: data.d.rows }]";

const edit = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({ name: fc.constantFrom(...Object.keys(PAGES)), body: fc.constantFrom(...BODIES) }),
  },
  {
    weight: 4,
    arbitrary: fc.record({ name: fc.constantFrom(...Object.keys(PAGES)), title: fc.option(word, { nil: '' }) }),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      name: fc.constantFrom(...Object.keys(PAGES)),
      extra: fc.option(fc.constantFrom(...EXTRAS), { nil: '', freq: 2 }),
    }),
  },
  { weight: 3, arbitrary: fc.record({ name: fc.constantFrom(...Object.keys(OTHERS)), choice: fc.nat(5) }) },
);

/** Series of edits that chance is slow to find. */
const FIRST_EDITS = [
  ['content/posts/b.md', { extra: 'category: cat' }, { extra: '' }],
  ['content/tags/ant/_index.md', { extra: 'weight: 1' }, { title: 'zebra' }, { title: 'ant' }, { extra: '' }],
  ['content/by-title/a.md', { extra: 'weight: 1' }, { title: 'zebra' }, { extra: '' }],
  ['content/notes/a.md', { extra: 'permalink: /:year/' }, { title: 'bee # the same' }, { extra: '' }],
].flatMap(([name, ...changes]) => changes.map((change) => [{ name, ...change }]));

function textOf(name, { title, extra, body }) {
  const own = PAGES[name].split('\n').filter((line) => !extra.startsWith(`${line.split(':')[0]}:`));
  return page([title && `title: ${title}`, ...own, extra].filter(Boolean).join('\n'), body);
}

test.each([
  ['a plain site', 1, config(SETTINGS)],
  ['a site with pages from data', 2, config({ ...SETTINGS, future: false, redirects: { '/r/': 'posts/a.md' } }, MAKER)],
  ['a redirect to a heading', 3, config({ ...SETTINGS, redirects: { '/r/': 'posts/a.md#Part' } })],
])('a loader that is told of each edit gives what a new one does: %s', async (name, seed, configText) => {
  const s = site({ 'site.config.ts': configText, 'theme/layouts/list.vm': LIST, 'theme/layouts/plain.vm': 'Plain' });
  const states = Object.fromEntries(
    Object.keys(PAGES).map((file) => [file, { title: 'bee', extra: '', body: 'Text' }]),
  );
  const apply = ({ name: file, choice, ...change }) => {
    const text =
      file in PAGES ? textOf(file, Object.assign(states[file], change)) : OTHERS[file][choice % OTHERS[file].length];
    s.write({ [file]: text ?? '' });
    if (text === undefined) s.remove(file);
    return s.path(file);
  };
  for (const file of [...Object.keys(PAGES), ...Object.keys(OTHERS)]) apply({ name: file, choice: 0 });

  const options = { dir: s.dir, drafts: seed !== 1 };
  const loader = new SiteLoader({ ...options, incremental: true });
  let last = await load(loader);
  const seen = new Set();
  const random = fc.sample(fc.array(edit, { minLength: 1, maxLength: 2 }), { seed, numRuns: 150 });
  for (const edits of [...FIRST_EDITS, ...random]) {
    const next = await load(loader, edits.map(apply));
    expect(next.result, JSON.stringify(edits)).toEqual((await load(new SiteLoader(options))).result);
    seen.add(next.routes === last.routes ? 'routes kept' : next.model === last.model ? 'model kept' : 'nothing kept');
    last = next;
  }
  expect([...seen].sort()).toEqual([
    'model kept',
    'nothing kept',
    ...(name.includes('heading') ? [] : ['routes kept']),
  ]);
});

test.each([
  ['a body', { 'content/a.md': page('title: A\ndate: 2024-01-01', 'New') }],
  ['a title', { 'content/a.md': page('title: Z\ndate: 2024-01-01') }],
  ['a template', { 'theme/layouts/page.vm': 'New' }],
  ['a macro', { 'theme/VM_global_library.vm': '#macro(m)#end' }],
  ['data', { 'data/d.json': '1' }],
])('the model and the routes are kept over an edit to %s', async (_, files) => {
  const s = site({ 'content/a.md': page('title: A\ndate: 2024-01-01'), 'content/b.md': page('date: 2024-01-02') });
  const loader = new SiteLoader({ dir: s.dir, incremental: true });
  const before = await load(loader);
  s.write(files);
  expect((await load(loader, Object.keys(files).map(s.path))).routes).toBe(before.routes);
});

test('an edit that came while the config was broken is read once it is mended', async () => {
  const s = site({ 'content/a.md': 'Old' });
  const loader = new SiteLoader({ dir: s.dir, incremental: true });
  await load(loader);
  s.write({ 'content/a.md': 'New', 'theme/theme.json': '{' });
  expect((await load(loader, [s.path('content/a.md'), s.path('theme/theme.json')])).model).toBeUndefined();
  s.remove('theme/theme.json');
  expect((await load(loader, [s.path('theme/theme.json')])).result.answers).toContainEqual(['/a/', '[A]<p>New</p>\n']);
});

test.each([
  ['an edit', (s) => s.write({ 'content/a.md': 'New' }), true],
  ['a new page', (s) => s.write({ 'content/deep/b.md': '' }), true],
  ['a new picture', (s) => s.write({ 'content/b.png': '' }), true],
  ['a removed page', (s) => s.remove('content/a.md'), true],
  ["an editor's backup", (s) => s.write({ 'content/a.md~': '' }), false],
])('%s that nobody reported is a missed change or not', async (_, change, isMissed) => {
  const s = site({ 'content/a.md': 'Old' });
  const loader = new SiteLoader({ dir: s.dir, incremental: true });
  await load(loader);
  expect(await loader.hasMissedChanges(() => false)).toBe(false);
  change(s);
  await load(loader, []);
  expect(await loader.hasMissedChanges(() => false)).toBe(isMissed);
});
