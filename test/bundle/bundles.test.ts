import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { config, readTree, site } from '../support/site.js';
import { bundling, urlsIn } from './support.js';

const published = (s) =>
  Object.keys(readTree(s.path('_site/assets'))).map((name) => name.replace(/-[A-Z\d]{8}\./, '-#.'));

test('the compiled files have hashes, their sources stay back, and other assets stay', async () => {
  const s = bundling(['css/site.scss', 'js/app.ts'], {
    'theme/assets/css/site.scss':
      '@use "parts";\n.a { .b { background: url("../img/a b.png?v=1#x"), url(/logo.png), url(#f), url(https://example.com/c.png) } }',
    'theme/assets/css/parts/_index.sass': '.c\n  background: url(dot.svg)',
    'theme/assets/css/parts/dot.svg': '<svg/>',
    'theme/assets/css/plain.css': '.d { color: red }',
    'theme/assets/img/a b.png': 'picture',
    'theme/assets/js/app.ts': "import url from '../img/a b.png';\nconst text: string = url;\nlog(text);",
    'static/logo.png': '',
  });
  await s.build();
  expect(published(s)).toEqual([
    'css/parts/dot.svg',
    'css/plain.css',
    'css/site-#.css',
    'files/a b-#.png',
    'files/dot-#.svg',
    'img/a b.png',
    'js/app-#.js',
  ]);
  const [dot, picture, ...others] = urlsIn(s.compiled());
  expect([s.read(dot), s.read(picture), ...others]).toEqual([
    '<svg/>',
    'picture',
    '/b/logo.png',
    '#f',
    'https://example.com/c.png',
  ]);
  const globals = { log: (url: string) => expect(s.read(url, '/b/a/')).toBe('picture') };
  runInNewContext(s.compiled(1), globals);
  expect(Object.keys(globals)).toEqual(['log']);
  expect(s.compiled() + s.compiled(1)).not.toContain('sourceMappingURL');
  expect((await check({ dir: s.dir })).diagnostics).toEqual([]);
});

test('the same sources give the same files, in any folder and however they are saved', async () => {
  const files = {
    'a.scss': '@use "b";\n.a::after { content: "é" }\n',
    'b.css': '.b { top: 0 }\n',
    'c.ts': 'log(`é\n`);\n',
  };
  const ways = [
    (text: string) => text,
    (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  ];
  const trees = [];
  for (const save of ways) {
    const s = bundling(
      ['a.scss', 'c.ts'],
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`theme/assets/${name}`, save(text)])),
    );
    await s.build();
    trees.push([s.urls(), s.compiled(), s.compiled(1)]);
  }
  expect(trees.slice(1)).toEqual([trees[0], trees[0]]);
});

test('imports see the layers, and super: those below', async () => {
  const s = bundling(['a.scss', 'b.css', 'c.ts'], {
    'site.config.ts': config({ url: 'https://example.org/b/', theme: 'base' }),
    'theme/theme.json': null,
    'themes/base/theme.json': '{ "bundle": ["a.scss", "b.css", "c.ts"] }',
    'themes/base/assets/a.scss': '@use "colours";\na { color: colours.$ink }',
    'themes/base/assets/_colours.scss': '$ink: red;',
    'themes/base/assets/b.css': 'b { background: url(dot.png) }',
    'themes/base/assets/dot.png': 'base',
    'themes/base/assets/c.ts': "import { word } from './word.js';\nlog(word);",
    'themes/base/assets/word.ts': "export const word = 'base';",
    'theme/assets/a.scss': '@use "super:a";\ni { top: 0 }',
    'theme/assets/_colours.scss': '$ink: tan;',
    'theme/assets/b.css': '@import "super:b.css";',
    'theme/assets/dot.png': 'site',
    'theme/assets/word.ts': "import { word as below } from 'super:word';\nexport const word = `${below}+site`;",
  });
  await s.build();
  expect([s.compiled().trim(), s.read(urlsIn(s.compiled(1))[0])]).toEqual(['a{color:tan}i{top:0}', 'site']);
  expect(runInNewContext(`let said; const log = (it) => (said = it); ${s.compiled(2)}; said`)).toBe('base+site');
});

