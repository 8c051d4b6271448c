import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dom, PIPELINES, processorWith, show } from './support.js';

describe.each(PIPELINES)('a snippet, with %s', async (_, options) => {
  const processor = await processorWith(options);
  const render = (text: string) => dom(show(processor.compileSnippet(text).body));

  test.each([
    ['## *A*\n\n[b](</b c>) #key(1)', '<h2><em>A</em></h2>\n<p><a href="«/b%20c»">b</a> #key(1)</p>'],
    ['<script>a</script> *b*', '<p>&lt;script&gt;a&lt;/script&gt; <em>b</em></p>'],
    ['`<b>` \\<i> <!-- c -->', '<p><code>&lt;b&gt;</code> &lt;i&gt; &lt;!-- c --&gt;</p>'],
    [
      '<https://a.org> <b@a.org>',
      '<p><a href="https://a.org">https://a.org</a> <a href="mailto:b@a.org">b@a.org</a></p>',
    ],
    [
      '[a](JavaScript:b) <javascript:c> ![](data:text/html,d)',
      '<p><a href="">a</a> <a href="">javascript:c</a> <img src="" alt=""></p>',
    ],
    ['[a](<javascript:b>) [c](&#106;avascript:d)', '<p><a href="">a</a> <a href="">c</a></p>'],
  ])('renders %j', (text, html) => {
    expect(render(text)).toBe(html);
  });

  test('no text becomes an element of its own', () => {
    const pieces = [
      '<',
      '<xmp',
      '<script',
      '</',
      '<!--',
      '<?',
      '>',
      ':',
      ' ',
      '\n',
      '\n\n',
      '](',
      '[',
      ')',
      '`',
      '\\',
      'b',
    ];
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { size: 'medium' }), (text) => {
      const html = show(processor.compileSnippet(text.join('')).body).replace(/="[^"]*"/g, '');
      expect(html).not.toMatch(/<(?!\/?(?:p|pre|code|a|br|blockquote)[ >])/);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
