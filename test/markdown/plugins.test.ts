import rehypeKatex from 'rehype-katex';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import { describe, expect, test } from 'vitest';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { compilerWith, faultOf, PATH, processorWith } from './support.js';

describe('remark-math with rehype-katex', () => {
  const compile = compilerWith({ remarkPlugins: [remarkMath], rehypePlugins: [rehypeKatex], highlight: true });

  test('renders formulas', async () => {
    const { html, document } = await compile('## Area $r$\n\n$$\n\\pi r^2\n$$');
    expect(html).toContain('<span class="katex-display">');
    expect(document.headings).toEqual([{ level: 2, id: 'area-r', text: 'Area r' }]);
  });

  test('a reference is no formula, and a formula holds no call', async () => {
    const { document } = await compile('${site.a} and ${site.b}, #key($a) and #key($b)\n\n$\\text{#key(1)}$');
    expect([...document.calls.byId.values()].map(({ text }) => text)).toEqual([
      '${site.a}',
      '${site.b}',
      '#key($a)',
      '#key($b)',
    ]);
  });

  test('a bad formula warns at its place in the file', async () => {
    const { diagnostics } = await compile('#key("a\nb\nc") and $\\nope$');
    expect(diagnostics).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('\\nope'), file: PATH, line: 6, column: 9 },
    ]);
  });
});

test('async plugins run, with their options and the file', async () => {
  const append = (options) => async (tree, file) => {
    await Promise.resolve();
    tree.children.push({ type: 'link', url: options.url, children: [{ type: 'text', value: file.path }] });
  };
  const { html } = await compilerWith({ remarkPlugins: [[append, { url: 'b.md' }]] })('a');
  expect(html).toBe(`<p>a</p>\n<a href="«b.md»">${PATH}</a>`);
});

test.each(['auto', 'remark'] as const)(
  "rehype plugins see ids and a fence's language and meta (%s)",
  async (parser) => {
    const seen = [];
    const look = () => (tree) => {
      const [heading, , { children }] = tree.children;
      seen.push(heading.properties.id, children[0].properties.className, children[0].data.meta);
    };
    const { html } = await compilerWith({ parser, rehypePlugins: [look], highlight: true })(
      '## A b\n```js title="c"\nlet\n```',
    );
    expect(seen).toEqual(['a-b', ['language-js'], 'title="c"']);
    expect(html).toContain('token keyword');
  },
);

test('a block call survives a plugin that drops raw HTML', async () => {
  const dropRaw = () => (tree) => ({ ...tree, children: tree.children.filter(({ type }) => type !== 'raw') });
  const { html } = await compilerWith({ rehypePlugins: [dropRaw] })('<hr>\n\n#@note()\na\n#end');
  expect(html).toBe('⟦#@note()|<p>a</p>⟧');
});

test('options for remark-gfm take effect', async () => {
  const { html } = await compilerWith({ remarkPlugins: [[remarkGfm, { singleTilde: false }]] })('~a~ ~~b~~');
  expect(html).toBe('<p>~a~ <del>b</del></p>');
});

test('a plugin that throws is named, with the file', async () => {
  const broken = () => async () => {
    throw new TypeError('no luck');
  };
  expect(await faultOf(compilerWith({ rehypePlugins: [() => {}, broken] })('a'))).toMatchObject({
    message: 'The plugin markdown.rehypePlugins[1] (broken) failed: no luck',
    file: PATH,
  });
});

test('a plugin that fails a node gives its place', async () => {
  const strict = () => (tree, file) => file.fail('Not here', tree.children[1]);
  expect(await faultOf(compilerWith({ remarkPlugins: [strict] })('a\n\nb'))).toMatchObject({ line: 6, column: 1 });
});

test('a bad entry in the config is named', async () => {
  const picky = () => {
    throw new Error('needs options');
  };
  expect((await faultOf(processorWith({ remarkPlugins: [picky] }))).message).toBe(
    'The plugin markdown.remarkPlugins[0] (picky) failed to start: needs options',
  );
  expect((await faultOf(processorWith({ rehypePlugins: ['rehype-katex'] }))).message).toContain(
    'markdown.rehypePlugins[0] is not a plugin',
  );
});

test.each(['auto', 'remark'] as const)('with no plugins, compiling gives no promise (%s)', async (parser) => {
  const document = (await processorWith({ parser })).compile(
    new SourceText(PATH, '# A'),
    0,
    { takeTitle: true },
    () => {},
  );
  expect(document).toHaveProperty('title', 'A');
});
