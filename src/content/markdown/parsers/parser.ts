import type { Report } from '../../../base/diagnostics/diagnostic.js';
import type { Body } from '../body.js';
import type { Calls } from '../document.js';
import type { PageExtensions } from '../extensions/extensions.js';
import type { Parse } from '../syntax-tree.js';

/** A page on its way through the parser. */
export interface ParserInput {
  readonly body: Body;
  readonly calls: Calls | undefined;
  readonly extensions: PageExtensions | undefined;
  /** Puts the formulas in place of their markers. */
  readonly withFormulas: (html: string) => string;
}

/** The Markdown that a parser gets has `\n` line ends. The HTML that it gives has one after the last block. */
export interface Parser {
  /** Knows the syntax that plugins add. */
  readonly parse: Parse;
  /** Knows nothing of plugins. */
  toHtml(markdown: string, extensions?: PageExtensions): string;
  /** Renders a page through the user's plugins, if there are any. */
  runPlugins?(page: ParserInput, path: string, report: Report): Promise<string>;
}
