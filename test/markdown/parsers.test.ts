import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fill } from '../../src/content/markdown/fill.js';
import { loadNative } from '../../src/content/markdown/parsers/native.js';
import { compilerWith, dom, PIPELINES, SHOW_SLOTS } from './support.js';

const require = createRequire(import.meta.url);
const ROOT = join(import.meta.dirname, '../..');
const SPEC = require('commonmark-spec').tests.map(({ markdown }) => markdown.replaceAll('→', '\t'));

const GFM = [
  '| a | b | c | d |\n|:--|:-:|--:|---|\n| 1 | `\\|` | *3* |\n| 1 | 2 | 3 | 4 | 5 |',
  '| a |\n|:-|\n\n<table><tr><td style="text-align: left">text-align</td></tr></table>',
  '- [ ] a\n- [x] b\n\n  c\n1. [X] d',
  '|a|b|\n|-|:-|\n|https://a.org/c|www.a.org|\n|https://a.org/\\|d|e|',
  ...['"https://a.org"', '[c](https://www.a.org)', '<a href="https://a.org">c</a>'].map(
    (cell) => `|a|b|\n|-|-|\n|${cell}|d|`,
  ),
  '~a~ ~~b~~ ~~~c~~~',
  'www.a.org/b_(c), https://a.org/?b&c. and b@a.org; <https://a.org/é>',
  'a[^x] b[^Y] c[^x] d[^none]\n\n[^y]: One\n\n    Two\n[^x]: > q[^y]\n[^unused]: u',
  'a[^é 1] b[^é]\n\n[^é]: c',
  '> [!NOTE]\n> "a" -- b... $c$ ^d^ [[e]] :f[g]\n\n# h {#i}',
  '---\na: b\n---\n\n+++\nc\n+++',
];

/** The differences that docs/markdown.md lists. */
const EXCEPTIONS = ['**😀**a', 'a[^1]\n[^1]: -', '- [ ]\n-', '| a |\n|-|\n<b>', '/a@b.org'];

function filesIn(folder: string, extension: string) {
  if (!existsSync(join(ROOT, folder))) return [];
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(extension))
    .map((path) => readFileSync(join(ROOT, folder, path), 'utf8'));
}

const templates = [...filesIn('themes', '.vm'), ...filesIn('example-site', '.vm')].join('\n');
const macros = new Set(Array.from(templates.matchAll(/#macro\s*\(\s*([\w-]+)/g), ([, name]) => name));

async function domOf(compile: ReturnType<typeof compilerWith>, markdown: string) {
  const { body, headings } = (await compile(markdown, false)).document;
  return { dom: dom(fill(body, SHOW_SLOTS)), ids: headings.map(({ id }) => id) };
}

/** The scope of satteri's binaries. */
const isInstalled = existsSync(join(ROOT, 'node_modules/@bruits'));

// In CI a missing native parser fails these tests instead of skipping them.
describe.runIf(isInstalled || process.env.CI)('the native parser', () => {
  const remark = compilerWith({ parser: 'remark', macros });

  test('loads', async () => {
    expect((await loadNative())?.toHtml('*a*')).toBe('<p><em>a</em></p>\n');
  });

  describe.each(PIPELINES.filter(([name]) => name !== 'remark'))("%s gives remark's DOM", (_, options) => {
    const native = compilerWith({ ...options, macros });

    test.each([
      ['the CommonMark examples', SPEC],
      ['GFM and footnotes', GFM],
      ['the example site and the docs', [...filesIn('example-site', '.md'), ...filesIn('docs', '.md')]],
    ])('on %s', async (_, samples) => {
      expect(samples.length).toBeGreaterThan(0);
      for (const markdown of samples) {
        expect(await domOf(native, markdown), markdown).toEqual(await domOf(remark, markdown));
      }
    });

    test.each(EXCEPTIONS)('except on %j', async (markdown) => {
      expect(await domOf(native, markdown)).not.toEqual(await domOf(remark, markdown));
    });
  });
});

test.each([
  ['its package is missing', () => require.resolve('./no-such-package')],
  ['its binary is missing', () => join(import.meta.dirname, 'no-such-folder/dist/index.js')],
])('remark takes over from satteri where %s', async (_, resolve) => {
  vi.resetModules();
  vi.doMock('node:module', () => ({ createRequire: () => ({ resolve }) }));
  onTestFinished(() => vi.doUnmock('node:module'));
  const { loadNative } = await import('../../src/content/markdown/parsers/native.js');
  const { compilerWith } = await import('./support.js');

  expect(await loadNative()).toBeUndefined();
  for (const [, options] of PIPELINES) {
    expect((await compilerWith(options)('## A\n\n#key(1)')).html).toBe('<h2 id="a">A</h2>\n⟦#key(1)⟧');
  }
});
