// What all directives are made of: a tag, arguments, blocks and an end. directives.ts has the grammar of each.
import { suggest } from '../../base/diagnostics/fix.js';
import { parseArguments } from './arguments.js';
import type { Expression, Span, Statement } from './ast.js';
import { namedEndAfter, takenEndHint } from './block-hints.js';
import type { LinePosition } from './gobbling.js';
import type { Scanner } from './scanner.js';
import { asTextHint } from './syntax-errors.js';

/** The `#word` or `#{word}` that opens or closes a directive. */
export interface Tag extends Span, LinePosition {
  readonly name: string;
  /** As written. */
  readonly source: string;
  /** Where it starts in the scanner's text. */
  readonly position: number;
  /** The doc comment just before it. */
  readonly doc: string | undefined;
}

export interface ParsedBlock {
  readonly body: Statement[];
  /** The `#end`, `#else` or `#elseif` that ended it; none at the end of the text. */
  readonly closer: Tag | undefined;
}

/** A directive whose tag has been read, with the means to read the rest. */
export interface Opened {
  readonly scanner: Scanner;
  readonly tag: Tag;
  readonly parseBlock: (scanner: Scanner) => ParsedBlock;
}

/** The block after a directive's own tag, or after one of its `#elseif` and `#else`. */
export function parseBlockAfter({ scanner, tag: first, parseBlock }: Opened, tag = first): ParsedBlock {
  const { gobbler, state } = scanner;
  const isOnNewLine = tag === first && tag.name !== 'if' ? gobbler.openBlock() : gobbler.openBranch(tag);
  const block = parseBlock(scanner);
  if (isOnNewLine) state.indentation?.blocks.add(block.body);
  if (block.closer?.name === 'end') state.closedBlocks.push({ opener: first, end: block.closer });
  return block;
}

/** A block that only `#end` may close. */
export function parseBody(opened: Opened, after = opened.tag): Statement[] {
  const { body, closer } = parseBlockAfter(opened, after);
  requireEnd(opened, closer, after);
  return body;
}

export function requireEnd(opened: Opened, closer: Tag | undefined, after = opened.tag): Tag {
  const { scanner, tag } = opened;
  if (closer === undefined) unclosed(opened);
  if (closer.name === 'end') return closer;
  const opener = `${tag.source} of line ${scanner.state.source.position(tag.start).line}`;
  const problem = after === tag ? `has no #if inside the ${opener}` : `follows the #else of the ${opener}`;
  return scanner.fail(`This ${closer.source} ${problem}.`, { at: closer, hint: 'Is an #end missing before it?' });
}

export function argumentsOf({ scanner, tag }: Opened): Expression[] {
  return parseArguments(scanner, tag.source) ?? [];
}

export function operandsOf(opened: Opened, usage: string, most = Infinity): Expression[] {
  const args = argumentsOf(opened);
  const wrong = args.find((arg, index) => arg.type === 'word' || index >= most);
  return wrong ? misused(opened, usage, wrong) : args;
}

/** Moves past the white space that the directive gobbles, and returns its span. `#parse` and `#include` always gobble. */
export function finish({ scanner, tag }: Opened, alwaysGobbles = false): Span {
  const isBareWord = scanner.position === tag.position + tag.source.length;
  scanner.gobbler.endDirective(tag.startsLine || alwaysGobbles, isBareWord);
  return scanner.span(tag.position);
}

export function misused({ scanner, tag }: Opened, usage: string, at: Span = tag, hint?: string): never {
  return scanner.fail(`#${tag.name} must be written as ${usage}.`, { at, hint: hint ?? asTextHint(tag.source) });
}

export function unclosed({ scanner, tag }: Opened): never {
  const named = namedEndAfter(scanner, tag.position);
  if (named)
    scanner.fail(`${named.source} closes no block.`, {
      at: named,
      hint: suggest({ wrong: named.source, right: '#end' }, '#end').and('Every block closes with a plain #end.'),
    });
  const hint = [
    'Close it with #end. Directly before a letter or a digit, write #{end}.',
    takenEndHint(scanner, tag) ?? [],
  ];
  return scanner.fail(`This ${tag.source} has no #end.`, { at: tag, hint: hint.flat().join('\n') });
}
