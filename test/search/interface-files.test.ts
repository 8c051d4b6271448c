import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { serving } from '../server/support.js';
import { built, config } from '../support/site.js';

const SOME = ['pagefind-highlight.js', 'pagefind-modular-ui.js', 'pagefind-ui.css', 'pagefind-ui.js'];

test.each([
  ['nothing', { 'theme/assets/a.css': '.pagefind-ui__result { color: red }' }, []],
  [
    'a layout',
    { 'theme/layouts/list.vm': `<script src="$site.link('/pagefind/pagefind-ui.js')"></script>` },
    ['pagefind-ui.js'],
  ],
  ['a script', { 'theme/assets/a.js': 'import(base + "pagefind-highlight.js")' }, ['pagefind-highlight.js']],
  ['a style sheet', { 'static/a.css': '@import "pagefind/pagefind-ui.css";' }, ['pagefind-ui.css']],
  ['a computed name', { 'static/a.html': '<script>load(`pagefind-ui.${kind}`)</script>' }, SOME.slice(2)],
])("Pagefind's interface is published as far as %s names it", async (_, files, wanted) => {
  const settings = config({ search: true, url: 'https://example.org/base/' });
  const s = await built({ 'site.config.ts': settings, 'content/a.md': 'Text', ...files });
  const published = readdirSync(s.path('_site/pagefind'));
  expect(published.filter((name) => /-ui\.|highlight/.test(name)).sort()).toEqual(wanted);
  expect(published).toEqual(expect.arrayContaining(['pagefind.js', 'pagefind-worker.js', 'pagefind-entry.json']));
  expect((await check({ dir: s.dir })).diagnostics).toEqual([]);
  const { get } = await serving({ dir: s.dir });
  for (const name of SOME) expect((await get(`/base/pagefind/${name}`)).status).toBe(wanted.includes(name) ? 200 : 404);
});
