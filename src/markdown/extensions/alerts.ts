import { nextTag, tagsIn, trackOpen } from '../../html/tags.js';
import { type Replacement, replaceSpans, type Span } from '../../util/spans.js';
import { PHRASE_ATTRIBUTE } from '../transforms/phrases.js';
import type { Extension, Extensions } from './extensions.js';

export const ALERT_KINDS = ['note', 'tip', 'important', 'warning', 'caution'];

/** Obsidian folds an alert that has `+` or `-` after it. Here it stays open. */
const ALERT = String.raw`\[!(${ALERT_KINDS.join('|')})\][+-]?`;
const IN_MARKDOWN = new RegExp(String.raw`${ALERT}(?<=>[ \t]*\[!\w+\][+-]?)(?=\s|\\$|$)`, 'gim');
const IN_HTML = new RegExp(ALERT, 'iy');
const QUOTE_START = /(?<=(<blockquote>\s*<p>))/y;

export function findAlerts(markdown: string): Extension[] {
  if (!markdown.includes('[!')) return [];
  return Array.from(markdown.matchAll(IN_MARKDOWN), ({ 0: text, index }) => ({
    kind: 'alert',
    start: index,
    end: index + text.length,
  }));
}

/** Turns each quote that starts with a marked `[!KIND]` into the markup of the bundled `callout` macro. */
export function rewriteAlerts(html: string, { markers, byId }: Extensions): string {
  const replacements: Replacement[] = [];
  for (const marker of markers.find(html)) {
    if (byId.get(marker.id)?.kind !== 'alert') continue;
    [QUOTE_START.lastIndex, IN_HTML.lastIndex] = [marker.start, marker.end];
    const [opening, kind] = [QUOTE_START.exec(html)?.[1], IN_HTML.exec(html)?.[1]?.toLowerCase()];
    const closing = opening === undefined ? undefined : quoteEnd(html, marker.end);
    if (opening === undefined || kind === undefined || closing === undefined) continue;

    const lineEnd = endOfLine(html, IN_HTML.lastIndex);
    const title = html.slice(IN_HTML.lastIndex, lineEnd).replace(/<br>$/, '').trim();
    const heading = title === '' ? ` ${PHRASE_ATTRIBUTE}>${kind[0]!.toUpperCase()}${kind.slice(1)}` : `>${title}`;
    const goesOn = html[lineEnd] === '\n';
    replacements.push(
      {
        start: marker.start - opening.length,
        end: goesOn ? lineEnd + 1 : lineEnd,
        text: `<div class="callout kind-${kind}" role="note">\n<p class="callout-title"${heading}${goesOn ? '</p>\n<p>' : ''}`,
      },
      { ...closing, text: '</div>' },
    );
  }
  return replaceSpans(
    html,
    replacements.sort((a, b) => a.start - b.start),
  );
}

/** The offset of the first line end that is outside any inline element, or else of `</p>`. */
function endOfLine(html: string, from: number): number {
  const open: string[] = [];
  for (let offset = from; ;) {
    const tag = nextTag(html, offset);
    const lineEnd = open.length === 0 ? html.indexOf('\n', offset) : -1;
    if (lineEnd !== -1 && lineEnd < (tag?.start ?? html.length)) return lineEnd;
    if (tag === undefined || tag.name === 'p') return tag?.start ?? html.length;
    trackOpen(open, tag);
    offset = tag.next;
  }
}

function quoteEnd(html: string, from: number): Span | undefined {
  let depth = 1;
  for (const { name, isClosing, start, end } of tagsIn(html, from)) {
    if (name === 'blockquote' && (depth += isClosing ? -1 : 1) === 0) return { start, end };
  }
  return undefined;
}
