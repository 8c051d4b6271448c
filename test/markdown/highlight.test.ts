import { expect, test, vi } from 'vitest';
import { textContent } from '../../src/base/html/text.js';
import { compilerWith } from './support.js';

const compile = compilerWith({ highlight: true });
const fence = async (info: string, code: string) => (await compile(`~~~${info}\n${code}\n~~~`)).html;

test.each([
  ['js {hidden}', 'js', 'const'],
  ['js{hidden}', 'js', 'const'],
  ['rust,ignore', 'rust', 'fn'],
  ['{.python}', 'python', 'def'],
  ['SQL', 'SQL', 'SELECT'],
  ['c++', 'c++', 'template'],
  ['tsx', 'tsx', 'interface'],
  ['vtl', 'vtl', '#end'],
  ['vm', 'vm', '#end'],
  ['velocity', 'velocity', '#end'],
])('highlights a %j fence', async (info, language, keyword) => {
  const html = await fence(info, keyword);
  expect(html).toContain(`<pre><code class="language-${language}">`);
  expect(html).toContain(`<span class="token keyword">${keyword}</span>`);
});

test.each(['nonesuch', 'text', 'constructor', 'meta', 'css-extras'])('%j is plain code', async (language) => {
  expect(await fence(language, 'const <a')).toBe(`<pre><code class="language-${language}">const &lt;a\n</code></pre>`);
});

test('highlighting can be off', async () => {
  const { html } = await compilerWith({ highlight: false })('```rust,ignore\nfn\n```');
  expect(html).toBe('<pre><code class="language-rust">fn\n</code></pre>');
});

test('code that is already marked up is left alone', async () => {
  const html = '<pre><code class="language-js">const <mark>a</mark></code></pre>';
  expect((await compile(html)).html).toBe(html);
});

test.each(['html', 'php', 'jsx', 'md', 'vtl', 'console', 'diff'])('%s code keeps its text', async (language) => {
  const code = '<a b="&amp;">\u00a0<?php echo 1 ?> #if($a) {c}</a>\n$ ls\n+ d';
  const html = await fence(language, code);
  expect(html).toContain('class="token ');
  expect(textContent(html).trim()).toBe(code);
});

test('scripts in HTML are highlighted too', async () => {
  expect(await fence('html', '<script>const a</script>')).toContain('<span class="token keyword">const</span>');
});

test('the result does not depend on the languages that came before', async () => {
  const code = '<style>a { color: red }</style><script>const b = /c+/; html`<i>`</script>';
  const results = async (languages: string[]) => {
    vi.resetModules();
    const { highlight } = await import('../../src/content/markdown/highlight/highlight.js');
    return Object.fromEntries(languages.map((language) => [language, highlight(code, language)]));
  };
  const languages = ['vtl', 'js', 'html', 'css', 'regex', 'jsdoc', 'scss', 'php', 'tsx'];
  expect(await results(languages)).toEqual(await results(languages.toReversed()));
  expect(globalThis).not.toHaveProperty('Prism');
});
