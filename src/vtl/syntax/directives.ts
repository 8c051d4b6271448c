import { NEEDS_DOLLAR } from '../../base/diagnostics/hints/vtl-syntax.js';
import { bareWord } from '../messages.js';
import type { Settings } from '../settings/settings.js';
import { parseArguments, parseLastExpression, parseMacroHead, takeOpening } from './arguments.js';
import type { Branch, Statement } from './ast.js';
import {
  argumentsOf,
  finish,
  misused,
  type Opened,
  operandsOf,
  parseBlockAfter,
  parseBody,
  requireEnd,
  type Tag,
  unclosed,
} from './directive-parts.js';
import { parseInnerReference } from './operands.js';
import { expect, unexpected } from './syntax-errors.js';
import { loopHeadHint } from './syntax-hints.js';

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
    misused(opened, '#foreach($item in $list)', opened.tag, loopHeadHint([variable, word, items, extra]));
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
  const parameters = rest.map(({ item }) =>
    item.type === 'reference' ? item.name : misused(opened, usage, item, NEEDS_DOLLAR),
  );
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
  if (variable?.type !== 'reference' || extra)
    misused(opened, '#define($name)', opened.tag, variable?.type === 'word' ? NEEDS_DOLLAR : undefined);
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
