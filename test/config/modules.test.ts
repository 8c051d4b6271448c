// These run the command, so that packages are loaded by Node itself and not by the test runner.
import { chmodSync, readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTree, vsite } from '../support/site.js';
import { type Files, tempFolder } from '../support/temp-folder.js';
import { type Links, titled, titleSite } from './support.js';

const OK = "export const title = 'ok';";
const OK_TS = "export const title: string = 'ok';";
const COUNTER = 'export let count = 0; export const next = () => ++count;';
const json = JSON.stringify;

/** Each module imports the three before it, so a loader that embeds imports needs exponential space. */
const MANY = Object.fromEntries(
  Array.from({ length: 60 }, (_, index) => {
    const imports = [1, 2, 3].filter((back) => back <= index).map((back) => `import './m${index - back}.js';`);
    return [`m${index}.ts`, `${imports.join('\n')}\n${OK_TS}`];
  }),
);

const CASES: [name: string, code: string, files?: Files, links?: Links][] = [
  ['many modules', "import { title } from './m59';", MANY],
  ['an index file', "import { title } from './lib';", { 'lib/index.ts': OK_TS }],
  ['TypeScript before JavaScript', "import { title } from './a';", { 'a.ts': OK_TS, 'a.js': '' }],
  ['a name from JSON', "import { title } from './a.json';", { 'a.json': '\uFEFF{ "title": "ok", "a-b": 1 }' }],
  [
    'JSON with attributes',
    `import all, { o } from './a.json' with { type: 'json' };
    const again = await import('./a.json', { with: { type: 'json' } });
    const title = again.o === o && o + all.default;`,
    { 'a.json': '{ "o": "o", "default": "k" }' },
  ],
  ['a name from CommonJS', "import { title } from './a.cjs';", { 'a.cjs': "module.exports = { a: 1, title: 'ok' };" }],
  [
    'all of module.exports as the default',
    "import a, { k } from './a.js'; const title = a.default + k;",
    {
      'a.js': "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'o'; exports.k = 'k';",
    },
  ],
  [
    'CommonJS that is not strict',
    "import { title } from './all.js';",
    { 'all.js': "export * from './a.cjs';", 'a.cjs': "#!/bin/node\nword = 'ok'; this.title = word; return;" },
  ],
  ['export = in .cts', "import title from './a.cjs';", { 'a.cts': "const a: string = 'ok'; export = a;" }],
  [
    'require of JSON, TypeScript and a computed name',
    "const name = 'o'; const title = require('./words/' + name) + require('./k').k;",
    { 'words/o.json': '"o"', 'k.ts': "export const k: string = 'k';" },
  ],
  [
    'CommonJS modules that require each other',
    "import { title } from './a.cjs';",
    {
      'a.cjs': "exports.o = 'o'; exports.title = require('./b.cjs');",
      'b.cjs': "module.exports = require('./a.cjs').o + 'k';",
    },
  ],
  [
    '__dirname, __filename and import.meta of each file',
    "import { title } from './lib/a.ts';",
    {
      'lib/word.txt': 'ok',
      'lib/a.ts': `import { readFileSync } from 'node:fs';
        const { url, dirname, filename } = import.meta;
        const places = [__dirname + '/word.txt', dirname + '/word.txt', new URL('word.txt', url),
          new URL(import.meta.resolve('./word.txt')), require.resolve('./word.txt')];
        export const title = filename === __filename && [...new Set(places.map((at) => readFileSync(at, 'utf8')))];`,
    },
  ],
  [
    'a require and a __dirname of its own',
    `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url), __dirname = 'k';
    const title = require('./o.json') + __dirname;`,
    { 'o.json': '"o"' },
  ],
  [
    'text that looks like code',
    `import './a.js'; const text = "import('x') import.meta.url require('y')";
    const title = text.length === 40 && text.startsWith('imp') && 'ok';`,
    { 'a.js': '' },
  ],
  [
    '#imports',
    "import { o } from '#lib/o.js'; import { k } from '#k'; const title = o + k;",
    {
      'package.json': json({ imports: { '#lib/*': './lib/*', '#k': { browser: './no.js', node: './k.ts' } } }),
      'lib/o.ts': "export const o = 'o';",
      'k.ts': "export const k = 'k';",
    },
  ],
  [
    'paths of an extended tsconfig.json',
    "import { title } from '@/a.js';",
    {
      'tsconfig.json': '\uFEFF{ // Shared.\n "extends": "./base/tsconfig", }',
      'base/tsconfig.json': json({ compilerOptions: { paths: { '@/*': ['../none/*', '../lib/*'] } } }),
      'lib/a.ts': OK_TS,
    },
  ],
  [
    'baseUrl',
    "import { title } from 'lib/a';",
    { 'tsconfig.json': json({ compilerOptions: { baseUrl: 'src' } }), 'src/lib/a.ts': OK_TS },
  ],
  [
    'a package whose paths lead to its types',
    "import { title } from 'chart.js';",
    {
      'tsconfig.json': json({ compilerOptions: { paths: { '*': ['./types/*'] } } }),
      'types/chart.ts': '',
      'node_modules/chart.js/index.js': "exports.title = 'ok';",
      'node_modules/chart.js/index.ts': '',
    },
  ],
  ['a broken tsconfig.json that is not needed', "import { title } from './a';", { 'tsconfig.json': '{', 'a.ts': OK }],
  [
    'a workspace package in TypeScript',
    "import { title } from '@my/words';",
    {
      '../words/package.json': json({ exports: './src/index.ts' }),
      '../words/src/index.ts': "export { title } from 'dependency';",
      '../words/node_modules/dependency/package.json': json({ exports: { require: './no.js', import: './a.mjs' } }),
      '../words/node_modules/dependency/a.mjs': OK,
    },
    { 'node_modules/@my/words': '../../../words' },
  ],
  [
    'an installed package in TypeScript',
    "import { title } from 'theme/theme.config.ts';",
    { 'node_modules/theme/theme.config.ts': "export * from './a.js';", 'node_modules/theme/a.ts': OK_TS },
  ],
  [
    'local modules and packages in the order of their imports',
    "import './o.ts'; import 'k'; import { title } from './read.cjs';",
    {
      'o.ts': "await new Promise(setImmediate); globalThis.word = 'o'; export {};",
      'node_modules/k/index.js': "globalThis.word += 'k';",
      'read.cjs': 'exports.title = word;',
    },
  ],
  ['a computed import()', "const name = 'a'; const { title } = await import(`./l/${name}.ts`);", { 'l/a.ts': OK_TS }],
  [
    'import() of a URL with a query',
    "const { title } = await import(new URL('./a.ts?v=1', import.meta.url));",
    { 'a.ts': OK_TS },
  ],
  [
    'optional imports',
    `if (process.env.NEVER_SET) await import('./broken.js');
    const codes = await Promise.all([import('./none.js'), import('none')].map((it) => it.catch(({ code }) => code)));
    try { require('none'); } catch ({ code }) { codes.push(code); }
    const title = codes.join() === 'ERR_MODULE_NOT_FOUND,ERR_MODULE_NOT_FOUND,MODULE_NOT_FOUND' && 'ok';`,
    { 'broken.js': '{{' },
  ],
  [
    'one instance of a module, however it is imported',
    `import { next } from './counter.js'; next();
    const { read } = await import('./a.js'); next();
    const title = read() === 2 && (await import('./counter.js')).count === 2 && 'ok';`,
    { 'counter.js': COUNTER, 'a.js': "import { count } from './counter.js'; export const read = () => count;" },
  ],
  [
    'nested imports through one helper',
    "import { load } from './load.js'; const { title } = await load('./a.js');",
    {
      'load.js': 'export const load = (name) => import(name);',
      'a.js': "import { load } from './load.js'; export const { title } = await load('./b.js');",
      'b.js': OK,
    },
  ],
  [
    'modules that import each other',
    "import { title } from './a.ts'; export function k() { return 'k'; }",
    {
      'a.ts': "import { word } from './b.ts'; export function o() { return 'o'; } export const title = word;",
      'b.ts': "import { o } from './a.ts'; import { k } from './site.config.ts'; export const word = o() + k();",
    },
  ],
  [
    'a circle through import()',
    "export const o = 'o'; const { title } = await import('./a.js');",
    { 'a.js': "import { o } from './site.config.js'; export const title = o + 'k';" },
  ],
  [
    'enums, namespaces and exported types',
    "import { A, B, type T } from './all'; const title: T = A.O + B.k;",
    {
      'all.ts': "export { A, B, T } from './a';",
      'a.ts': "export const enum A { O = 'o' } export namespace B { export const k = 'k'; } export type T = string;",
    },
  ],
  [
    'vsite, which is not installed',
    `import { defineConfig } from 'vsite'; import { Engine } from 'vsite/vtl';
    const title = new Engine().renderString('$title', require('vsite').defineConfig(defineConfig({ title: 'ok' })));`,
  ],
  [
    'odd characters in names',
    "import { o } from './ä #1/100%.ts'; import { k } from './%C3%A4%20%231/k.ts'; const title = o + k;",
    { 'ä #1/100%.ts': "export const o = 'o';", 'ä #1/k.ts': "export const k = 'k';" },
  ],
  [
    'modules in UTF-16 with CRLF',
    "import { o } from './o.ts'; import k from './k.cjs'; const title = o + k;",
    {
      'o.ts': Buffer.from("\uFEFF// ä\r\nexport const o: string = 'o';\r\n", 'utf16le'),
      'k.cjs': Buffer.from("\uFEFFmodule.exports = 'k';\r\n", 'utf16le'),
    },
  ],
  [
    'a linked module, with imports beside its target',
    "import { title } from './a.ts';",
    {
      '../shared/a.ts': "import { word } from './b'; export const title = /shared$/.test(import.meta.dirname) && word;",
      '../shared/b.ts': "export const word = 'ok';",
    },
    { 'a.ts': '../shared/a.ts' },
  ],
  [
    'a linked module, with imports beside the link',
    "import { title } from './a.ts';",
    {
      '../shared/a.ts': "import { word } from './b'; export const title = /site$/.test(import.meta.dirname) && word;",
      'b.ts': "export const word = 'ok';",
    },
    { 'a.ts': '../shared/a.ts' },
  ],
];

