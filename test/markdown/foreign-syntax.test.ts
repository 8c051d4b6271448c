import { describe, expect, test } from 'vitest';
import { page, site } from '../support/site.js';
import { compilerWith, PIPELINES } from './support.js';

const FOREIGN = [
  '{% include note.html %}',
  '{%- if page.a -%}',
  '[a]({{ site.baseurl }}/b)',
  '<img src="{{ \'/a.png\' | relative_url }}">',
  '{{< figure src="a.png" >}}',
  '{{% note %}}',
  '{{ youtube(id="a") }}',
  '{{#include a.md}}',
  '!!! note "Title"',
  '- ???+ tip',
  '=== "Tab"',
  '--8<-- "a.md"',
  ':::tip',
  '::: {.note}',
  '{: .note}',
  '* a {:toc}',
  '![a](b.png){ width="3" }',
  '> [!BUG]',
  '[TOC]',
];

describe.each(PIPELINES)('with %s', (_, options) => {
  const compile = compilerWith(options);

  test('a tab of MkDocs names the macros for tabs', async () => {
    const { diagnostics } = await compile('=== "One"');
    expect(diagnostics).toMatchObject([{ hint: expect.stringContaining('#@tabs()') }]);
  });

  test('an API reference of mkdocstrings is not taken for a box', async () => {
    const { diagnostics } = await compile('::: shed.tools.Saw');
    expect(diagnostics).toMatchObject([
      { message: expect.stringContaining('mkdocstrings'), hint: expect.not.stringContaining('alert') },
    ]);
  });

  test.each(FOREIGN)('%j warns once, at the first', async (syntax) => {
    expect((await compile(`Text.\n\n${syntax}\n\n${syntax}`)).diagnostics).toMatchObject([
      { code: 'foreign-syntax', line: 6, hint: expect.stringMatching(/1 more[^]*vsite import/) },
    ]);
  });

  test.each([
    `\`\`\`\n${FOREIGN.join('\n')}\n\`\`\``,
    '`{% raw %}` <code>{{< a >}}</code> <!-- {% a %} -->',
    '{{ name }}, {{ user.name }} and ${{ a | b }}',
    '\\{% raw %}',
    'Wow!!! note this',
    '!!! Do not open the kiln before it is cold.',
    'std:::a, {:ok, 1} and {:?}',
    'Title\n===',
    '## A (b) {#c}',
    '> [![badge](a.png)](b)',
  ])('%j does not warn', async (markdown) => {
    expect((await compile(markdown)).diagnostics).toEqual([]);
  });
});

test('what a plugin has dealt with does not warn', async () => {
  const dropFirst = () => (tree) => void tree.children.shift();
  expect((await compilerWith({ remarkPlugins: [dropFirst] })(':::tip\n\na')).diagnostics).toEqual([]);
});

test("Liquid's tags in an HTML page are an error, and a script's templates are not", async () => {
  await site({
    'content/a.html': page('title: A', '<p>{% include b.html %}</p>'),
    'content/b.html': page('title: B', '<p>{{ price | money }}</p><script>"{% a %}"</script>'),
  }).reports(false, /a\.html:4: .*Liquid/);
});

test.each([
  ['{% comment %}a{% endcomment %}', 'error'],
  ['{{ page.title }}', 'error'],
  ['#if($page.draft) a #end', 'error'],
  ['#set($a = 1)', 'error'],
  ['{{ price | money }}', 'warning'],
  ['See $page.title.', 'warning'],
])('the level of %j is %s', async (text, severity) => {
  const { diagnostics } = await site({ 'content/a.md': text }).attempt();
  expect(diagnostics).toMatchObject([{ code: 'foreign-syntax', severity, line: 1 }]);
});
