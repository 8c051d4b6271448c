import type { Span, Statement } from './ast.js';
import { type Indentation, textTokens } from './indentation.js';
import type { Scanner } from './scanner.js';

/** The statements of one block, with neighbouring texts joined. */
export class StatementList {
  readonly statements: Statement[] = [];
  /** The last doc comment, while only white space has followed it. */
  doc: string | undefined;
  readonly #scanner: Scanner;
  readonly #indentation: Indentation | undefined;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#indentation = scanner.state.indentation;
  }

  add(statement: Statement, joins = this.#indentation === undefined): void {
    const last = this.statements.at(-1);
    if (statement.type !== 'text' || (this.doc !== undefined && statement.text.trim() !== '')) this.doc = undefined;
    if (joins && statement.type === 'text' && last?.type === 'text' && last.end === statement.start) {
      this.statements[this.statements.length - 1] = { ...last, text: last.text + statement.text, end: statement.end };
    } else {
      this.statements.push(statement);
    }
  }

  addText(text: string, span: Span): void {
    if (text !== '') this.add({ type: 'text', text, ...span });
  }

  /** Adds the scanner's text between two positions, which holds no escapes. */
  addPlainText(start: number, end: number): void {
    const scanner = this.#scanner;
    const text = scanner.text.slice(start, end);
    if (this.#indentation === undefined) return this.addText(text, scanner.span(start, end));
    for (const token of textTokens(text)) {
      // To Velocity, a $ or # that starts nothing is part of the token after it.
      const last = this.statements.at(-1);
      const followsSign = last?.type === 'text' && /^[$#]+$/.test(last.text);
      this.add({ type: 'text', text: token, ...scanner.span(start, (start += token.length)) }, followsSign);
      this.#indentation.texts.add(this.statements.at(-1)!);
    }
  }
}
