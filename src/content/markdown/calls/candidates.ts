import type { Span } from '../../../base/spans.js';
import { isEscaped, LINE_PREFIX } from '../body.js';

/** Text that is call syntax, unless the Markdown parser finds it to be in code. */
export interface Candidate extends Span {
  readonly kind: 'call' | 'block' | 'reference' | 'end' | 'escaped' | 'unknown';
  /** The macro's name, or the reference's root. */
  readonly name: string;
  /** If false, the closing bracket is missing and the span ends at the opening one. */
  readonly isClosed: boolean;
  /** Whether only indentation, quote marks and list marks stand before it on its line. */
  readonly startsLine: boolean;
  readonly endsLine: boolean;
}

/** By the offset of each opening bracket that a scan has passed, so that nested calls do not scan the text again. */
type BracketEnds = Map<number, number | undefined>;

const CALL_START = /#(@?)([A-Za-z_][\w-]*)\(|#(?:end(?![\w-])|\{end\})|\$\{(site|page|data)\.(?=[A-Za-z_])/g;
const LINE_START = new RegExp(`(?<=${LINE_PREFIX})`, 'my');
const LINE_END = /[ \t]*$/my;
/** A VTL string has no backslash escapes, and a doubled quote reads here as two strings. */
const BRACKET_STRING_OR_BLANK_LINE = /[(){}]|"[^"]*"|'[^']*'|["']|\n[ \t>]*\r?\n/g;

/** False where the text compiles the same, whichever macros there are. */
export function mayHoldCalls(text: string): boolean {
  return text.search(CALL_START) !== -1;
}

export function findCandidates(text: string, macros: ReadonlySet<string>): Candidate[] {
  const candidates: Candidate[] = [];
  const ends: BracketEnds = new Map();
  for (let found = CALL_START.exec(text); found !== null; found = CALL_START.exec(text)) {
    const [head, at, macro, root] = found;
    const start = found.index;
    const kind = kindOf(at, macro, root, macros);
    const add = (kind: Candidate['kind'], from: number, to: number | undefined): void => {
      const end = to ?? start + head.length;
      const [startsLine, endsLine] = [matchesAt(LINE_START, text, from), matchesAt(LINE_END, text, end)];
      const name = macro ?? root ?? 'end';
      candidates.push({ kind, name, start: from, end, isClosed: to !== undefined, startsLine, endsLine });
    };
    if (isEscaped(text, start)) add('escaped', start - 1, start + 1);
    else if (kind === 'end') add(kind, start, start + head.length);
    else if (kind === 'unknown') add(kind, start, start + head.length - '('.length);
    else add(kind, start, afterBrackets(text, kind === 'reference' ? start + 1 : start + head.length - 1, ends));
  }
  return candidates;
}

function kindOf(
  at: string | undefined,
  macro: string | undefined,
  root: string | undefined,
  macros: ReadonlySet<string>,
): Candidate['kind'] {
  if (root !== undefined) return 'reference';
  if (macro === undefined) return 'end';
  if (!macros.has(macro)) return 'unknown';
  return at === '@' ? 'block' : 'call';
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** The offset after the bracket that closes the one at `open`. Only a string may hold a blank line. */
function afterBrackets(text: string, open: number, ends: BracketEnds): number | undefined {
  if (ends.has(open)) return ends.get(open);
  const tokens = BRACKET_STRING_OR_BLANK_LINE;
  const [opening, closing] = text[open] === '(' ? ['(', ')'] : ['{', '}'];
  const unclosed: number[] = [];
  tokens.lastIndex = open;
  for (let token = tokens.exec(text)?.[0]; token !== undefined; token = tokens.exec(text)?.[0]) {
    if (token === '"' || token === "'" || token.startsWith('\n')) break;
    if (token === opening) unclosed.push(tokens.lastIndex - 1);
    else if (token === closing) ends.set(unclosed.pop()!, tokens.lastIndex);
    if (unclosed.length === 0) break;
  }
  for (const offset of unclosed) ends.set(offset, undefined);
  return ends.get(open);
}
