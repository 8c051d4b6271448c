import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { isStackOverflow } from '../errors.js';
import { DEFAULT_SETTINGS, type Settings } from '../settings/settings.js';
import { parseArguments } from './arguments.js';
import type { MacroCall, Print, Statement } from './ast.js';
import { parseTemplate } from './blocks.js';
import { parseExpression } from './expressions.js';
import { Indentation } from './indentation.js';
import { parseNamedArguments, type Signature } from './named-arguments.js';
import { parseReference, REFERENCE_START } from './operands.js';
import { type ParseFailure, Scanner } from './scanner.js';
import { unexpected } from './syntax-errors.js';
import { tokensOf } from './tokens.js';

/** A part of a source text, such as the body of a page after its front matter. */
export interface SourceRange {
  readonly start: number;
  readonly end?: number;
}

export interface ParseOptions {
  readonly settings?: Settings;
  /** Says which macros exist outside this template, since a backslash escapes only those that do. */
  readonly isMacro?: (name: string) => boolean;
  /** Says whether such a macro prints a body, for hints. */
  readonly usesBody?: (name: string) => boolean | undefined;
  /** Gives a hint for a syntax error, which comes before the parser's own. */
  readonly hintFor?: (failure: ParseFailure) => string | undefined;
}

type ScanOptions = ParseOptions & { readonly isLoneCall?: boolean };
type SignatureOf = (macroName: string) => Signature | undefined;

const MACRO_HEAD = /#(?:macro|\{macro\})\s*\(\s*(\w+)/g;
const CALL_NAME = /#@?[A-Za-z_]\w*/y;

/** Parses a template, or throws a ParseError. Offsets count from the start of the whole source. */
export function parse(source: SourceText, range: SourceRange = { start: 0 }, options: ParseOptions = {}): Statement[] {
  const text = source.text.slice(range.start, range.end);
  return scan(text, source.at(range.start), options, parseTemplate);
}

/** Parses `#name(args)`, `#@name(args)` with no body, or one reference, written at a place in another kind of file. */
export function parseLoneCall(
  text: string,
  at: Place,
  options: ParseOptions,
  signatureOf: SignatureOf,
): MacroCall | Print {
  return scan(text, at, { ...options, isLoneCall: true }, (scanner) => {
    const node = scanner.sees(REFERENCE_START) ? lonePrint(scanner) : loneMacroCall(scanner, signatureOf);
    scanner.skipSpace();
    return scanner.atEnd ? node : unexpected(scanner, 'the end of the call');
  });
}

function lonePrint(scanner: Scanner): Print {
  return { type: 'print', reference: parseReference(scanner), backslashes: 0, ...scanner.span(0) };
}

function loneMacroCall(scanner: Scanner, signatureOf: SignatureOf): MacroCall {
  const tag = scanner.take(CALL_NAME) ?? unexpected(scanner, 'a macro call or a reference');
  const body = tag.startsWith('#@') ? [] : undefined;
  const name = tag.slice(body ? 2 : 1);
  const macro = scanner.text.includes('=') ? signatureOf(name) : undefined;
  const args = macro
    ? parseNamedArguments(scanner, tag, macro)
    : (parseArguments(scanner, tag) ?? unexpected(scanner, '"("'));
  return { type: 'call', name, args, parenthesised: true, body, source: scanner.text, ...scanner.span(0) };
}

function scan<Result>(text: string, at: Place, options: ScanOptions, rule: (scanner: Scanner) => Result): Result {
  const { settings = DEFAULT_SETTINGS, isMacro = (): boolean => false, hintFor, isLoneCall = false } = options;
  let allMacros: Set<string> | undefined;
  const state = {
    source: at.source,
    settings,
    tokens: tokensOf(settings),
    indentation: settings.spaceGobbling === 'structured' ? new Indentation() : undefined,
    isMacro,
    usesBody: options.usesBody ?? ((): undefined => undefined),
    closedBlocks: [],
    isLoneCall,
    hintFor,
    definedMacros: new Set<string>(),
    allMacros: () => (allMacros ??= new Set(Array.from(text.matchAll(MACRO_HEAD), (head) => head[1]!))),
    parseTemplate,
    parseExpression,
    depth: 0,
  };
  const scanner = new Scanner(state, text, (position) => at.offset + position);
  try {
    return rule(scanner);
  } catch (thrown) {
    if (isStackOverflow(thrown)) scanner.fail('The template nests too deeply to be parsed.');
    throw thrown;
  }
}
