import { expect, test } from 'vitest';
import { SiteLoader } from '../../src/build/site-loader.js';
import { site } from '../support/site.js';

async function titleFrom(loader: SiteLoader) {
  const messages = [];
  return (await loader.loadConfig(({ message }) => messages.push(message)))?.title ?? messages.join();
}

test.each([
  ['{\n  titel: "x" }', /:2: "titel" is not a config key\. Did you mean "title"\?/],
  ['{ markdown: {\n\n  hilight: true } }', /:3: "markdown\.hilight" is not .* "highlight"/],
  ['{ pageSize: "10" }', /"pageSize" must be a whole number from 1 up, not "10"/],
  ['{ url: "example.org" }', /"url" must be a full address/],
  ['{ timeZone: "Mars/Base" }', /"timeZone" must be a time zone/],
  ['{ permalinks: { posts: "/:yaer/" } }', /"permalinks\.posts" must be a pattern made of :year/],
  ['{ languages: { "../x": {} } }', /must be a language tag/],
  ['{ markdown: { remarkPlugins: ["remark-math"] } }', /must be an imported plugin/],
  ['{ context: { page: 1 } }', /"context\.page" must be another name/],
  ['{ vtl: "gone.properties" }', /There is no file "gone\.properties"/],
  ['{ root: "gone" }', /is not a folder/],
  ['[]', /The config must be an object, not a list/],
  ['{\n title: "x" "y" }', /:2: Syntax error/],
  ['{\n\n title: missing.name }', /:3: site\.config\.ts could not be run: missing is not defined/],
])('export default %j is a clear error', (value, pattern) =>
  site({ 'site.config.ts': `export default ${value};` }).reports(false, pattern),
);

test.each([
  ['export const title = 1;', /no default export/],
  ['import x from "./gone.js"; export default x;', /:1: There is no file "\.\/gone\.js"/],
  ['import x from "not-installed/sub"; export default x;', /npm install not-installed$/],
])('%j is a clear error', (code, pattern) => site({ 'site.config.ts': code }).reports(false, pattern));

test('all faulty keys are reported at once', () =>
  site({ 'site.config.ts': 'export default { feeds: "no", colour: 1 };' }).reports(false, /"feeds"/, /"colour"/));

test.each([
  [
    'lib/t.ts',
    'import { t } from "./lib/t.js"',
    (v: string) => `enum E { A = "${v}" }; export const t: string = await E.A;`,
  ],
  ['t.mjs', 'import { t } from "./t.mjs"', (v: string) => `export const t = "${v}";`],
  ['t.ts', 'const { t } = await import("./t")', (v: string) => `export const t = "${v}";`],
  ['t.json', 'import t from "./t.json" with { type: "json" }', (v: string) => `"${v}"`],
  ['t.cjs', 'import t from "./t.cjs"', (v: string) => `module.exports = "${v}";`],
  ['required.json', 'import t from "./outer.cjs"', (v: string) => `"${v}"`],
])('a change in the imported %s is seen by the next load', async (name, statement, text) => {
  const s = site({
    'site.config.ts': `${statement};\nexport default { title: t };`,
    'outer.cjs': 'module.exports = require("./required.json");',
    [name]: text('one'),
  });
  const loader = new SiteLoader({ dir: s.dir });
  expect(await titleFrom(loader)).toBe('one');
  s.write({ [name]: text('two') });
  expect(await titleFrom(loader)).toBe('two');
  expect(loader.inputs).toContain(s.path(name));
});

test.each([
  ['site.config.js', 'module.exports = { title: "site" };'],
  ['site.config.mjs', 'import { basename } from "node:path"; export default { title: basename(import.meta.dirname) };'],
  ['site.config.ts', 'import type { X } from "none"; import t from "pkg"; export default { title: t } satisfies X;'],
  ['site.config.ts', Buffer.from('\uFEFFexport default {\r\n title: "site" };', 'utf16le')],
  ['site.config.ts', 'const same = (x) => x; export default { title: same<string>("site") };'],
  ['content/a.md', 'With no config, the title is the name of the folder.'],
])('%s loads: %#', async (name, text) => {
  const s = site({
    'site.config.ts': null,
    [name]: text,
    'node_modules/pkg/package.json': '{ "exports": { "import": "./i.mjs" } }',
    'node_modules/pkg/i.mjs': 'export default "site";',
  });
  expect(await titleFrom(new SiteLoader({ dir: s.dir }))).toBe('site');
});

test('root and outDir move the site and its output', async () => {
  const s = site({
    'site.config.ts': 'export default { root: "www", outDir: "../public", theme: "./theme" };',
    'www/content/a.md': '',
  });
  expect((await s.build()).outDir).toBe(s.path('public'));
});
