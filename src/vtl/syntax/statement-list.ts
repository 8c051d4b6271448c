import type { Span, Statement } from './ast.js';

/** The statements of one block, with neighbouring texts joined. */
export class StatementList {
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
