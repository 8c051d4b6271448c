import { ignore } from '../../../base/diagnostics/diagnostic.js';
import { attempt } from '../../../base/diagnostics/fault.js';
import { SourceText } from '../../../base/diagnostics/source-text.js';
import { replaceSpans, type Span } from '../../../base/spans.js';
import { parse, type Settings, type Statement } from '../../../vtl/host.js';
import { type Construct, Scanner } from './scanner.js';

/** Plain text to the parser. Spaces would not do, since a directive beside them gobbles them. */
const FILLER = '~';
const BLOCK_DIRECTIVES = new Set(['if', 'foreach', 'macro', 'define', 'literal']);
const MAX_ATTEMPTS = 50;

interface OpenBlock {
  /** The block's opening does not parse, so its `#else` and `#end` become text too. */
  readonly isBroken: boolean;
  /** The tags that may still come before its `#end`. */
  branches: readonly string[];
}

/**
 * The statements of a template that may be half typed. What does not parse is turned into text of the same length, and
 * open blocks are closed, so every offset stays as it is.
 */
export function parseTolerantly({ path, text }: SourceText, start: number, settings: Settings): Statement[] {
  let faultAt = start;
  const hintFor = ({ offset }: { offset: number }): undefined => void (faultAt = offset);
  const read = (code: string, from = 0): Statement[] | undefined =>
    attempt(ignore, () => parse(new SourceText(path, code), { start: from }, { settings, hintFor }));

  const whole = read(text, start);
  if (whole) return whole;
  let repaired = repair(text, start, settings, (code) => read(code) !== undefined);
  // The scanner does not know every quirk of the parser. What is left is removed sign by sign.
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    const statements = read(repaired, start);
    if (statements) return statements;
    const sign = Math.max(repaired.lastIndexOf('#', faultAt), repaired.lastIndexOf('$', faultAt));
    if (sign < start) break;
    repaired = repaired.slice(0, sign) + FILLER + repaired.slice(sign + 1);
  }
  return [];
}

function repair(text: string, from: number, settings: Settings, parses: (code: string) => boolean): string {
  const scanner = new Scanner(text, settings);
  const open: OpenBlock[] = [];
  const broken: Span[] = [];

  function fits({ start, end, tag }: Construct): boolean {
    // A bracket at the very end of a template is text, so something must follow.
    const code = `${text.slice(start, end)}\n`;
    const block = open.at(-1);
    if (tag?.name === 'end') return open.pop()?.isBroken === false;
    if (tag?.name === 'else' || tag?.name === 'elseif') {
      if (!block?.branches.includes(tag.name) || block.isBroken || !parses(`#if(true)${code}#end`)) return false;
      if (tag.name === 'else') block.branches = [];
      return true;
    }
    if (!tag?.arguments || !(tag.isBlockCall || BLOCK_DIRECTIVES.has(tag.name))) return parses(code);
    const isBroken = !parses(`${code}#end`);
    const ofLoop = tag.name === 'foreach' && settings.loopElse ? ['else'] : [];
    open.push({ isBroken, branches: tag.name === 'if' ? ['elseif', 'else'] : ofLoop });
    return !isBroken;
  }

  scanner.position = from;
  for (let construct; (construct = scanner.next());) {
    if (fits(construct)) continue;
    // Only the sign goes, so the references between its brackets stay.
    broken.push({ start: construct.start, end: construct.start + 1 });
    scanner.position = construct.start + 1;
  }
  const ends = '\n#end'.repeat(open.filter(({ isBroken }) => !isBroken).length);
  const fillers = broken.map((span) => ({ ...span, text: FILLER }));
  return replaceSpans(text, fillers) + ends;
}
