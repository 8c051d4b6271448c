import { type Replacement, replaceSpans } from '../../../base/spans.js';
import { SyntaxTree } from '../syntax-tree.js';
import type { Candidate } from './candidates.js';

interface Blank extends Replacement {
  readonly candidate: Candidate;
}

/** What could open or close code, raw HTML, a table cell or a formula, if the parser saw it. */
const MAY_CHANGE_STRUCTURE = /[`\n<|$]|-->/;
/** Each round decides at least the next candidate in every paragraph, and real pages need two or three. */
const MAX_ROUNDS = 12;

/**
 * The candidates that count, by the parser's own view of what is code.
 *
 * Arguments are not Markdown, so a call's backticks must be hidden from the parser; but those of a look-alike in code
 * must not be. Such arguments are hidden only once their call is known to be live, which takes another parse.
 */
export function liveCandidates({ text, parse }: SyntaxTree, candidates: readonly Candidate[]): Candidate[] {
  let live = new Set<Candidate>();
  let previous: string | undefined;
  for (let round = 0; round < MAX_ROUNDS && candidates.length > 0; round++) {
    const blanks = blanksFor(text, candidates, live);
    const tree = new SyntaxTree(replaceSpans(text, blanks), parse);
    if (tree.text === previous) break;
    previous = tree.text;
    const isLive = (candidate: Candidate): boolean => {
      const kind = tree.kindAt(candidate.start);
      return kind === 'text' || (kind === 'attribute' && countsInAttribute(candidate, text));
    };
    live = new Set(blanks.map(({ candidate }) => candidate).filter(isLive));
  }
  const outermost: Candidate[] = [];
  for (const candidate of live) if (candidate.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(candidate);
  return outermost;
}

/** Whether a block call's start or `#end` is a block of its own, rather than part of a paragraph. */
export function isOwnBlock({ kind, startsLine, endsLine }: Candidate): boolean {
  return (kind === 'block' || kind === 'end') && startsLine && endsLine;
}

/** Each blank parses as the candidate's marker will, and is as long as what it hides, so that no offset moves. */
function blanksFor(text: string, candidates: readonly Candidate[], live: Set<Candidate>): Blank[] {
  const blanks: Blank[] = [];
  for (const candidate of candidates) {
    const { start } = candidate;
    if (start < (blanks.at(-1)?.end ?? 0)) continue;
    const isHidden = live.has(candidate) || !MAY_CHANGE_STRUCTURE.test(text.slice(start + 2, candidate.end));
    const end = isHidden ? candidate.end : start + 1;
    const [opening, closing] = !isHidden ? ['+', ''] : isOwnBlock(candidate) ? ['<?', '?>'] : ['+', '+'];
    blanks.push({ candidate, start, end, text: opening.padEnd(end - start - closing.length, 'x') + closing });
  }
  return blanks;
}

/** In a URL, `#end` and `Page.html#name(int)` are fragments. */
function countsInAttribute({ kind, start }: Candidate, text: string): boolean {
  return kind === 'reference' || kind === 'escaped' || (kind === 'call' && !/[\w/]/.test(text.charAt(start - 1)));
}
