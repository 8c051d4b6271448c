import type { Statement, Text } from './ast.js';

/** A block directive, and how much further than it the first line of its content is indented. */
interface Outdent {
  readonly indent: string;
  extra?: string;
}

const BLANK_LINES = /^(?:[ \t]*(?:\r\n?|\n))*/;
const BLANKS_OR_LINE_END = /[ \t]+|\r\n?|\n/g;
const LINE_START = '(?:^|(?<=[\\n\\u0085\\u2028\\u2029])|(?<=\\r)(?!\\n))';

/** Cuts plain text where Velocity's lexer does: at each blank line at its start, and after its last line end. */
export function textTokens(text: string): string[] {
  const blankLines = BLANK_LINES.exec(text)![0];
  const lastLine = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
  const rest = [text.slice(blankLines.length, lastLine), text.slice(lastLine)].filter((token) => token !== '');
  return [...(blankLines.match(BLANKS_OR_LINE_END) ?? []), ...rest];
}

/**
 * The `structured` mode of space gobbling, in which the text in a block is moved left to line up with the directive.
 * Velocity does this token by token and takes the start of each for the start of a line, so texts are not joined.
 */
export class Indentation {
  /** The texts that may be moved. Escapes and `#[[ ]]#` are not among them. */
  readonly texts = new Set<Statement>();
  /** The blocks that start on a new line. Other blocks stay as they are. */
  readonly blocks = new Set<readonly Statement[]>();
  readonly #indents = new Map<Statement, string>();

  /** Called for each directive once it has been read, so inner ones come first. */
  add(directive: Statement, indent: string, tookLineEnd: boolean): void {
    this.#indents.set(directive, indent);
    if (directive.type !== 'if' || tookLineEnd) this.#outdentBlocks(directive, { indent });
  }

  #outdentBlocks(directive: Statement, outdent: Outdent): void {
    blocksOf(directive).forEach((block, index) => {
      // The later branches of an #if follow the first one.
      const isLeft = directive.type === 'if' && index > 0 && !outdent.extra;
      if (isLeft || !this.blocks.has(block)) return;
      for (const statement of block) this.#outdent(statement, outdent);
    });
  }

  #outdent(statement: Statement, outdent: Outdent): void {
    const isText = this.texts.has(statement);
    const before = isText ? (statement as Text).text : this.#indents.get(statement);
    if (before === undefined || (before === '' && !isText)) return;
    const { indent } = outdent;
    outdent.extra ??= before.startsWith(indent) ? /^[ \t-\r]*/.exec(before.slice(indent.length))![0] : '';
    if (outdent.extra === '') return;
    const after = before.replace(new RegExp(LINE_START + indent + outdent.extra, 'g'), indent);
    if (isText) return void Object.assign(statement, { text: after });
    this.#indents.set(statement, after);
    this.#outdentBlocks(statement, outdent);
  }
}

function blocksOf(node: Statement): (readonly Statement[])[] {
  if (node.type === 'if') return [...node.branches.map(({ body }) => body), node.otherwise];
  if (node.type === 'foreach') return [node.body, node.otherwise];
  return 'body' in node && node.body ? [node.body] : [];
}
