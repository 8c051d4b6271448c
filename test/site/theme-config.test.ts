import { expect, test } from 'vitest';
import { served } from '../server/support.js';
import { built, config, page, site } from '../support/site.js';

const appending = (text: string) => `() => (tree) => void tree.children.push({ type: 'text', value: '${text}' })`;
const layer = (name: string, more = '') =>
  `export default { taxonomies: ['${name}'], context: { who: '${name}', ${name}: 1 }, markdown: { rehypePlugins: [${appending(name)}], ${more} },
    pages: () => [{ path: 'made', title: '${name}' }, { path: '${name}' }, { path: 'a', title: 'Made' }] };`;

test('lists join from the lowest layer up, and the site wins over all', async () => {
  const s = await built({
    'site.config.ts': config(
      { theme: 'mid' },
      `taxonomies: ['own'], context: { low: 2 }, markdown: { highlight: true, rehypePlugins: [${appending('site')}] }`,
    ),
    'themes/mid/theme.json': '{ "extends": "low" }',
    'themes/mid/theme.config.ts': layer('mid', 'highlight: false'),
    'node_modules/low/theme.config.js': layer('low', 'math: true'),
    'theme/layouts/page.vm': '$page.title $who $low $mid $page.terms.keySet() $page.content',
    'content/a.md': page('title: A', '$x$\n\n```js\nconst a\n```'),
  });
  expect(s.out('/a/')).toMatch(/^A mid 2 1 \[low, mid, own\] <p><math[^]*class="token[^]*lowmidsite\s*$/);
  expect([s.out('/made/'), s.has('/low/'), s.has('/mid/')]).toEqual([expect.stringMatching(/^mid /), true, true]);
});

test('a package may have TypeScript that imports its own modules and vsite', () => {
  const s = site({
    'site.config.ts': config({ theme: 'look' }),
    'node_modules/look/package.json': '{ "name": "look", "type": "module" }',
    'node_modules/look/theme.config.ts':
      "import { defineTheme } from 'vsite';\nimport { h } from './lib/h.js';\nexport default defineTheme({ context: { h, n: Promise.resolve(2) } });",
    'node_modules/look/lib/h.ts': 'export const h = { loud: (page: { mood: string }) => page.mood.toUpperCase() };',
    'theme/layouts/page.vm': '$h.loud($page)$n',
    'content/a.md': page('mood: glad'),
  });
  expect([s.run(['check']).status, s.run(['build']).status, s.out('/a/')]).toEqual([0, 0, 'GLAD2']);
  s.write({ 'content/a.md': '' });
  expect(s.run(['build']).stderr).toMatch(/page\.vm:1[^]*It comes from .*lib\/h\.ts:1/);
});

test.each([
  [
    'export default {\n  params: {} };',
    /theme\.config\.ts:2: "params" is not a config key\. It belongs in theme\.json/,
  ],
  ["export default {\n  url: 'x' };", /Only the site's own config can set it/],
  ['export default {\n  context: { page: 1 } };', /theme\.config\.ts:2: .*another name/],
  ['\nthrow new Error("No");\nexport default {};', /theme\.config\.ts:2: .*No/],
  ['export const a = 1;', /no default export/],
  ['export default {\n  pages: () => 1 };', /theme\.config\.ts:2: pages\(\) must return a list/],
])('%j is an error', async (text, problem) => {
  await site({ 'theme/theme.config.ts': text }).reports(false, problem);
});

test('a key of theme.json that is code says where it belongs', async () => {
  await site({ 'theme/theme.json': '{\n"taxonomies": ["series"] }' }).reports(
    true,
    /theme\.json:2: .*belongs in theme\.config\.ts/,
  );
});

test('serve follows the file as it comes, changes, breaks and goes, and hooks likewise', async () => {
  const s = await served({
    'theme/layouts/page.vm': '$!n$page.content',
    'content/a.md': '## H',
    'lib/n.js': 'export default 1;',
  });
  const steps = [
    [{ 'theme/theme.config.js': "import n from '../lib/n.js';\nexport default { context: { n } };" }, /^200 1<h2/],
    [{ 'lib/n.js': 'export default 2;' }, /^200 2<h2/],
    [{ 'lib/n.js': 'export default (' }, /^500/],
    [{ 'lib/n.js': 'export default 3;', 'theme/hooks/heading.vm': '$heading.id' }, /^200 3h/],
  ] as const;
  for (const [files, expected] of steps) {
    s.write(files);
    await s.until('/a/', expected);
  }
  s.remove('theme/theme.config.js');
  s.remove('theme/hooks');
  await s.until('/a/', /^200 <h2/);
});
