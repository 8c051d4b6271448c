import { tagsIn, trackOpen } from '../../../base/html/tags.js';
import { decodeEntities } from '../../../base/html/text.js';
import { Markup } from '../../../vtl/host.js';
import { concat, htmlOf, type StringValue } from '../strings.js';

const ENTITY_OR_UNIT = /&#?\w+;|[^]/g;

/** The length that a reader sees: tags do not count, and an entity counts as one. */
export function visibleLength(content: StringValue): number {
  return visibleText(content).length;
}

/** Cuts to `length`, the suffix included. Markup is cut between tags and entities, and its open tags are closed. */
export function shorten(content: StringValue, length: number, suffix: StringValue, atWord: boolean): StringValue {
  const visible = visibleText(content, length);
  if (visible.length <= length) return content;
  const fits = visibleLength(suffix) < length;
  const ending = fits ? suffix : '';
  const end = cutPoint(visible, length, visibleLength(ending), atWord && fits);
  if (typeof content === 'string') return concat([content.slice(0, end), ending]);
  const html = cutHtml(content.html, end, htmlOf(ending));
  // Where there is more than text, the HTML is the only true form.
  const isOnlyText = content.text.startsWith(visible);
  return new Markup(html, isOnlyText ? visible.slice(0, end) + String(ending) : html);
}

function cutPoint(text: string, length: number, suffixLength: number, atWord: boolean): number {
  const room = length - suffixLength;
  const space = atWord
    ? text
        .slice(0, room + 1)
        .replaceAll('\n', ' ')
        .lastIndexOf(' ')
    : -1;
  if (space > suffixLength) return space;
  const splitsPair = text.codePointAt(room - 1)! > 0xffff;
  return splitsPair ? room - 1 : room;
}

/** The text that a reader sees. The scan may stop once it has more than `enough`, so that cutting a long page does not read all of it. */
function visibleText(content: StringValue, enough = Infinity): string {
  if (typeof content === 'string') return content;
  let text = '';
  for (const { start, end } of textRuns(content.html)) {
    text += content.html.slice(start, end).replace(/&#?\w+;/g, decodeEntities);
    if (text.length > enough) break;
  }
  return text;
}

function cutHtml(html: string, length: number, suffix: string): string {
  let room = length;
  for (const { start, end, open } of textRuns(html)) {
    for (const { 0: unit, index } of html.slice(start, end).matchAll(ENTITY_OR_UNIT)) {
      room -= decodeEntities(unit).length;
      if (room > 0) continue;
      const closing = open.toReversed().map((name) => `</${name}>`);
      return html.slice(0, start + index + (room === 0 ? unit.length : 0)) + suffix + closing.join('');
    }
  }
  return html;
}

/** The stretches between tags, each with the names of the elements that are open there. */
function* textRuns(html: string): Generator<{ start: number; end: number; open: readonly string[] }> {
  const open: string[] = [];
  let start = 0;
  for (const tag of tagsIn(html)) {
    yield { start, end: tag.start, open };
    trackOpen(open, tag);
    start = tag.next;
  }
  yield { start, end: html.length, open };
}
