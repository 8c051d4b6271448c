import { expect, onTestFinished, test } from 'vitest';
import { check, serve } from '../../src/index.js';
import { config, site } from '../support/site.js';

const LAYOUT = { 'theme/layouts/page.vm': '[$page.title|$!page.sourcePath]$page.content' };
const hrefsOf = (html: string) => Array.from(html.matchAll(/(?:href|src)="([^"]*)"/g), ([, url]) => url);

/** A repository whose manual is in docs/, with a change log at its top and more pages beside its code. */
const repository = (settings = {}) =>
  site({
    ...LAYOUT,
    'site.config.ts': config({
      url: 'https://example.org/kiln/',
      contentDir: 'docs',
      mounts: { 'changes.md': 'CHANGE LOG.md', '/api/': 'src/notes', 'license.txt': 'LICENSE' },
      ...settings,
    }),
    'content/unused.md': '',
    'docs/start.md': '# Start\n\n[a](../CHANGE%20LOG.md#new) [b](changes.md) [c](../src/notes/) [d](../docs/start.md)',
    'CHANGE LOG.md': '# Changes\n\n## New\n\n[a](docs/start.md) [b](LICENSE) [c](src/notes/fire.md)',
    'src/notes/fire.md': '# Fire\n\n![a](cone.svg) [b](../../docs/start.md)',
    'src/notes/cone.svg': '<svg/>',
    LICENSE: 'Free',
  });

test('pages come from contentDir and the mounts, and links are read as the files lie on disk', async () => {
  const s = repository();
  await s.build();
  expect(s.has('/unused/')).toBe(false);
  expect(s.out('/license.txt')).toBe('Free');
  expect(s.out('/start/')).toContain('[Start|docs/start.md]');
  expect(s.out('/changes/')).toContain('[Changes|CHANGE LOG.md]');
  expect(hrefsOf(s.out('/start/'))).toEqual(['/kiln/changes/#new', '/kiln/changes/', '/kiln/api/', '/kiln/start/']);
  expect(hrefsOf(s.out('/changes/'))).toEqual(['/kiln/start/', '/kiln/license.txt', '/kiln/api/fire/']);
  expect(hrefsOf(s.out('/api/fire/'))).toEqual(['/kiln/api/cone.svg', '/kiln/start/']);
  expect((await check({ dir: s.dir })).diagnostics).toEqual([]);
});

test('a link from a mounted page leads to the translation in its language', async () => {
  const s = repository({ languages: { de: {} }, mounts: { 'changes.de.md': 'NEUES.md' } });
  s.write({ 'NEUES.md': '[a](docs/start.md)', 'docs/start.md': '', 'docs/start.de.md': '[a](../NEUES.md)' });
  await s.build();
  expect(hrefsOf(s.out('/de/changes/'))).toEqual(['/kiln/de/start/']);
  expect(hrefsOf(s.out('/de/start/'))).toEqual(['/kiln/de/changes/']);
});

test('the dev server follows changes in both', async () => {
  const s = repository();
  const server = await serve({ dir: s.dir, port: 0 });
  onTestFinished(() => server.close());
  const served = (path: string) => async () => (await fetch(server.url + path)).text();
  s.write({ 'CHANGE LOG.md': 'Glazed', 'docs/more.md': 'Fired' });
  await expect.poll(served('changes/'), { timeout: 30_000 }).toContain('Glazed');
  await expect.poll(served('more/'), { timeout: 30_000 }).toContain('Fired');
});

test('a config among the pages is not published', async () => {
  const s = site({ 'docs/site.config.ts': config({ root: '..', contentDir: 'docs' }), 'docs/a.md': 'A' });
  await s.build({ dir: s.path('docs') });
  expect([s.has('/a/'), s.has('/site.config.ts')]).toEqual([true, false]);
});

