import { bareWord } from '../messages.js';
import type { Settings } from '../settings/settings.js';
import { parseArguments, parseLastExpression, parseMacroHead, takeOpening } from './arguments.js';
import type { Branch, Expression, Span, Statement } from './ast.js';
import type { LinePosition } from './gobbling.js';
import { parseInnerReference } from './operands.js';
import type { Scanner } from './scanner.js';
import { asTextHint, expect, unexpected } from './syntax-errors.js';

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

export const DIRECTIVES: ReadonlyMap<string, (opened: Opened) => Statement> = new Map(
  Object.entries({
    set: parseSet,
    if: parseIf,
    foreach: parseForeach,
    macro: parseMacro,
    define: parseDefine,
    literal: parseLiteral,
    include: parseInclude,
    parse: parseParse,
    evaluate: parseEvaluate,
    break: parseBreak,
    stop: parseStop,
  }),
);

export function isDirective(name: string, settings: Settings): boolean {
  return DIRECTIVES.has(name) && (name !== 'literal' || settings.literalDirective);
}

/** For suggestions. */
export function directiveNames(settings: Settings): string[] {
  return [...[...DIRECTIVES.keys()].filter((name) => isDirective(name, settings)), 'elseif'];
}

/** Reads the rest of a directive or a macro call. */
export function parseDirective(opened: Opened): Statement {
  const { scanner, tag } = opened;
  const { settings, indentation } = scanner.state;
  const directive = isDirective(tag.name, settings) ? DIRECTIVES.get(tag.name)!(opened) : parseCall(opened);
  indentation?.add(directive, tag.indent, scanner.gobbler.positionAt(scanner.position).startsLine);
  return directive;
}

/** set = "#set" "(" reference "=" expression ")" */
function parseSet(opened: Opened): Statement {
  const { scanner } = opened;
  takeOpening(scanner);
  scanner.skipSpace();
  const target = parseInnerReference(scanner) ?? unexpected(scanner, 'the reference to set');
  expect(scanner, '=');
  return { type: 'set', target, value: parseLastExpression(scanner), ...finish(opened) };
}

/** if = "#if" "(" expression ")" block ("#elseif" "(" expression ")" block)* ("#else" block)? "#end" */
function parseIf(opened: Opened): Statement {
  const { scanner } = opened;
  const branches: Branch[] = [];
  let tag: Tag | undefined = opened.tag;
  do {
    if (!takeOpening(scanner)) misused({ ...opened, tag }, `#${tag.name}($condition)`);
    const condition = parseLastExpression(scanner);
    const { body, closer } = parseBlockAfter(opened, tag);
    branches.push({ condition, body });
    tag = closer;
  } while (tag?.name === 'elseif');
  if (tag === undefined) unclosed(opened);
  const otherwise = tag.name === 'else' ? parseBody(opened, tag) : [];
  return { type: 'if', branches, otherwise, ...finish(opened) };
}

/** foreach = "#foreach" "(" reference "in" operand ")" block ("#else" block)? "#end" */
function parseForeach(opened: Opened): Statement {
  const [variable, word, items, extra] = argumentsOf(opened);
  if (variable?.type !== 'reference' || word?.type !== 'word' || !items || items.type === 'word' || extra) {
    misused(opened, '#foreach($item in $list)');
  }
  const { body, closer } = parseBlockAfter(opened);
  const hasElse = closer?.name === 'else' && opened.scanner.state.settings.loopElse;
  if (!hasElse) requireEnd(opened, closer);
  const otherwise = hasElse ? parseBody(opened, closer) : [];
  return { type: 'foreach', variable: variable.name, items, body, otherwise, ...finish(opened) };
}

/** macro = "#macro" macro head block "#end" */
function parseMacro(opened: Opened): Statement {
  const { scanner, tag } = opened;
  const usage = '#macro(name $first $second)';
  const [first, ...rest] = parseMacroHead(scanner, tag.source);
  const word = first?.item;
  if (word?.type !== 'word') misused(opened, usage, word);
  const parameters = rest.map(({ item }) => (item.type === 'reference' ? item.name : misused(opened, usage, item)));
  const defaults = rest.map(({ defaultValue }) => defaultValue);
  const late = rest.find(({ defaultValue }, index) => !defaultValue && defaults[index - 1]);
  if (late) {
    const hint = 'Give it a default value too, or move it before the parameters that have one.';
    scanner.fail('A parameter without a default value cannot follow one that has it.', { at: late.item, hint });
  }
  const body = parseBody(opened);
  if (!scanner.isString) scanner.state.definedMacros.add(word.name);
  return { type: 'macro', name: word.name, parameters, defaults, doc: tag.doc, body, ...finish(opened) };
}

/** define = "#define" "(" reference ")" block "#end" */
function parseDefine(opened: Opened): Statement {
  const [variable, extra] = argumentsOf(opened);
  if (variable?.type !== 'reference' || extra) misused(opened, '#define($name)');
  return { type: 'define', variable: variable.name, body: parseBody(opened), ...finish(opened) };
}

