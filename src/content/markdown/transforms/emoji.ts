import type * as Gemoji from 'gemoji';
import { nextTag, type Tag, trackOpen } from '../../../base/html/tags.js';
import { lazyRequire } from '../../../base/lazy.js';
import type { Replacement } from '../../../base/spans.js';

/** Names that stand apart from words, unlike those in `10:30:45` and `std::fmt::Debug`. */
const RUN_OF_NAMES = /:(?<![\w:/]:)[\w+-]+:(?::[\w+-]+:)*(?![\w:])/g;
const CODE_ELEMENTS = new Set(['code', 'pre', 'kbd', 'samp', 'math']);
const gemoji = lazyRequire<typeof Gemoji>('gemoji');

/** By GitHub's names, which the other generators share. */
export function emojiNamed(name: string): string | undefined {
  const { nameToEmoji } = gemoji();
  return Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : undefined;
}

/** Where HTML has `:tada:` and its like in text. As on GitHub, a heading's id keeps the name. */
export function findEmoji(html: string): Replacement[] {
  const found: Replacement[] = [];
  const openCode: string[] = [];
  let tag: Tag | undefined;
  let textStart = 0;
  for (const { 0: run, index } of html.matchAll(RUN_OF_NAMES)) {
    for (tag ??= nextTag(html, textStart); tag !== undefined && tag.start < index; tag = nextTag(html, textStart)) {
      if (CODE_ELEMENTS.has(tag.name)) trackOpen(openCode, tag);
      textStart = tag.next;
    }
    if (index < textStart || openCode.length > 0) continue;
    const text = run.replace(/:([^:]+):/g, (written, name: string) => emojiNamed(name) ?? written);
    if (text !== run) found.push({ start: index, end: index + run.length, text });
  }
  return found;
}
