import type { Report } from '../../diagnostics/diagnostic.js';
import type { Calls } from '../calls/mask.js';
import type { Extensions } from '../extensions/extensions.js';
import type { Masked } from '../masked.js';

/** A page on its way through plugins. */
export interface PluginInput {
  readonly body: Masked;
  readonly calls: Calls | undefined;
  readonly extensions: Extensions | undefined;
  /** Puts the formulas in place of their markers. */
  readonly withFormulas: (html: string) => string;
}

/** Turns Markdown into HTML, with `\n` line ends and one after the last block. */
export interface Parser {
  /** Knows the syntax that plugins add, but runs none of their transforms. */
  render(markdown: string, path: string): string;
  /** Knows nothing of plugins. */
  renderPlain(markdown: string): string;
  /** Renders a page through the user's plugins, if there are any. */
  runPlugins?(page: PluginInput, path: string, report: Report): Promise<string>;
}

/** The parsers differ in where they keep a carriage return. */
export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
