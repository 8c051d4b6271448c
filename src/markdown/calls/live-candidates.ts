import type { Markers } from '../markers.js';
import type { Candidate } from './candidates.js';

/** What could open or close code, raw HTML, a table cell or a formula, if the parser saw it. */
const MAY_CHANGE_STRUCTURE = /[`\n<|$]|-->/;
/** Each round decides at least the next candidate in every paragraph, and real pages need two or three. */
const MAX_ROUNDS = 12;

/**
 * The candidates that count, by the parser's own view of what is code. The text is rendered with a marker for each, to
 * see where the markers land.
 *
 * Arguments are not Markdown, so a call's backticks must be hidden from the parser; but those of a look-alike in code
 * must not be. Such a candidate is hidden only once it is found to be live, and the text is rendered until that settles.
 */
export function liveCandidates(
  text: string,
  candidates: readonly Candidate[],
  markers: Markers,
  render: (markdown: string) => string,
): Candidate[] {
  let live = new Set<Candidate>();
  let previous: string | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const probe = probeText(text, candidates, markers, live);
    if (probe === previous) break;
    previous = probe;
    const contexts = markers.contexts(render(probe));
    live = new Set(
      candidates.filter((candidate, id) => {
        const context = contexts.get(id);
        return context === 'text' || (context === 'attribute' && countsInAttribute(candidate, text));
      }),
    );
  }
  const outermost: Candidate[] = [];
  for (const candidate of live) if (candidate.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(candidate);
  return outermost;
}

/** Whether a block call's start or `#end` is a block of its own, rather than part of a paragraph. */
export function isOwnBlock({ kind, startsLine, endsLine }: Candidate): boolean {
  return (kind === 'block' || kind === 'end') && startsLine && endsLine;
}

function probeText(text: string, candidates: readonly Candidate[], markers: Markers, live: Set<Candidate>): string {
  let probe = '';
  let copied = 0;
  candidates.forEach((candidate, id) => {
    const { start, end } = candidate;
    if (start < copied) return;
    const isHidden = live.has(candidate) || !MAY_CHANGE_STRUCTURE.test(text.slice(start + 2, end));
    probe += text.slice(copied, start) + (isHidden && isOwnBlock(candidate) ? markers.block(id) : markers.inline(id));
    copied = isHidden ? end : start + 1;
  });
  return probe + text.slice(copied);
}

/** In a URL, `#end` and `Page.html#name(int)` are fragments. */
function countsInAttribute({ kind, start }: Candidate, text: string): boolean {
  return kind === 'reference' || kind === 'escaped' || (kind === 'call' && !/[\w/]/.test(text.charAt(start - 1)));
}
