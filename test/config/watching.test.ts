import { rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SiteLoader } from '../../src/build/site-loader.js';
import { eventually, serving, started } from '../server/support.js';
import { config } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';
import { type Links, titled, titleSite } from './support.js';

const exporting = (title: string) => `export const title = '${title}';`;
const paths = (target: string) => JSON.stringify({ compilerOptions: { paths: { '@/a': [target] } } });
const BOTH = { 'one.ts': exporting('one'), 'two.ts': exporting('two') };
const optional = (name: string) => `const { title } = await import('${name}').catch(() => ({ title: 'one' }));`;

test.each<[name: string, code: string, before: Files, after: Files, links?: Links]>([
  [
    'the imports of package.json',
    "import { title } from '#a';",
    { ...BOTH, 'package.json': '{ "imports": { "#a": "./one.ts" } }' },
    { 'package.json': '{ "imports": { "#a": "./two.ts" } }' },
  ],
  [
    'an extended tsconfig.json',
    "import { title } from '@/a';",
    { ...BOTH, 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': paths('./one.ts') },
    { 'base.json': paths('./two.ts') },
  ],
  ['a new tsconfig.json', optional('@/a'), BOTH, { 'tsconfig.json': paths('./two.ts') }],
  ['a repaired tsconfig.json', optional('@/a'), { ...BOTH, 'tsconfig.json': '{' }, { 'tsconfig.json': paths('./two') }],
  ['a new optional module', optional('./lib/a.js'), {}, { 'lib/a.ts': exporting('two') }],
  ['a new optional folder', optional('./lib'), {}, { 'lib/index.ts': exporting('two') }],
  ['a repaired optional module', optional('./a.js'), { 'a.js': '{' }, { 'a.js': exporting('two') }],
  ['a file that wins', "import { title } from './a';", { 'a.js': exporting('one') }, { 'a.ts': exporting('two') }],
  [
    'a file that is required by a computed name',
    "import { createRequire } from 'node:module'; const title = createRequire(import.meta.url)('./a.cjs');",
    { 'a.cjs': "module.exports = require('./' + 'b');", 'b.json': '"one"' },
    { 'b.json': '"two"' },
  ],
  [
    'a workspace package',
    "import { title } from 'words';",
    { '../words/package.json': '{ "main": "a.js" }', '../words/a.js': exporting('one') },
    { '../words/a.js': exporting('two') },
    { 'node_modules/words': '../../words' },
  ],
  [
    'the exports of a workspace package',
    "import { title } from 'w';",
    { '../w/package.json': '{ "exports": "./a.js" }', '../w/a.js': exporting('one'), '../w/b.js': exporting('two') },
    { '../w/package.json': '{ "exports": "./b.js" }' },
    { 'node_modules/w': '../../w' },
  ],
  [
    'the target of a link',
    "import { title } from './a.ts';",
    { '../a.ts': exporting('one') },
    { '../a.ts': exporting('two') },
    { 'a.ts': '../a.ts' },
  ],
])('serve follows %s', async (...[, code, before, after, links]) => {
  const s = titleSite({ 'site.config.ts': titled(code), ...before }, links);
  const { read, until } = await serving({ dir: s.dir });
  expect(await read('/')).toBe('200 one');
  s.write(after);
  await until('/', '200 two');
});

test('serve follows a link that is pointed elsewhere', async () => {
  const s = titleSite({ 'site.config.ts': titled("import { title } from './a.ts';"), ...BOTH }, { 'a.ts': 'one.ts' });
  const { read, until } = await serving({ dir: s.dir });
  expect(await read('/')).toBe('200 one');
  rmSync(s.path('a.ts'));
  symlinkSync('two.ts', s.path('a.ts'));
  await until('/', '200 two');
});

test.each([
  ['pages()', "pages: async () => [{ path: 'late', title: (await import('./a.js')).title }]", '$page.title'],
  ['a template', "pages: () => [{ path: 'late' }], context: { a: { b: () => require('./a.js').title } }", '$a.b()'],
])('serve follows a module that %s loads', async (_, code, layout) => {
  const s = titleSite({
    'site.config.ts': config({}, code),
    'a.ts': exporting('one'),
    'theme/layouts/page.vm': layout,
  });
  const { until } = await serving({ dir: s.dir });
  for (const title of ['one', 'two', 'three']) {
    s.write({ 'a.ts': exporting(title) });
    await until('/late/', `200 ${title}`);
  }
});

test('an unchanged config does not run again', async () => {
  const s = titleSite({ 'site.config.ts': titled(`import './one.js';\n${optional('none')}`), ...BOTH });
  const loader = new SiteLoader({ dir: s.dir });
  const first = await loader.loadConfig(expect.unreachable);
  expect(first?.title).toBe('one');
  expect(await loader.loadConfig(expect.unreachable)).toBe(first);
});

test.each<[Files, RegExp]>([
  [{ 'site.config.ts': null, 'vsite.config.ts': '' }, /not read as the config/],
  [{ 'site.config.ts': Buffer.from(config({ title: 'Café' }), 'latin1') }, /not UTF-8/],
])("serve and --watch show the config's faults: %#", async (files, pattern) => {
  const s = titleSite(files);
  const { told } = await serving({ dir: s.dir });
  await eventually(() => told.map(({ message }) => message)).toEqual([expect.stringMatching(pattern)]);
  await started(['build', '--watch'], s.dir).says(pattern);
});
