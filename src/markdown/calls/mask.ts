import type { Report } from '../../diagnostics/diagnostic.js';
import type { Place, SourceText } from '../../diagnostics/source-text.js';
import type { Span } from '../html/tags.js';
import { Markers } from '../markers.js';
import { type Candidate, findCandidates } from './candidates.js';
import { isOwnBlock, liveCandidates } from './live-candidates.js';
import { withPlainStrings } from './plain-strings.js';
import { nestedTooDeeply, strayEnd, unclosedBlock, unclosedBracket, unknownMacro } from './slips.js';

export interface Call {
  readonly kind: Candidate['kind'];
  readonly name: string;
  /** VTL source. */
  readonly text: string;
  readonly place: Place;
  readonly startsLine: boolean;
  /** The id of the marker of a block call's `#end`. */
  endId?: number;
}

export interface Calls {
  readonly markers: Markers;
  /** By the id of their marker. */
  readonly byId: ReadonlyMap<number, Call>;
}

/** A Markdown body with a marker in place of each call. */
export interface Masked {
  readonly text: string;
  readonly calls: Calls | undefined;
  /** The place in the file of an offset in `text`. */
  placeOf(offset: number): Place;
}

interface Replacement extends Span {
  readonly text: string;
}

export interface MaskOptions {
  readonly macros: ReadonlySet<string>;
  readonly render: (markdown: string) => string;
  readonly report: Report;
}

const MAX_DEPTH = 100;

/** VTL that is written as text, and that an `#end` in the text belongs to. */
const BLOCK_AS_TEXT = /#(?:@[\w-]+\(|\{?(?:if|foreach|macro|define|literal)\}? *\()/g;

export function maskCalls(source: SourceText, bodyOffset: number, { macros, render, report }: MaskOptions): Masked {
  const body = source.text.slice(bodyOffset);
  const candidates = findCandidates(body, macros);
  if (candidates.length === 0) return masked(source, bodyOffset, [], undefined);

  const markers = new Markers(body);
  const byId = new Map<number, Call>();
  const replacements: Replacement[] = [];
  const open: { candidate: Candidate; call: Call }[] = [];
  const mark = ({ start, end }: Span, asBlock: boolean): number => {
    const id = replacements.length;
    replacements.push({ start, end, text: asBlock ? markers.block(id) : markers.inline(id) });
    return id;
  };

  for (const candidate of liveCandidates(body, candidates, markers, render)) {
    const { kind, name, start, end, startsLine } = candidate;
    const place = source.at(bodyOffset + start, end - start);
    if (!candidate.isClosed) throw unclosedBracket(candidate, place);
    if (kind === 'escaped') {
      // Unlike a backslash, an entity also works in raw HTML.
      replacements.push({ start, end, text: `&#${body.charCodeAt(end - 1)};` });
    } else if (kind === 'unknown') {
      const slip = unknownMacro(candidate, place, macros);
      if (slip !== undefined) report(slip);
    } else if (kind === 'end') {
      const block = open.pop();
      if (block) block.call.endId = mark(candidate, isOwnBlock(candidate) && block.candidate.startsLine);
      else if (isOwnBlock(candidate) && !followsBlockAsText(body, candidate, replacements)) report(strayEnd(place));
    } else {
      const call = { kind, name, text: withPlainStrings(callText(body, candidate)), place, startsLine };
      byId.set(mark(candidate, isOwnBlock(candidate)), call);
      if (kind === 'block') open.push({ candidate, call });
      if (open.length > MAX_DEPTH) throw nestedTooDeeply(MAX_DEPTH, place);
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw unclosedBlock(unclosed.candidate, unclosed.call.place);
  return masked(source, bodyOffset, replacements, byId.size === 0 ? undefined : { markers, byId });
}

function followsBlockAsText(body: string, end: Span, replacements: readonly Replacement[]): boolean {
  const starts = Array.from(body.slice(0, end.start).matchAll(BLOCK_AS_TEXT), ({ index }) => index);
  return starts.some((start) => !replacements.some((replaced) => replaced.start === start));
}

/** A call's source, less the `>` marks of the block quotes that it runs through. */
function callText(body: string, { start, end }: Span): string {
  const text = body.slice(start, end);
  if (!text.includes('\n')) return text;
  const linePrefix = /^[-+*>\d.)\s]*/.exec(body.slice(body.lastIndexOf('\n', start) + 1, start))![0];
  const depth = linePrefix.split('>').length - 1;
  return text.replace(new RegExp(`\\n(?:[ \\t]*> ?){0,${depth}}`, 'g'), '\n');
}

function masked(source: SourceText, bodyOffset: number, replacements: Replacement[], calls: Calls | undefined): Masked {
  let text = '';
  let copied = bodyOffset;
  for (const replacement of replacements) {
    text += source.text.slice(copied, bodyOffset + replacement.start) + replacement.text;
    copied = bodyOffset + replacement.end;
  }
  const placeOf = (maskedOffset: number): Place => {
    let offset = maskedOffset;
    for (const { start, end, text } of replacements) {
      if (offset > start) offset = Math.max(start, offset + (end - start) - text.length);
    }
    return source.at(bodyOffset + offset);
  };
  return { text: text + source.text.slice(copied), calls, placeOf };
}
