import { isBlock, nextTag } from '../../../base/html/tags.js';
import { CHINESE_OR_JAPANESE_LETTER, FULL_WIDTH_PUNCTUATION, mayHoldAsianText } from '../writing-systems.js';

const WIDE = `[${CHINESE_OR_JAPANESE_LETTER}${FULL_WIDTH_PUNCTUATION}]`;
/** Western text has these too, so they count only across from a wide character. */
const SHARED = '[“”‘’…—]';
const INLINE_TAGS = String.raw`(?:</?(?:a|em|strong|del)(?: [^<>]*)?>)*`;
const between = (before: string, after: string): string => `(?<=${before}${INLINE_TAGS}\n)(?=${INLINE_TAGS}${after})`;
const PROSE = /^(?:p|li|h[1-6])$/;

let wrap: RegExp | undefined;

/** Browsers show a line end as a space, which Chinese and Japanese do not have. */
export function joinWrappedLines(html: string): string {
  if (!mayHoldAsianText(html)) return html;
  wrap ??= new RegExp(`\n(?:${between(WIDE, `(?:${WIDE}|${SHARED})`)}|${between(SHARED, WIDE)})`, 'gu');
  let tag = nextTag(html, 0);
  let textStart = 0;
  let isInProse = false;
  let isInPre = false;
  return html.replace(wrap, (lineEnd, offset: number) => {
    for (; tag !== undefined && tag.start < offset; tag = nextTag(html, tag.next)) {
      // A paragraph with attributes is raw HTML, whose style may keep line ends.
      if (isBlock(tag.name))
        isInProse = !tag.isClosing && PROSE.test(tag.name) && (tag.name !== 'p' || tag.attributeText === '');
      if (tag.name === 'pre') isInPre = !tag.isClosing;
      textStart = tag.next;
    }
    return isInProse && !isInPre && offset >= textStart ? '' : lineEnd;
  });
}