/** literal = "#literal" "(" ")" block "#end". The block must parse, and prints as it was written. */
function parseLiteral(opened: Opened): Statement {
  const { scanner, tag } = opened;
  if (parseArguments(scanner, tag.source)?.length !== 0) misused(opened, '#literal()');
  scanner.gobbler.openBlock();
  const start = scanner.position;
  const end = requireEnd(opened, opened.parseBlock(scanner).closer).position;
  finish(opened);
  return { type: 'text', text: scanner.text.slice(start, end), ...scanner.span(start, end) };
}

/** include = "#include" "(" operand* ")" */
function parseInclude(opened: Opened): Statement {
  return { type: 'include', files: operandsOf(opened, '#include("file")'), ...finish(opened, true) };
}

/** parse = "#parse" "(" operand ")". In 1.7, further arguments are ignored. */
function parseParse(opened: Opened): Statement {
  const usage = '#parse("file")';
  const [file, extra] = operandsOf(opened, usage);
  if (opened.scanner.state.settings.parseTakesOneArgument && (!file || extra)) misused(opened, usage, extra);
  return { type: 'parse', file, ...finish(opened, true) };
}

/** evaluate = "#evaluate" "(" (string | reference) ")" */
function parseEvaluate(opened: Opened): Statement {
  const [code, extra] = argumentsOf(opened);
  if (!code || extra || !['string', 'interpolation', 'reference'].includes(code.type)) {
    misused(opened, '#evaluate($code), with one string or reference');
  }
  return { type: 'evaluate', code, ...finish(opened) };
}

/** break = "#break" ("(" operand? ")")? */
function parseBreak(opened: Opened): Statement {
  return { type: 'break', scope: operandsOf(opened, '#break or #break($foreach.parent)', 1)[0], ...finish(opened) };
}

/** stop = "#stop" ("(" operand? ")")? */
function parseStop(opened: Opened): Statement {
  return { type: 'stop', reason: operandsOf(opened, '#stop', 1)[0], ...finish(opened) };
}

/** call = "#" name arguments? | "#@" name arguments block "#end" */
function parseCall(opened: Opened): Statement {
  const { scanner, tag } = opened;
  const args = parseArguments(scanner, tag.source);
  const word = args?.find((arg) => arg.type === 'word');
  const { state, isString } = scanner;
  if (word && (state.isMacro(tag.name) || (isString && state.definedMacros.has(tag.name)))) {
    const { message, hint } = bareWord(word.name);
    scanner.fail(message, { at: word, hint });
  }
  const isBlock = tag.name.startsWith('@') && (args !== undefined || state.settings.bareBlockCalls);
  const body = isBlock ? parseBody(opened) : undefined;
  const name = body ? tag.name.slice(1) : tag.name;
  const span = finish(opened);
  const source = tag.indent + scanner.since(tag.position);
  return { type: 'call', name, args: args ?? [], parenthesised: args !== undefined, body, source, ...span };
}

/** The block after a directive's own tag, or after one of its `#elseif` and `#else`. */
function parseBlockAfter({ scanner, tag: first, parseBlock }: Opened, tag = first): ParsedBlock {
  const { gobbler, state } = scanner;
  const isOnNewLine = tag === first && tag.name !== 'if' ? gobbler.openBlock() : gobbler.openBranch(tag);
  const block = parseBlock(scanner);
  if (isOnNewLine) state.indentation?.blocks.add(block.body);
  return block;
}

/** A block that only `#end` may close. */
function parseBody(opened: Opened, after = opened.tag): Statement[] {
  const { body, closer } = parseBlockAfter(opened, after);
  requireEnd(opened, closer, after);
  return body;
}

function requireEnd(opened: Opened, closer: Tag | undefined, after = opened.tag): Tag {
  const { scanner, tag } = opened;
  if (closer === undefined) unclosed(opened);
  if (closer.name === 'end') return closer;
  const opener = `${tag.source} of line ${scanner.state.source.position(tag.start).line}`;
  const problem = after === tag ? `has no #if inside the ${opener}` : `follows the #else of the ${opener}`;
  return scanner.fail(`This ${closer.source} ${problem}.`, { at: closer, hint: 'Is an #end missing before it?' });
}

function argumentsOf({ scanner, tag }: Opened): Expression[] {
  return parseArguments(scanner, tag.source) ?? [];
}

function operandsOf(opened: Opened, usage: string, most = Infinity): Expression[] {
  const args = argumentsOf(opened);
  const wrong = args.find((arg, index) => arg.type === 'word' || index >= most);
  return wrong ? misused(opened, usage, wrong) : args;
}

/** Moves past the white space that the directive gobbles, and returns its span. `#parse` and `#include` always gobble. */
function finish({ scanner, tag }: Opened, alwaysGobbles = false): Span {
  const isBareWord = scanner.position === tag.position + tag.source.length;
  scanner.gobbler.endDirective(tag.startsLine || alwaysGobbles, isBareWord);
  return scanner.span(tag.position);
}

function misused({ scanner, tag }: Opened, usage: string, at: Span = tag): never {
  return scanner.fail(`#${tag.name} must be written as ${usage}.`, { at, hint: asTextHint(tag.source) });
}

function unclosed({ scanner, tag }: Opened): never {
  return scanner.fail(`This ${tag.source} has no #end.`, {
    at: tag,
    hint: 'Close it with #end. Directly before a letter or a digit, write #{end}.',
  });
}
