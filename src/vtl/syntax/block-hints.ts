// The likely cause of an #end too many or too few. The parser notices either only at the outermost block, which in a layout
// is far from the mistake, so these look for the mistake itself.
import { FOREIGN_BLOCKS } from '../../base/diagnostics/hints/directives.js';
import { hintIn } from '../../base/diagnostics/hints/table.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import type { Span } from './ast.js';
import type { ClosedBlock, Scanner } from './scanner.js';

const NAMED_END = /#(?:end_?[a-z]+|\/[a-z]+)(?=[ \t]*$)|#end(?:if|for|foreach|macro|define|block)\b/m;
const COMMENT = /##.*|#\*[^]*?\*#|#\[\[[^]*?\]\]#/g;
const CALL = /#(\w+)[ \t]*[($]/g;
const CALL_ON_ITS_OWN_LINE = /^[ \t]*#(\w+)[ \t]*\(.*\)[ \t]*\r?$/gm;

/** The first closing tag of another language after a position, such as `#endif`. */
export function namedEndAfter(scanner: Scanner, position: number): (Span & { source: string }) | undefined {
  const found = NAMED_END.exec(withoutComments(scanner.text).slice(position));
  if (!found) return undefined;
  const start = position + found.index;
  return { source: found[0], ...scanner.span(start, start + found[0].length) };
}

/** For a block call in another kind of file that has no `#end`. `text` is what follows its opening. */
export function namedEndHint(text: string): string | undefined {
  const written = NAMED_END.exec(text)?.[0];
  return written && `Every block closes with a plain #end. Write that in place of ${written}.`;
}

/** For a block without its `#end`: a block within it that seems to have taken the `#end` of another. */
export function takenEndHint({ state: { source, closedBlocks } }: Scanner, outer: Span): string | undefined {
  const inner = spanningLines(closedBlocks, source).filter(
    ({ opener, end }) => opener.start > outer.start && end.isFirst,
  );
  const block =
    inner.find(({ opener, end }) => end.indent < opener.indent) ??
    inner.find(({ opener }) => !opener.isFirst || !opener.endsWithBracket);
  return (
    block &&
    `Or the ${block.name} of line ${block.opener.line} lacks its own, and has taken the #end of line ${block.end.line}.`
  );
}

/** For an `#end` or an `#else` with no block, at `position`. Something before it was meant to open one, or closed one too soon. */
export function openerHint(scanner: Scanner, position: number): string | undefined {
  const { state } = scanner;
  const before = withoutComments(scanner.text).slice(0, position);
  const isMacro = (name: string): boolean => state.isMacro(name) || state.definedMacros.has(name);
  const lastCall = (pattern: RegExp, fits: (name: string) => boolean): { name: string; line: number } | undefined => {
    const found = [...before.matchAll(pattern)].findLast(([, name]) => fits(name!));
    return found && { name: found[1]!, line: state.source.position(scanner.offsetOf(found.index)).line };
  };
  const foreign = lastCall(CALL, (name) => hintIn(FOREIGN_BLOCKS, name) !== undefined && !isMacro(name));
  if (foreign) return `There is no #${foreign.name} (line ${foreign.line}). ${hintIn(FOREIGN_BLOCKS, foreign.name)}`;
  const macro =
    lastCall(CALL, (name) => state.usesBody(name) === true) ??
    lastCall(CALL_ON_ITS_OWN_LINE, (name) => isMacro(name) && state.usesBody(name) === undefined);
  if (macro) return `If #${macro.name} (line ${macro.line}) is to have a body, call it as #@${macro.name}(…).`;
  const block = spanningLines(state.closedBlocks, state.source).find(
    ({ opener, end }) => opener.isFirst && opener.endsWithBracket && (!end.isFirst || end.indent > opener.indent),
  );
  return (
    block && `The #end of line ${block.end.line} has already closed the ${block.name} of line ${block.opener.line}.`
  );
}

/** Where a tag stands in its line. */
interface Layout {
  readonly start: number;
  readonly line: number;
  readonly indent: number;
  readonly isFirst: boolean;
  readonly endsWithBracket: boolean;
}

function spanningLines(
  blocks: readonly ClosedBlock[],
  source: SourceText,
): { name: string; opener: Layout; end: Layout }[] {
  const layoutOf = ({ start }: Span): Layout => {
    const { line, column } = source.position(start);
    const text = source.line(line);
    const indent = text.search(/\S/);
    return { start, line, indent, isFirst: column === indent + 1, endsWithBracket: text.trimEnd().endsWith(')') };
  };
  return blocks
    .map(({ opener, end }) => ({ name: opener.source, opener: layoutOf(opener), end: layoutOf(end) }))
    .filter(({ opener, end }) => opener.line < end.line);
}

/** Every position stays as it is. */
function withoutComments(text: string): string {
  return text.replace(COMMENT, (comment) => comment.replace(/./g, ' '));
}
