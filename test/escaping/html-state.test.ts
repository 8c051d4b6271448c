import fc from 'fast-check';
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { advance, IN_HTML } from '../../src/theme/escaping/html-state.js';

const MARK = 'zzz';
const PIECES = [
  '<p',
  '<B',
  '<script',
  '</script>',
  '</SCRIPT >',
  '<style>',
  '</style>',
  '<title>',
  '</title>',
  '<',
  '>',
  '/>',
];
const IN_TAGS = [' ', '\n', 'a', ' b=', ' c = ', '=', '"', "'", '<!-- ', ' -->', 'x'];
/** Ends whatever is open, since a parser drops a tag that is not closed. */
const CLOSERS = ' " \' > " \' >';

/** Where parse5 finds the mark. */
function placeOfMark(node: DefaultTreeAdapterTypes.Node, parent = ''): string | undefined {
  if ('data' in node) return node.data.includes(MARK) ? 'comment' : undefined;
  if ('value' in node)
    return node.value.includes(MARK) ? (/^(script|style|title)$/.test(parent) ? parent : 'text') : undefined;
  if ('attrs' in node) {
    if (node.tagName.includes(MARK)) return 'tag';
    if (node.attrs.some(({ name }) => name.includes(MARK))) return 'name';
    if (node.attrs.some(({ value }) => value.includes(MARK))) return 'value';
  }
  const children = 'childNodes' in node ? node.childNodes : [];
  return children.map((child) => placeOfMark(child, node.nodeName)).find(Boolean);
}

test('the tracked state agrees with a real parser on where text lands', () => {
  const seen = new Set<string>();
  const html = fc.array(fc.constantFrom(...PIECES, ...IN_TAGS), { maxLength: 12 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(html, (before) => {
      const expected = placeOfMark(parseFragment(before + MARK + CLOSERS));
      // End tags and repeated attributes leave no trace in a tree.
      fc.pre(expected !== undefined);
      const { mode, element } = advance(IN_HTML, before + MARK);
      const places = { tagName: 'tag', quoted: 'value', unquoted: 'value', rawText: element, declaration: 'comment' };
      expect(places[mode as keyof typeof places] ?? mode).toBe(expected);
      seen.add(expected!);
    }),
    { seed: 5, numRuns: 3000 },
  );
  expect([...seen].sort()).toEqual(['comment', 'name', 'script', 'style', 'tag', 'text', 'title', 'value']);
});