test('a link to a file that is not mounted says how to mount it', async () => {
  const s = repository({ mounts: {} });
  s.write({ 'docs/start.md': '[a](../NEWS.md)\n[b](gone.md)', 'NEWS.md': '' });
  await s.reports(
    false,
    /start.md:1: .*outside docs\/.* mounts: \{ 'news.md': 'NEWS.md' \}/,
    /there is no docs\/gone.md/,
  );
});

test.each([
  [{ contentDir: 'dcos' }, /There is no folder .*dcos for "contentDir"/],
  [{ contentDir: '.' }, /cannot hold the site's own folder.* root: '\.\.', contentDir: 'site'/],
  [{ mounts: { all: '..' } }, /cannot hold the site's own folder/],
  [{ mounts: { 'a.md': 'GONE.md' } }, /There is no file or folder .*GONE.md to mount as "a.md"/],
  [{ mounts: { '../a.md': 'LICENSE' } }, /must be a name in the content/],
  [{ mounts: { 'start.md': 'CHANGE LOG.md' } }, /CHANGE LOG.md/],
  [{ outDir: 'docs/out' }, /is within the source folder docs/],
  [{ outDir: 'src/notes/out' }, /is within the source folder src/],
])('%j is refused', async (settings, problem) => {
  const { ok, problems } = await repository(settings).attempt();
  expect(ok).toBe(false);
  expect(problems.filter((text) => !text.includes('The link'))).toEqual([expect.stringMatching(problem)]);
});

test("npm's files beside a config that lies among the pages are not published", async () => {
  const s = site({
    'docs/site.config.ts': config({ root: '..', contentDir: 'docs' }),
    'docs/package.json': '{}',
    'docs/node_modules/x/README.md': 'X',
    'docs/example/package.json': '{}',
  });
  await s.build({ dir: s.path('docs') });
  expect(['/package.json', '/node_modules', '/example/package.json'].map(s.has)).toEqual([false, false, true]);
});

test('so does a link from a mounted page, and one to a file that is no page', async () => {
  const s = repository({ mounts: { 'changes.md': 'CHANGE LOG.md' } });
  s.write({ 'CHANGE LOG.md': '[a](old/1.md)', 'old/1.md': '', 'docs/start.md': '[a](../kiln.py#L2)', 'kiln.py': '' });
  const { diagnostics } = await check({ dir: s.dir });
  expect(diagnostics.map(({ message, hint }) => `${message} ${hint}`)).toEqual([
    expect.stringMatching(/outside docs\/.* make a page of it.* mounts: \{ '1.md': 'old\/1.md' \}/),
    expect.stringMatching(/outside docs\/.* publish it.* mounts: \{ 'kiln.py': 'kiln.py' \}/),
  ]);
});

test('a page is found by its sourcePath', async () => {
  const s = repository();
  s.write({ 'theme/layouts/page.vm': '$site.page($page.sourcePath).title' });
  await s.build();
  expect(['/start/', '/changes/', '/api/fire/'].map(s.out)).toEqual(['Start', 'Changes', 'Fire']);
});

test.each([
  [{ defaults: { nowhere: {} } }, {}, 'A section is a folder of docs/'],
  [{ defaults: { 'docs/glazes': {} } }, {}, 'Did you mean "glazes"?'],
  [{ permalinks: { '/': '/:slug.html' } }, {}, 'directly in docs/'],
  [{}, { 'theme/layouts/page.vm': '$site.menu(["nowhere"]).size()' }, 'a folder of docs/'],
  [{}, { 'docs/a.md': '---\npermalink: /glazes/\n---' }, 'move it to docs/glazes/index.md'],
  [{}, { 'docs/a.md': '---\npermalink: /tags/x/\ntags: x\n---' }, 'in docs/tags/x/_index.md'],
])('with %j and %j, the hint names the content folder', async (settings, files, hint) => {
  const s = site({ 'site.config.ts': config({ contentDir: 'docs', ...settings }), 'docs/glazes/a.md': '', ...files });
  const text = (await s.attempt()).problems.join('\n');
  expect(text).toContain(hint);
  expect(text).not.toContain('content/');
});
