import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { built, config, PROJECT } from '../support/site.js';
import { markdownScopes, marked, plainMarkdownScopes, unmarked } from './support.js';

const CASES = [
  'Press «#m("a")» or «#m(1)», at «${site.title}» and («${page.title.length()}»).',
  '«#m("a")» but `#m("b")` and **«#m("c")»**',
  '«#@m("a")»\nSome *text*.\n«#end»',
  '«#@m(1)»a«#{end}»b',
  '«#m(a="`b` ) *c* $5 ## ""d"" ${site.title}")» e',
  '«#m(»\n«  "a"»\n«)» b',
  '- «#m("a")» and `#m("b")`\n- c «${site.title}»\n\n> «#m("d")» `#m("e")`',
  '## A «#m("b")» «${site.title}»',
  '| a | b |\n|---|---|\n| «#m("c")» | `#m("d")` |',
  '[Up](«${page.url}») [«${page.title}»](https://example.org/«${page.title}»/) ![«${page.title}»](https://example.org/a.png) b',
  '<div title="«${page.title}»" onclick="${page.title}">«#m("a")»</div>',
  '$5 $HOME ${name} ${site} $site.title #tag #include <stdio.h> #endless',
  'A \\#m("a") \\${site.title} \\#end',
  '\\#m("a") `#m("b")`',
  '```\n#m("a") ${site.title}\n```\n\n```js\n#m("a")\n```\n\n    #m("a")\n\n~~~vtl\n#m("a")\n~~~',
  'A <!-- #m("a") --> <code>#m("b")</code> «#m("c")»\n\n<!--\n#m("d")\n-->',
  '<pre>\n#m("a")\n\n#m("b")\n</pre>\n\n«#m("c")»',
  '<script>\n#m("a")\n</script>\n\n<style>\n#m("a")\n</style>',
  '[a](https://example.org/Page.html#m(int)) <a href="https://example.org/Page.html#m(int)">b</a> <a href="#end">c</a>',
  '---\ntitle: a#m("b")\n---\n«#m("c")»',
];

test.each(CASES)('%j', (expected) => {
  const text = unmarked(expected);
  expect(marked(text, markdownScopes(text))).toBe(expected);
});

test('in those cases, a build runs as many calls as the grammar marks, and leaves the others', async () => {
  const pages = Object.fromEntries(CASES.map((text, index) => [`content/p${index}.md`, unmarked(text)]));
  const site = await built({
    ...pages,
    'site.config.ts': config({ warnings: { 'foreign-syntax': 'off' } }),
    'theme/layouts/page.vm': '$page.content',
    'theme/VM_global_library.vm': '#macro(m $a)RAN#end',
  });
  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const outcomes = CASES.map((text, index) => {
    const html = site.out(`/p${index}/`);
    return [text, count(html, /RAN/g), count(html, /\$\{(site|page)\./g)];
  });
  const outside = (text: string) => text.replace(/«[^»]*»/g, '');
  expect(outcomes).toEqual(
    CASES.map((text) => [text, count(text, /«#@?m/g), count(outside(text), /\$\{(site|page)\./g)]),
  );
});

test('in a string, only $site, $page and $data are references', () => {
  const text = '#m(name="$price ${page.title}" $other)';
  const scopes = markdownScopes(text);
  expect(['name', 'price', 'page', 'other'].map((word) => scopes[text.indexOf(word)].split(' ').at(-1))).toEqual([
    'variable.parameter.vtl',
    'string.quoted.double.vtl',
    'variable.other.readwrite.vtl',
    'variable.other.readwrite.vtl',
  ]);
});

// That rule is injected into paragraphs.
test("a line with ${…} is out of reach of VS Code's rule for math, and keeps its kind of block", () => {
  const text = 'A **${site.a}** "${site.b}"\n\n1. c ${site.d}\n\n> e ${site.f}\n\n# g ${site.h}\n\n    ${site.i}';
  const scopes = markdownScopes(text);
  expect(scopes.filter((scope) => scope.includes('meta.paragraph'))).toEqual([]);
  expect(['.a', '.d', '.f', '.h', '.i'].map((name) => /markup\.\w+/.exec(scopes[text.indexOf(name)])[0])).toEqual(
    ['bold', 'list', 'quote', 'heading', 'raw'].map((kind) => `markup.${kind}`),
  );
});

test('a call that is not closed ends with its paragraph', () => {
  const text = '#m("a"\n\n## B';
  expect(markdownScopes(text).at(-2)).toContain('entity.name.section.markdown');
});

// The grammar is injected into every Markdown file, also outside a site.
test("lines of the example site's pages that have no call keep their colours", () => {
  const dir = join(PROJECT, 'example-site/content');
  const names = readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.md'));
  expect(names.length).toBeGreaterThan(20);
  for (const name of names) {
    const lines = readFileSync(join(dir, name), 'utf8').split('\n');
    const text = lines.filter((line) => !/#@?\w+\(|#\{?end|\$\{/.test(line)).join('\n');
    expect(markdownScopes(text), name).toEqual(plainMarkdownScopes(text));
  }
});