function expectOk(s: ReturnType<typeof titleSite>) {
  expect(s.run(['build']).stderr).toBe('');
  expect(s.out('/')).toBe('ok');
}

test.each(CASES)('a config can use %s', (...[, code, files, links]) =>
  expectOk(titleSite({ 'site.config.ts': titled(code), ...files }, links)),
);

test('a config can be a symbolic link', () => {
  const files = { '../shared/config.ts': titled("import { title } from './a';"), '../shared/a.ts': OK_TS };
  expectOk(titleSite({ 'site.config.ts': null, ...files }, { 'site.config.ts': '../shared/config.ts' }));
});

test('pages() can import TypeScript', () => {
  const s = titleSite({
    'site.config.ts': "export default { theme: './theme', pages: async () => (await import('./' + 'a')).pages };",
    'a.ts': "export const pages: object[] = [{ path: 'jug', title: 'Jug' }];",
  });
  expect(s.run(['build']).stderr).toBe('');
  expect(s.out('/jug/')).toBe('[Jug]');
});

test.each(['my site', 'c#', '100%25 (ü) 日本'])('a site in the folder %j loads, and its errors are located', (name) => {
  const s = titleSite({
    'site.config.ts': titled("import { title } from '@/a'; import '#b'; import 'c';"),
    'tsconfig.json': json({ compilerOptions: { paths: { '@/*': ['./*'] } } }),
    'package.json': json({ imports: { '#b': './b.cjs' } }),
    'a.ts': `${OK_TS}\nif (process.env.FAIL) missing;`,
    'b.cjs': '',
    'node_modules/c/index.js': '',
  });
  const dir = s.path(`../${name}`);
  renameSync(s.dir, dir);
  expect(vsite(['build'], dir).stderr).toBe('');
  expect(readTree(join(dir, '_site'))['index.html']).toBe('ok');
  expect(vsite(['build'], dir, { FAIL: '1' }).stderr).toContain('a.ts:2:23');
});

test("nothing is written into the site's folder", () => {
  const s = titleSite({ 'site.config.ts': titled("import { title } from './a';"), 'a.ts': OK_TS });
  const state = () => [readdirSync(s.dir), statSync(s.dir).mtimeMs];
  const before = state();
  const out = join(tempFolder(), 'out');
  chmodSync(s.dir, 0o555);
  const { stderr } = s.run(['build', '--out', out]);
  chmodSync(s.dir, 0o755);
  expect([stderr, readTree(out)['index.html'], state()]).toEqual(['', 'ok', before]);
});

test('a plain config does not need esbuild, and any other says so if it is broken', () => {
  const env = { ESBUILD_BINARY_PATH: process.execPath };
  const plain = "import { defineConfig } from 'vsite';\nexport default defineConfig({ theme: './theme' });";
  expect(titleSite({ 'site.config.ts': plain }).run(['build'], env).stderr).toBe('');
  const typed = titleSite({ 'site.config.ts': titled("const title: string = 'ok';") });
  expect(typed.run(['build'], env).stderr).toContain('The package esbuild is installed but does not work');
});
