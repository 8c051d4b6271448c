// Long and repetitive pages, on which a scan for each item would take quadratic time.
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { Body } from '../../src/content/markdown/body.js';
import { parseAsHtml } from '../../src/content/markdown/syntax-tree.js';
import { compilerWith } from './support.js';

const compile = compilerWith({ math: true });

test.each<[string, string, string, number]>([
  ['formulas on one line', '$\\|x\\|$ '.repeat(10_000), '<math', 10_000],
  ['block calls on one line', 'a #@note() x #end '.repeat(10_000), '⟦#@note()|x⟧', 10_000],
  ['footnote openings', `a ${'[^'.repeat(100_000)}`, '[^', 100_000],
  ['one-line functions', `\`\`\`\n${'f(){ a=1 } '.repeat(40_000)}\n\`\`\``, 'f(){ a=1 }', 40_000],
  ['spaces in a list of lines', `\`\`\`js hl_lines="1${' '.repeat(300_000)}2"\na\nb\nc\n\`\`\``, '<mark', 2],
])('a page of %s', async (_, body, piece, count) => {
  expect((await compile(body)).html.split(piece).length - 1).toBe(count);
});

test('the line of each of many offsets is found without a look back through that line', () => {
  const line = 'a'.repeat(20_000_000);
  const body = Body.of(new SourceText('a.md', `b\n${line}\nc`), 0, parseAsHtml);
  const lengths = () => new Set(Array.from({ length: 200_000 }, (_, i) => body.lineAt(2 + 100 * i).length));
  // A look back would read 2 × 10¹² characters. A test's own timeout cannot stop such a loop, and that of `vm` can.
  expect(runInNewContext('lengths()', { lengths }, { timeout: 30_000 })).toEqual(new Set([line.length]));
});

test('each of many stray #ends is reported at its line, between block calls', async () => {
  const { diagnostics } = await compile('#@note()\na\n#end\n\n#end\n\n'.repeat(2000));
  expect(diagnostics.map(({ line }) => line)).toEqual(Array.from({ length: 2000 }, (_, i) => 8 + 6 * i));
});

test('a math fence that fails is reported in the fence, not where prose quotes it', async () => {
  const { diagnostics } = await compile('Not `\\bad`:\n\n> ```math\n> \\bad\n> ```');
  expect(diagnostics.map(({ line, column }) => [line, column])).toEqual([[7, 3]]);
});

test('an argument may be a string of many megabytes', async () => {
  const call = `#key("${'word '.repeat(2_000_000)}")`;
  expect((await compile(call)).calls.map(({ text }) => text.length)).toEqual([call.length]);
});

test('overlapping ranges mark each line once', async () => {
  const { html } = await compile('```text {4,1-2,2-2}\na\nb\nc\nd\n```');
  expect(Array.from(html.matchAll(/<mark[^>]*>(\w)/g), ([, line]) => line)).toEqual(['a', 'b', 'd']);
});
