import type { Span, Statement } from './ast.js';
import { DIRECTIVES, parseCall, type ParsedBlock, type Tag } from './directives.js';
import { parseReference, REFERENCE_START } from './operands.js';
import type { Scanner } from './scanner.js';
import { asTextHint } from './syntax-errors.js';

const PLAIN_TEXT = /[^$#\\]+/y;
const BACKSLASHES = /\\+/y;
const TAG = /#(?:[A-Za-z_@][\w@]*|\{[A-Za-z_@][\w@]*\})/y;
const SET = /#(?:set|\{set\}) *\(/y;
/** Unlike the other directives, `#set` allows only spaces before its parenthesis. */
const DISTANT_ASSIGNMENT = /[ \t\r\n]+\(\s*\$/y;
/** Blanks before `#set` vanish, but only if they are the whole of a text. */
const BLANKS_BEFORE_SET = new RegExp(`[ \\t]+(?=${SET.source})`, 'y');
/** Velocity reads a word or a brace straight after an unbraced reference as a token, so a new text starts after it. */
const REFERENCE_TAIL = new RegExp(`(?:[A-Za-z_][\\w-]*\\}?|\\})(?=${BLANKS_BEFORE_SET.source})`, 'y');
const LINE_COMMENT = /##[^\r\n]*(?:\r\n?|\n)?/y;
const ESCAPED_BANG = /\$\\+!/y;
const CLOSERS = new Set(['end', 'else', 'elseif']);

/** template = block */
export function parseTemplate(scanner: Scanner): Statement[] {
  const { body, closer } = parseBlock(scanner);
  if (closer === undefined) return body;
  const problem = closer.name === 'end' ? 'has nothing to close' : 'has no #if before it';
  scanner.fail(`This ${closer.source} ${problem}.`, { at: closer, hint: asTextHint(closer.source) });
}

/** block = (text | comment | reference | directive)* */
function parseBlock(scanner: Scanner): ParsedBlock {
  const list = new StatementList();
  let closer: Tag | undefined;
  scanner.enter();
  while (closer === undefined && !scanner.atEnd) {
    const next = scanner.peek();
    if (next === '#') closer = parseHash(scanner, list);
    else if (next === '$') parseDollar(scanner, list);
    else if (next === '\\') parseBackslashes(scanner, list);
    else if (scanner.take(BLANKS_BEFORE_SET) === undefined) takeText(scanner, list, PLAIN_TEXT);
  }
  scanner.leave();
  return { body: list.statements, closer };
}

function takeText(scanner: Scanner, list: StatementList, token: string | RegExp): void {
  const start = scanner.position;
  list.addText(scanner.take(token)!, scanner.span(start));
}

function parseDollar(scanner: Scanner, list: StatementList, backslashes = 0): void {
  const start = scanner.position - backslashes;
  if (scanner.sees(REFERENCE_START)) {
    const reference = parseReference(scanner);
    list.add({ type: 'print', reference, backslashes, ...scanner.span(start) });
    if (scanner.sees(REFERENCE_TAIL) && !reference.source.endsWith('}')) takeText(scanner, list, REFERENCE_TAIL);
    return;
  }
  // `$\!name` is no reference, and loses one backslash.
  const text = scanner.take(ESCAPED_BANG)?.replace('\\', '') ?? scanner.take('$')!;
  list.addText(text, scanner.span(start));
}

/** Before a directive or a known macro, each pair is one backslash, and an odd one turns the tag into text. */
function parseBackslashes(scanner: Scanner, list: StatementList): void {
  const start = scanner.position;
  const backslashes = scanner.take(BACKSLASHES)!;
  if (scanner.sees(REFERENCE_START)) return parseDollar(scanner, list, backslashes.length);

  const tag = takeTag(scanner, list);
  const isEscaped = backslashes.length % 2 === 1;
  if (tag !== undefined && !isEscaped) scanner.position = tag.position;
  const halves = tag !== undefined && (isKnown(scanner, tag.name) || (isEscaped && scanner.state.strictEscape));
  const kept = halves ? backslashes.slice(0, backslashes.length >> 1) : backslashes;
  list.addText(kept + (isEscaped && tag ? tag.source : ''), scanner.span(start));
}

function isKnown({ state, isString }: Scanner, name: string): boolean {
  const defined = isString ? state.allMacros() : state.definedMacros;
  return DIRECTIVES.has(name) || CLOSERS.has(name) || defined.has(name) || state.isMacro(name);
}

/** Returns the tag if it closes the block. */
function parseHash(scanner: Scanner, list: StatementList): Tag | undefined {
  if (scanner.take(LINE_COMMENT) !== undefined) return undefined;
  if (scanner.sees('#*')) {
    list.doc = docText(takeEnclosed(scanner, '#*', '*#'));
  } else if (scanner.sees('#[[')) {
    const start = scanner.position;
    const text = takeEnclosed(scanner, '#[[', ']]#');
    list.addText(text, scanner.span(start + 3, scanner.position - 3));
  } else if (scanner.sees(TAG)) {
    return parseTagged(scanner, list);
  } else {
    takeText(scanner, list, '#');
  }
  return undefined;
}

function parseTagged(scanner: Scanner, list: StatementList): Tag | undefined {
  const isAssignment = scanner.sees(SET);
  const tag = takeTag(scanner, list)!;
  if (CLOSERS.has(tag.name)) {
    if (tag.name !== 'elseif') scanner.skipBlankRestOfLine();
    return tag;
  }
  if (tag.name !== 'set' || isAssignment) {
    list.add((DIRECTIVES.get(tag.name) ?? parseCall)({ scanner, tag, parseBlock }));
  } else if (scanner.sees(DISTANT_ASSIGNMENT)) {
    const hint = 'Remove the tab or the line break.';
    scanner.fail('Only spaces may stand between #set and its parenthesis.', { at: tag, hint });
  } else {
    list.addText(tag.source, { start: tag.start, end: tag.end });
  }
  return undefined;
}

function takeTag(scanner: Scanner, { doc }: StatementList): Tag | undefined {
  const { position } = scanner;
  const source = scanner.take(TAG);
  if (source === undefined) return undefined;
  const name = source[1] === '{' ? source.slice(2, -1) : source.slice(1);
  return { name, source, position, doc, ...scanner.span(position) };
}

function takeEnclosed(scanner: Scanner, opener: string, closer: string): string {
  const start = scanner.position + opener.length;
  const end = scanner.text.indexOf(closer, start);
  if (end < 0) {
    const hint = `Close it with ${closer}. ${asTextHint(opener)}`;
    scanner.fail(`This ${opener} is never closed.`, { at: scanner.span(scanner.position, start), hint });
  }
  scanner.position = end + closer.length;
  return scanner.text.slice(start, end);
}

/** The text of a `#** … *#` comment without the stars that start its lines. Other comments have none. */
function docText(comment: string): string | undefined {
  if (!comment.startsWith('*')) return undefined;
  const lines = comment.split(/\r\n?|\n/).map((line) => line.replace(/^[ \t]*(?:\*+ ?)?/, '').trimEnd());
  return lines.join('\n').trim();
}

/** The statements of one block, with neighbouring texts joined. */
class StatementList {
  readonly statements: Statement[] = [];
  /** The last doc comment, while only white space has followed it. */
  doc: string | undefined;

  add(statement: Statement): void {
    const last = this.statements.at(-1);
    if (statement.type !== 'text' || (this.doc !== undefined && statement.text.trim() !== '')) this.doc = undefined;
    if (statement.type === 'text' && last?.type === 'text' && last.end === statement.start) {
      this.statements[this.statements.length - 1] = { ...last, text: last.text + statement.text, end: statement.end };
    } else {
      this.statements.push(statement);
    }
  }

  addText(text: string, span: Span): void {
    if (text !== '') this.add({ type: 'text', text, ...span });
  }
}