describe('with real packages', () => {
  test.each([
    ['a.css', '@import "@fontsource/inter/latin-400.css";'],
    ['a.css', '@import "@fontsource/inter";'],
    ['a.scss', '@use "@fontsource/inter/latin-400.css";'],
    ['a.scss', '@use "pkg:@fontsource/inter";'],
  ])('a font is published from %s: %s', async (name, text) => {
    const s = bundling([name], { [`theme/assets/${name}`]: text }, ['@fontsource/inter']);
    await s.build();
    expect(s.read(urlsIn(s.compiled())[0])).toMatch(/^wOF2/);
  });

  test('TypeScript imports a package, and loads another only when asked', async () => {
    const s = bundling(
      ['a.ts', 'b.ts'],
      {
        'theme/assets/a.ts': "import { slug } from 'github-slugger';\nlog(slug('A B'));",
        'theme/assets/b.ts': "onclick = () => import('github-slugger');",
      },
      ['github-slugger'],
    );
    await s.build();
    expect(runInNewContext(`let said; const log = (it) => (said = it); ${s.compiled()}; said`)).toBe('a-b');
    expect(s.read(/import\("(\/b\/assets\/chunks\/.*?)"\)/.exec(s.compiled(1))![1])).toContain('toLowerCase');
  });

  const TAILWIND = ['postcss', 'tailwindcss', '@tailwindcss/postcss'];

  test.each([
    ['postcss.config.mjs', "export default { plugins: { '@tailwindcss/postcss': {} } };"],
    ['.postcssrc.json', '{ "plugins": ["@tailwindcss/postcss"] }'],
    [
      'node_modules/look/postcss.config.cjs',
      "module.exports = () => ({ plugins: [require('@tailwindcss/postcss')] });",
    ],
  ])('Tailwind from %s sees the classes of all templates, and only those', (name, text) => {
    const s = bundling(
      ['a.css'],
      {
        'site.config.ts': config({ url: 'https://example.org/b/', theme: 'look' }),
        [name]: text,
        'node_modules/look/partials/p.vm': `<p class="#if($a)p-1#{else}p-2#end md:w-1/2#if($b) bg-[#abc]#end w-(--x)$!more" title="it's (a[0">#m("m-3")`,
        'node_modules/look/assets/a.css': '@import "tailwindcss";\n@import "./own.css";',
        'node_modules/look/assets/own.css': '.own { @apply p-7 }',
        'theme/assets/own.css': '.own { @apply p-8 }',
        'theme/partials/q.vm': '#if($a)p-3#else p-4#end',
        'content/b.md': '<p class="p-5">',
      },
      TAILWIND,
    );
    const classes = () => {
      expect(s.run(['build', '--strict'])).toMatchObject({ status: 0, stderr: '' });
      return Array.from(s.compiled().matchAll(/\.((?:md\\:)?(?:p|m|w|bg)-[^{]+)\{/g), ([, name]) =>
        name.replaceAll('\\', ''),
      ).sort();
    };
    const all = ['bg-[#abc]', 'm-3', 'md:w-1/2', 'p-1', 'p-2', 'p-3', 'p-4', 'p-5', 'w-(--x)'];
    expect(classes()).toEqual(expect.arrayContaining(all));
    expect(s.compiled()).toMatch(/\.own\{padding:calc\(var\(--spacing\) ?\* ?8\)/);
    s.write({ 'content/b.md': '', '_site/old.html': '<p class="p-5">' });
    expect(classes()).not.toContain('p-5');
    s.write({ 'theme/assets/own.css': '.own {\n  @apply p-none }' });
    expect(s.run(['build']).stderr).toMatch(/^theme\/assets\/own\.css:2:10: error: .*p-none/);
  });
});

describe('faults have the place of the source', () => {
  test.each([
    [
      'a.scss',
      { 'a.scss': '@use "b";', '_b.scss': '\na { top: $nope }' },
      /^error theme\/assets\/_b\.scss:2: Sass: Undefined variable/,
    ],
    ['a.scss', { 'a.scss': '\n@use "gone";' }, /a\.scss:2: Sass: Can't find stylesheet/],
    [
      'a.scss',
      { 'a.scss': '@use "b";', '_b.scss': '// One\n\na {\n  background: url(dto.png) }', 'dot.png': '' },
      /_b\.scss:4: There is no file "dto\.png"\. Did you mean "dot\.png"/,
    ],
    ['a.ts', { 'a.ts': "import './b';", 'b.ts': '\nconst é = ;' }, /b\.ts:2: Unexpected ";"/],
    ['a.ts', { 'a.ts': "\nimport '@kiln/log/a';" }, /a\.ts:2: .*npm install @kiln\/log$/],
    [
      'a.ts',
      { 'a.ts': "\nimport { b } from './b';\nb();", 'b.ts': 'export const c = 1;' },
      /a\.ts:2: No matching export/,
    ],
    ['assets/a.ts', { 'a.ts': '' }, /theme\.json:3: No theme layer has the asset.*write "a\.ts"/],
    ['../theme.json', {}, /theme\.json:3: No theme layer/],
    ['a.png', { 'a.png': '' }, /theme\.json:3: "a\.png" cannot be bundled/],
  ])('%s with %j', async (name, files, problem) => {
    const assets = Object.entries(files).map(([file, text]) => [`theme/assets/${file}`, text]);
    await bundling([name], Object.fromEntries(assets)).reports(false, problem);
  });

  test.each([
    ['a.scss', '\n@warn "Careful";', /^warning theme\/assets\/a\.scss:?2?: Sass: Careful/],
    ['a.css', 'a {\n  colro: red }', /^warning theme\/assets\/a\.css:2: "colro" is not a known CSS property/],
    ['a.css', 'a { @apply p-1; }', /a\.css uses Tailwind, which has not run on it.*postcss\.config\.js/],
    ['a.js', "import './b.css';", /a\.js imports styles, which no page will load/],
  ])('and so have the warnings of %s', async (name, text, problem) => {
    await bundling([name], { [`theme/assets/${name}`]: text, 'theme/assets/b.css': 'b{top:0}' }).reports(true, problem);
  });

  test.each([
    ['@tailwind utilities;', 'error'],
    ['a { @apply p-1; }', 'warning'],
  ])('Tailwind that has not run on %j has the level %s', async (css, severity) => {
    const s = bundling(['a.css'], { 'theme/assets/a.css': css });
    const file = s.path('theme/assets/a.css');
    expect((await s.attempt()).diagnostics).toMatchObject([{ severity, code: 'unbundled-asset', file }]);
  });

  test.each([
    ["export default { plugins: { 'postcss-none': {} } };", /postcss\.config\.js: .*npm install postcss-none/],
    ['export default [];', /must be an object with "plugins"/],
    ['\nthrow new Error("No");', /postcss\.config\.js:2: .*No/],
    [
      "export default { plugins: [{ postcssPlugin: 'p', Declaration(it) { throw it.error('Bad'); } }] };",
      /_b\.scss:3: p: Bad/,
    ],
  ])('in the PostCSS config %j', async (text, problem) => {
    const files = {
      'theme/assets/a.scss': '@use "b";',
      'theme/assets/_b.scss': '\na {\n  top: 0 }',
      'postcss.config.js': text,
    };
    await bundling(['a.scss'], files).reports(false, problem);
  });

  test('a link to Sass that is not listed is an error, once in check, and in any branch', async () => {
    const s = site({
      'theme/assets/a.scss': '',
      'theme/assets/b.ts': '',
      'theme/layouts/page.vm': '$site.asset("a.scss")\n#if($page.draft)$site.asset("b.ts")#end',
      'content/a.md': '',
    });
    await s.reports(false, /page\.vm:1: "a\.scss" is published as it is.*"bundle": \["a\.scss"\]/);
    expect((await check({ dir: s.dir })).diagnostics.map(({ code, line }) => `${code} ${line}`)).toEqual([
      'unbundled-asset 1',
      'unbundled-asset 2',
    ]);
  });

  test("check follows a bundle's addresses", async () => {
    const s = bundling(['a.css'], { 'theme/assets/a.css': 'a { background: url(/gone.png) }' });
    expect((await check({ dir: s.dir })).diagnostics).toMatchObject([
      { code: 'broken-link', file: expect.stringMatching(/a\.css$/) },
    ]);
  });
});

test.each([
  ['log(1);', true],
  ['if (typeof module === "object") module.exports = log;', true],
  ['export const a = log;', false],
  ['log(await a);', false],
  ['log(import.meta.url);', false],
])('the script %s is put in a function of its own: %s', async (text, isWrapped) => {
  const s = bundling(['a.js'], { 'theme/assets/a.js': text });
  await s.build();
  expect(/^("use strict";)?\(\(\)=>\{/.test(s.compiled())).toBe(isWrapped);
});
