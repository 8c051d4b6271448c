import { Fault } from '../../../base/diagnostics/fault.js';
import type { SourceText } from '../../../base/diagnostics/source-text.js';
import { tagsIn, trackOpen } from '../../../base/html/tags.js';
import { firstFrom, type Span } from '../../../base/spans.js';
import type { Calls, CallSlot, Edit } from '../document.js';
import { removal, trimmedSpan } from '../edits.js';
import { findMarkers, type FoundMarker } from '../markers.js';

/** What Markdown itself makes. Raw HTML may be unbalanced on purpose, so it is not checked. */
const MARKDOWN_ELEMENT = /^(?:p|li|ul|ol|blockquote|t[dhr]|h[1-6]|em|strong|del|a)$/;
const END_TAG = /\s*<\/(\w+)>/y;

interface Placed extends Span {
  readonly call: CallSlot;
  /** What stands between a block call's markers, and the tags that its body needs around that. */
  readonly inner?: Span;
  readonly around?: readonly [before: string, after: string];
}

/** The markers in rendered HTML, as slots. */
export class CallSlots {
  readonly #html: string;
  readonly #placed: Placed[] = [];
  readonly #outermost: Placed[] = [];
  /** The block call that each nested call is in. */
  readonly #parents = new Map<Placed, Placed>();

  /** Throws a Fault where a block call and its `#end` are in different elements. */
  constructor(html: string, calls: Calls, source: SourceText) {
    this.#html = html;
    const found = findMarkers(html, calls.key);
    found.forEach((marker, index) => {
      const call = calls.byId.get(marker.id);
      if (call === undefined) return;
      const span = call.endId === undefined ? marker : blockSpan(html, marker, endMarker(found, index, call));
      if (span === undefined) throw misplacedEnd(call, source);
      const placed = { call, ...span };
      const [parent] = this.#holding(placed.start, this.#placed.at(-1));
      this.#placed.push(placed);
      if (parent) this.#parents.set(placed, parent);
      else this.#outermost.push(placed);
    });
  }

  /** The outermost call that an offset is inside. */
  around(offset: number): Span | undefined {
    const before = this.#outermost[firstFrom(this.#outermost, offset) - 1];
    return before !== undefined && offset < before.end ? before : undefined;
  }

  /** Whether a span holds only one end of a call, so that it cannot be cut out. */
  splits({ start, end }: Span): boolean {
    const atEnds = [start, end].flatMap((offset) =>
      this.#holding(offset, this.#placed[firstFrom(this.#placed, offset) - 1]),
    );
    return atEnds.some((call) => {
      const isApart = call.end <= start || end <= call.start;
      const isHeld = start <= call.start && call.end <= end;
      const isInBody = call.inner !== undefined && call.inner.start <= start && end <= call.inner.end;
      return !isApart && !isHeld && !isInBody;
    });
  }

  edits(): Edit[] {
    const byStart = new Map(this.#placed.map((placed) => [placed.start, placed]));
    return this.#placed.flatMap((placed): Edit[] => {
      const { start, end, call, inner, around } = placed;
      const edit: Edit =
        inner && around ? { start, end, call, inner, around } : { start, end, parts: [{ type: 'call', slot: call }] };
      if (!call.startsLine || !this.#html.endsWith('<p>', start)) return [edit];
      if (call.kind === 'reference') {
        const isAlone = this.#html.startsWith('</p>', end);
        const paragraph = { start: start - '<p>'.length, end: end + '</p>'.length };
        return [isAlone ? { ...paragraph, parts: [{ type: 'call', slot: call, isParagraph: true }] } : edit];
      }
      return [edit, ...this.#unwrap(placed, byStart)];
    });
  }

  /** The calls that an offset is inside, innermost first. `last` is the last call that starts before it. */
  #holding(offset: number, last: Placed | undefined): Placed[] {
    const calls: Placed[] = [];
    for (let call = last; call !== undefined; call = this.#parents.get(call)) if (offset < call.end) calls.push(call);
    return calls;
  }

  /** Takes the `<p>` off a paragraph of which each line is one macro call. */
  #unwrap(first: Placed, byStart: ReadonlyMap<number, Placed>): Edit[] {
    let last: Placed | undefined = first;
    while (last !== undefined && this.#html[last.end] === '\n') last = byStart.get(last.end + 1);
    if (last === undefined || last.call.kind === 'reference' || !this.#html.startsWith('</p>', last.end)) return [];
    return [
      removal({ start: first.start - '<p>'.length, end: first.start }),
      removal({ start: last.end, end: last.end + '</p>'.length }),
    ];
  }
}

/** Text in pieces: calls, and what stands between them. */
export function splitAtCalls(text: string, calls: Calls | undefined): (string | CallSlot)[] {
  const pieces: (string | CallSlot)[] = [];
  let copied = 0;
  for (const { id, start, end } of calls ? findMarkers(text, calls.key) : []) {
    pieces.push(text.slice(copied, start), calls!.byId.get(id) ?? '');
    copied = end;
  }
  return [...pieces, text.slice(copied)].filter((piece) => piece !== '');
}

function endMarker(found: readonly FoundMarker[], from: number, call: CallSlot): FoundMarker | undefined {
  for (let index = from; index < found.length; index++) if (found[index]!.id === call.endId) return found[index];
  return undefined;
}

/**
 * A block call's span and body. Where the call shares a paragraph with the start of its body, or `#end` shares an
 * element with the end of it, the span grows to take in that element's tag, and the body gets the tag. Undefined where the two are in different elements.
 */
function blockSpan(html: string, opening: Span, closing: Span | undefined): Omit<Placed, 'call'> | undefined {
  if (closing === undefined) return undefined;
  let { start } = opening;
  const open: string[] = [];
  // Without the slice, the search for a next tag would read on to the end of the paragraph, once for each call in it.
  for (const tag of tagsIn(html.slice(0, closing.start), opening.end)) {
    if (trackOpen(open, tag) || !MARKDOWN_ELEMENT.test(tag.name)) continue;
    if (tag.name !== 'p' || start !== opening.start || !html.endsWith('<p>', start)) return undefined;
    start -= '<p>'.length;
  }
  let { end } = closing;
  for (const name of open.filter((name) => MARKDOWN_ELEMENT.test(name)).reverse()) {
    END_TAG.lastIndex = end;
    if (END_TAG.exec(html)?.[1] !== name) return undefined;
    end = END_TAG.lastIndex;
  }
  const inner = trimmedSpan(html, opening.end, closing.start);
  return { start, end, inner, around: [html.slice(start, opening.start), html.slice(closing.end, end)] };
}

function misplacedEnd({ name, offset, length }: CallSlot, source: SourceText): Fault {
  return new Fault(
    'markdown-syntax',
    `#@${name} and its #end are not in the same paragraph, list item, quote or table cell.`,
    {
      at: source.at(offset, length),
      hint: 'Put each on a line of its own, with the same indentation and the same ">" marks.',
    },
  );
}
