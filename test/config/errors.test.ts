import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { config } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';
import { titleSite } from './support.js';

const importing = (name: string) => `import './${name}';\n${config()}`;

/** The one diagnostic of a failed build, as "file:line:column message hint". */
async function errorOf(files: Files) {
  const s = titleSite(files);
  const { ok, diagnostics } = await s.attempt();
  expect([ok, diagnostics.length]).toEqual([false, 1]);
  const { file, line, column, message, hint = '' } = diagnostics[0]!;
  return `${relative(s.dir, file!)}:${line}:${column} ${message} ${hint.replace(s.path('/'), '')}`;
}

test.each<[name: string, text: string, expected: RegExp, others?: Files]>([
  ['a.ts', "type A = 1;\n\nconst ü: string = 'ü' + missing;", /^a\.ts:3:25 .* missing is not defined/],
  ['a.ts', 'enum A { B }\r\nconst a = import.meta.dirname + missing;', /^a\.ts:2:33 /],
  ['a.ts', "await import('node:os'), missing;", /^a\.ts:1:26 /],
  ['a.ts', "\nJSON.parse('{');", /^a\.ts:2:6 site\.config\.ts could not be run/],
  ['a.ts', "\nconst ü = 'üü' 1;", /^a\.ts:2:16 Syntax error/],
  ['a.cjs', '\n  exports.a = missing;', /^a\.cjs:2:15 .* missing is not defined/],
  ['a.cjs', "require('./b.js');", /^b\.js:2:5 Syntax error/, { 'b.js': '\n1 + ;' }],
  ['a.cjs', "require('./b');", /^b\.ts:3:19 .* missing/, { 'b.ts': 'type A = 1;\n\nconst a: string = missing;' }],
  ['a.cjs', "\nrequire('./none');", /^a\.cjs:2:1 There is no file "\.\/none"/],
  ['a.json', '{\n  "a": 1\n  "b": 2 }', /^a\.json:3:3 Syntax error/],
  ['a.ts', "// ./none\nimport './none';", /^a\.ts:2:8 There is no file "\.\/none"/],
  ['a.ts', "\nawait import('./none');", /^a\.ts:2:7 There is no file "\.\/none"/],
  ['a.ts', "await import('./b');", /^b\.ts:2:8 There is no file/, { 'b.ts': "\nimport './none';" }],
  ['a.ts', "import '@/none';", /^a\.ts:1:8 There is no file "@\/none" to import\. Check "paths"/],
  ['a.ts', "import '#none';", /^a\.ts:1:8 .*#none/, { 'package.json': '{ "imports": {} }' }],
  ['a.ts', "import 'p/b';", /^a\.ts:1:8 .* not exported/, { 'node_modules/p/package.json': '{ "exports": "./a.js" }' }],
  ['a.js', "\nimport { nmae } from './b';", /^a\.js:2:10 .*"nmae"/, { 'b.ts': 'export const name = 1;' }],
  ['a.js', "import { b } from './b.json';", /^a\.js:1:10 .*"b"/, { 'b.json': '{}' }],
  ['a.js', "import { b } from 'node:os';", /^site\.config\.ts:.*'node:os' .* 'b'/],
  ['a.js', "\nimport 'p';", /^site\.config\.ts:.*: No/, { 'node_modules/p/index.js': "throw new Error('No');" }],
])('a mistake in or below %s is located: %j', async (...[name, text, expected, others]) => {
  expect(await errorOf({ 'site.config.ts': importing(name), [name]: text, ...others })).toMatch(expected);
});

const FAILING = 'type A = 1;\n\nexport function fail(): A {\n  throw new Error("No clay");\n}';

test.each([
  ["import { fail } from './a';", 'pages: fail'],
  ['', "pages: async () => (await import('./a')).fail()"],
])('an error in pages() is located: %s %s', async (imports, code) => {
  const error = await errorOf({ 'site.config.ts': imports + config({}, code), 'a.ts': FAILING });
  expect(error).toMatch(/^a\.ts:4:9 pages\(\) failed: No clay/);
});

test.each([
  [`import { fail } from './a';${config({}, 'context: { kiln: { fail } }')}`, 'a.ts:4:9'],
  [config({}, 'context: { kiln: { fail() { throw new Error("No clay"); } } }'), 'site.config.ts:2:35'],
])('an error in a context function names the template and the function: %#', async (text, origin) => {
  const error = await errorOf({ 'site.config.ts': text, 'a.ts': FAILING, 'theme/layouts/page.vm': '$kiln.fail()' });
  expect(error).toMatch(/page\.vm:1:\d+ .*No clay/);
  expect(error).toContain(`It comes from ${origin}.`);
});

test('the import of vsite shifts no column of a plain config', () => {
  const s = titleSite({ 'site.config.ts': "import { defineConfig } from 'vsite'; export default defineConfig(none);" });
  expect(s.run(['build']).stderr).toContain('site.config.ts:1:67');
});
