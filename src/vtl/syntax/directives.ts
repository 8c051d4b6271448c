import { bareWord } from '../messages.js';
import { parseArguments, parseLastExpression, takeOpening } from './arguments.js';
import type { Branch, Expression, Span, Statement } from './ast.js';
import { parseInnerReference } from './operands.js';
import type { Scanner } from './scanner.js';
import { asTextHint, expect, unexpected } from './syntax-errors.js';

/** The `#word` or `#{word}` that opens or closes a directive. */
export interface Tag extends Span {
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

/** set = "#set" "(" reference "=" expression ")" */
function parseSet(opened: Opened): Statement {
  const { scanner } = opened;
  takeOpening(scanner);
  scanner.skipSpace();
  const target = parseInnerReference(scanner) ?? unexpected(scanner, 'the reference to set');
  expect(scanner, '=');
  return { type: 'set', target, value: parseLastExpression(scanner), ...spanOf(opened) };
}

/** if = "#if" "(" expression ")" block ("#elseif" "(" expression ")" block)* ("#else" block)? "#end" */
function parseIf(opened: Opened): Statement {
  const { scanner } = opened;
  const branches: Branch[] = [];
  let tag: Tag | undefined = opened.tag;
  do {
    if (!takeOpening(scanner)) misused({ ...opened, tag }, `#${tag.name}($condition)`);
    const condition = parseLastExpression(scanner);
    const { body, closer } = opened.parseBlock(scanner);
    branches.push({ condition, body });
    tag = closer;
  } while (tag?.name === 'elseif');
  if (tag === undefined) unclosed(opened);
  const otherwise = tag.name === 'else' ? parseBody(opened).body : [];
  return { type: 'if', branches, otherwise, ...spanOf(opened) };
}

/** foreach = "#foreach" "(" reference "in" operand ")" block "#end" */
function parseForeach(opened: Opened): Statement {
  const [variable, word, items, extra] = argumentsOf(opened);
  if (variable?.type !== 'reference' || word?.type !== 'word' || !items || items.type === 'word' || extra) {
    misused(opened, '#foreach($item in $list)');
  }
  return { type: 'foreach', variable: variable.name, items, body: parseBody(opened).body, ...spanOf(opened) };
}

/** macro = "#macro" "(" word reference* ")" block "#end" */
function parseMacro(opened: Opened): Statement {
  const usage = '#macro(name $first $second)';
  const [word, ...rest] = argumentsOf(opened);
  if (word?.type !== 'word') misused(opened, usage, word);
  const parameters = rest.map((arg) => (arg.type === 'reference' ? arg.name : misused(opened, usage, arg)));
  const { body } = parseBody(opened);
  if (!opened.scanner.isString) opened.scanner.state.definedMacros.add(word.name);
  return { type: 'macro', name: word.name, parameters, doc: opened.tag.doc, body, ...spanOf(opened) };
}

/** define = "#define" "(" reference ")" block "#end" */
function parseDefine(opened: Opened): Statement {
  const [variable, extra] = argumentsOf(opened);
  if (variable?.type !== 'reference' || extra) misused(opened, '#define($name)');
  return { type: 'define', variable: variable.name, body: parseBody(opened).body, ...spanOf(opened) };
}

/** literal = "#literal" "(" ")" block "#end". The block must parse, and prints as it was written. */
function parseLiteral(opened: Opened): Statement {
  const { scanner, tag } = opened;
  if (parseArguments(scanner, tag.source)?.length !== 0) misused(opened, '#literal()');
  const start = scanner.position;
  const end = parseBody(opened).closer.position;
  return { type: 'text', text: scanner.text.slice(start, end), ...scanner.span(start, end) };
}

/** include = "#include" "(" operand* ")" */
function parseInclude(opened: Opened): Statement {
  return { type: 'include', files: operandsOf(opened, '#include("file")'), ...spanOf(opened) };
}

/** parse = "#parse" "(" operand ")". Further arguments are ignored. */
function parseParse(opened: Opened): Statement {
  return { type: 'parse', file: operandsOf(opened, '#parse("file")')[0], ...spanOf(opened) };
}

/** evaluate = "#evaluate" "(" (string | reference) ")" */
function parseEvaluate(opened: Opened): Statement {
  const [code, extra] = argumentsOf(opened);
  if (!code || extra || !['string', 'interpolation', 'reference'].includes(code.type)) {
    misused(opened, '#evaluate($code), with one string or reference');
  }
  return { type: 'evaluate', code, ...spanOf(opened) };
}

/** break = "#break" ("(" operand? ")")? */
function parseBreak(opened: Opened): Statement {
  return { type: 'break', scope: operandsOf(opened, '#break or #break($foreach.parent)', 1)[0], ...spanOf(opened) };
}

/** stop = "#stop" ("(" operand? ")")? */
function parseStop(opened: Opened): Statement {
  return { type: 'stop', reason: operandsOf(opened, '#stop', 1)[0], ...spanOf(opened) };
}

/** call = "#" name arguments? | "#@" name arguments block "#end" */
export function parseCall(opened: Opened): Statement {
  const { scanner, tag } = opened;
  const args = parseArguments(scanner, tag.source);
  const word = args?.find((arg) => arg.type === 'word');
  const { state, isString } = scanner;
  if (word && (state.isMacro(tag.name) || (isString && state.definedMacros.has(tag.name)))) {
    const { message, hint } = bareWord(word.name);
    scanner.fail(message, { at: word, hint });
  }
  const isBlock = tag.name.startsWith('@');
  const body = isBlock && args ? parseBody(opened).body : undefined;
  const name = body ? tag.name.slice(1) : tag.name;
  const source = scanner.since(tag.position);
  return { type: 'call', name, args: args ?? [], parenthesised: args !== undefined, body, source, ...spanOf(opened) };
}

/** A block that only `#end` may close. */
function parseBody(opened: Opened): { body: Statement[]; closer: Tag } {
  const { scanner, tag } = opened;
  const { body, closer } = opened.parseBlock(scanner);
  if (closer === undefined) unclosed(opened);
  if (closer.name === 'end') return { body, closer };
  const opener = `${tag.source} of line ${scanner.state.source.position(tag.start).line}`;
  const problem = tag.name === 'if' ? `follows the #else of the ${opener}` : `has no #if inside the ${opener}`;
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

function spanOf({ scanner, tag }: Opened): Span {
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
