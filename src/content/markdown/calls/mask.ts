import type { Report } from '../../../base/diagnostics/diagnostic.js';
import type { Place } from '../../../base/diagnostics/source-text.js';
import { lazy } from '../../../base/lazy.js';
import { firstFrom, type Replacement, type Span } from '../../../base/spans.js';
import type { Body } from '../body.js';
import type { Calls, CallSlot } from '../document.js';
import { blockMarker, inlineMarker, markerKeyFor } from '../markers.js';
import { type Candidate, findCandidates } from './candidates.js';
import { nestedTooDeeply, unclosedBlock, unclosedBracket, unknownMacro, unmatchedEnd } from './errors.js';
import { isOwnBlock, liveCandidates } from './live-candidates.js';

const MAX_DEPTH = 100;

/** VTL that is written as text, and that an `#end` in the text belongs to. */
const BLOCK_AS_TEXT = /#(?:@[\w-]+\(|\{?(?:if|foreach|macro|define|literal)\}? *\()/g;

/** The pattern repeats for each doubled quote and not for each character, or a long string would overflow the stack. */
const STRING = /'[^']*'|"([^"]*(?:""[^"]*)*)"/g;
const LIVE_REFERENCE = /\$!?\{?(?:site|page|data)\./;
/** A live reference, with any arguments of its methods; or else a run of signs that VTL would act on. */
const REFERENCE_OR_SIGNS =
  /\$!?(?:\{(?:site|page|data)\.[^}]*\}|(?:site|page|data)(?:\.[\w-]+(?:\([^)]*\))?)+)|(#+|\$)/g;

/** Puts a marker in place of each call. */
export function maskCalls(unmasked: Body, macros: ReadonlySet<string>, report: Report): { body: Body; calls?: Calls } {
  const body = unmasked.text;
  const candidates = findCandidates(body, macros);
  if (candidates.length === 0) return { body: unmasked };

  const key = markerKeyFor(body);
  const byId = new Map<number, CallSlot>();
  const replacements: Replacement[] = [];
  const open: { candidate: Candidate; call: { endId?: number }; place: Place }[] = [];
  const followsBlockAsText = blockAsTextTest(body, replacements);
  const mark = ({ start, end }: Span, asBlock: boolean): number => {
    const id = replacements.length;
    replacements.push({ start, end, text: (asBlock ? blockMarker : inlineMarker)(key, id) });
    return id;
  };

  for (const candidate of liveCandidates(unmasked, candidates)) {
    const { kind, name, start, end, startsLine } = candidate;
    const place = unmasked.placeOf(start, end - start);
    if (!candidate.isClosed) throw unclosedBracket(candidate, place);
    if (kind === 'escaped') {
      // Unlike a backslash, an entity also works in raw HTML.
      replacements.push({ start, end, text: `&#${body.charCodeAt(end - 1)};` });
    } else if (kind === 'unknown') {
      const diagnostic = unknownMacro(candidate, place, macros);
      if (diagnostic !== undefined) report(diagnostic);
    } else if (kind === 'end') {
      const block = open.pop();
      if (block) block.call.endId = mark(candidate, isOwnBlock(candidate) && block.candidate.startsLine);
      else if (isOwnBlock(candidate) && !followsBlockAsText(start)) report(unmatchedEnd(place));
    } else {
      const text = withPlainStrings(unmasked.unquoted(candidate));
      const call: CallSlot = { kind, name, text, offset: place.offset, length: end - start, startsLine };
      byId.set(mark(candidate, isOwnBlock(candidate)), call);
      if (kind === 'block') open.push({ candidate, call, place });
      if (open.length > MAX_DEPTH) throw nestedTooDeeply(MAX_DEPTH, place);
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw unclosedBlock(unclosed.candidate, unclosed.place);
  return { body: unmasked.masked(replacements), calls: byId.size === 0 ? undefined : { key, byId } };
}

/**
 * Gives a test of whether a block that stays text starts before an offset. The offsets must come in order, each after the
 * replacements before it were made, so that the text is read only once.
 */
function blockAsTextTest(body: string, replacements: readonly Replacement[]): (offset: number) => boolean {
  const starts = lazy(() => Array.from(body.matchAll(BLOCK_AS_TEXT), ({ index }) => index));
  const isReplaced = (start: number): boolean => replacements[firstFrom(replacements, start)]?.start === start;
  let next = 0;
  return (offset) => {
    while (next < starts().length && isReplaced(starts()[next]!)) next++;
    return (starts()[next] ?? Infinity) < offset;
  };
}

/**
 * Spells a call's double-quoted strings so that they are text like the page around them: `"C## costs $5"` and `"#end"`
 * mean just that. Only references to `$site`, `$page` and `$data` stay live.
 */
function withPlainStrings(call: string): string {
  return call.replace(STRING, (string, content: string | undefined) => {
    if (content === undefined || !/[$#\\]/.test(content)) return string;
    if (!LIVE_REFERENCE.test(content)) return `'${content.replaceAll('""', '"').replaceAll("'", "''")}'`;
    return string.replace(REFERENCE_OR_SIGNS, (found, signs?: string) => (signs ? `#[[${signs}]]#` : found));
  });
}
