import remarkMath from 'remark-math';
import { describe, expect, test } from 'vitest';
import { decodeEntities } from '../../src/base/html/text.js';
import { compilerWith, PIPELINES } from './support.js';

/** Shows a formula as `⟨tex⟩`, or `⟪tex⟫` on a line of its own. */
const withTex = (html: string) =>
  html.replace(/<math([^>]*)>[^]*?<annotation[^>]*>([^]*?)<\/annotation>[^]*?<\/math>/g, (_, attributes, tex) =>
    attributes.includes('block') ? `⟪${decodeEntities(tex)}⟫` : `⟨${decodeEntities(tex)}⟩`,
  );

describe.each(PIPELINES)('with %s', (_, options) => {
  const compile = compilerWith({ ...options, math: true });

  test.each([
    ['$a_1 * b_2 * c$ and $a<b$', '<p>⟨a_1 * b_2 * c⟩ and ⟨a<b⟩</p>'],
    ['$a$$b$, $`c`$', '<p>⟨a⟩⟨b⟩, ⟨c⟩</p>'],
    ['$$\r\nx\r\n=\r\n\\{1\\} \\\\\r\n\r\n- y\r\n$$', '<p>⟪x\n=\n\\{1\\} \\\\\n- y⟫</p>'],
    ['> $$\n> x\n> $$', '<blockquote>\n<p>⟪x⟫</p>\n</blockquote>'],
    ['So $$x$$.', '<p>So ⟪x⟫.</p>'],
    ['```math\nx < 1\n```', '<p>⟪x < 1⟫</p>'],
    ['$\\$5$ and $\\#S(x)$', '<p>⟨\\$5⟩ and ⟨\\#S(x)⟩</p>'],
    ['`$a` and $b$', '<p><code>$a</code> and ⟨b⟩</p>'],
    ['${site.a}/${site.b} and $c$', '<p>⟦${site.a}⟧/⟦${site.b}⟧ and ⟨c⟩</p>'],
    ['\\(a_1\\) and \\[x = 1\\]', '<p>⟨a_1⟩ and ⟪x = 1⟫</p>'],
    ['## Area $r$', '<h2 id="area-r">Area ⟨r⟩</h2>'],
  ])('%j', async (markdown, expected) => {
    const { html, diagnostics } = await compile(markdown);
    expect(withTex(html)).toBe(expected);
    expect(diagnostics).toEqual([]);
  });

  test.each([
    '$5 or $6',
    '$5-$6',
    '5$ or 6$',
    'from $$ to $$$',
    '\\$a\\$',
    '$a\n\nb$',
    '- $a\n- b$',
    '| $5 | 6$ |\n|-|-|',
    '    $a$',
    '![$a$](b.png)',
    '<script>$a$</script>',
    '\\[1\\] \\(see below\\) `\\(a\\)`',
  ])('%j holds no formula', async (markdown) => {
    expect((await compile(markdown)).html).toBe((await compilerWith(options)(markdown)).html);
  });

  test('a formula is text, not markup', async () => {
    expect((await compile('$\\text{<script>a</script>}$ $\\href{javascript:a}{b}$')).html).not.toMatch(/<script|href=/);
  });

  test('a bad formula warns at its place, and shows as it is written', async () => {
    const { html, diagnostics } = await compile('#key("a\nb") and $\\nope<$');
    expect(html).toContain('<code class="math-error">$\\nope&lt;$</code>');
    expect(diagnostics).toMatchObject([
      { code: 'invalid-math', line: 5, column: 9, message: expect.stringContaining('\\nope') },
    ]);
  });
});

describe.each(PIPELINES)('by default, with %s', (_, options) => {
  const compile = compilerWith({ ...options, math: 'plain' });

  test.each([
    ['$\\frac{1}{2}$ costs $5 or $6', '<p>⟨\\frac{1}{2}⟩ costs $5 or $6</p>'],
    ['$a_{i}$ $x^2$', '<p>⟨a_{i}⟩ ⟨x^2⟩</p>'],
    ['$$\nx\n=\ny\n$$', '<p>⟪x\n=\ny⟫</p>'],
    ['```math\nx\n```', '<p>⟪x⟫</p>'],
  ])('%j is plainly TeX', async (markdown, expected) => {
    expect(withTex((await compile(markdown)).html)).toBe(expected);
  });

  test.each([
    '$HOME/$USER',
    'C$\\Windows\\in\\admin$',
    '`$\\pi$`',
    '\\$\\pi\\$',
    '$a_b$',
    '\\(x^2\\)',
    'Save $$ and earn $$',
  ])('%j holds no formula', async (markdown) => {
    expect(await compile(markdown)).toMatchObject({
      html: (await compilerWith(options)(markdown)).html,
      diagnostics: [],
    });
  });
});

test('by default, a plugin that reads math keeps it', async () => {
  const { html } = await compilerWith({ math: 'plain', remarkPlugins: [remarkMath] })('$\\pi$');
  expect(html).toContain('math-inline');
});
