// While Liquid runs, a tag cannot see the text around it. So it marks its result, and the marks are settled afterwards.
import { placeAt } from '../../markdown/forms.js';
import { applyEdits, spanOfMatch } from '../../markdown/parsed.js';

// Like GENERATED, these never stay in a page.
const [BLOCK_START, BLOCK_END, LINK_START, LINK_MIDDLE, LINK_END, BREAK] = [
  '\uFDD1',
  '\uFDD2',
  '\uFDD3',
  '\uFDD4',
  '\uFDD5',
  '\uFDD6',
];
const INNERMOST_BLOCK = new RegExp(`${BLOCK_START}([^${BLOCK_START}${BLOCK_END}]*)${BLOCK_END}`, 'g');
const LINK = new RegExp(
  String.raw`(?:(\]\( *|\]: *|\b(?:href|src)=["'])[^\s()"'<>]*?)?${LINK_START}(.*?)${LINK_MIDDLE}(.*?)${LINK_END}`,
  'g',
);

export function markBlock(text: string): string {
  return BLOCK_START + text + BLOCK_END;
}

export function markLink(byName: string, url: string): string {
  return LINK_START + byName + LINK_MIDDLE + url + LINK_END;
}

/** Makes text of the tag that starts at an offset, or of every tag. */
export function breakTags(text: string, offset: number | undefined): string {
  return offset === undefined
    ? text.replace(/\{(?=[{%])/g, `{${BREAK}`)
    : text.slice(0, offset + 1) + BREAK + text.slice(offset + 1);
}

/** A link's tag gives a file's name where it is a whole URL, and else an address. Blocks get their blank lines. */
export function settleMarks(marked: string): string {
  let text = marked
    .replaceAll(BREAK, '')
    .replace(LINK, (_, before: string | undefined, byName: string, url: string) =>
      before === undefined ? url : before + byName,
    );
  while (text.includes(BLOCK_END)) {
    const whole = text;
    const blocks = [...whole.matchAll(INNERMOST_BLOCK)].map((match) => placeAt(whole, spanOfMatch(match), match[1]!));
    text = blocks.length === 0 ? text.replaceAll(BLOCK_END, '') : applyEdits(whole, blocks);
  }
  return text.replaceAll(BLOCK_START, '');
}
