import type { MathMode } from '../config/config.js';
import type { Report } from '../diagnostics/diagnostic.js';
import type { Calls } from './calls/mask.js';
import { applyExtensions, findExtensions, markInText } from './extensions/extensions.js';
import { moveMarksOutOfLinks } from './footnotes.js';
import type { Masked, Render } from './masked.js';
import { maskMath } from './math/typeset.js';
import type { PluginInput } from './parsers/parser.js';
import { joinWrappedLines } from './transforms/wrapped-lines.js';

export interface ConvertOptions {
  readonly render: Render;
  readonly report: Report;
  readonly math: MathMode;
  readonly calls?: Calls;
  readonly skipHeadings?: boolean;
  /** See `Extensions`. */
  readonly keepsInfo?: boolean;
}

/** The steps around the parser, for what vsite adds to CommonMark and GFM. */
export interface Conversion extends PluginInput {
  /** What the parser gets where there are no plugins. */
  markdown(): string;
  /** Completes the HTML that the parser or the plugins gave. */
  finish(html: string): string;
}

export function startConversion(unmasked: Masked, options: ConvertOptions): Conversion {
  const { render, report, calls } = options;
  const { body, withFormulas } = options.math
    ? maskMath(unmasked, calls, options.math === 'plain', render, report)
    : { body: unmasked, withFormulas: (html: string): string => html };
  const extensions = findExtensions(body, options);
  return {
    body,
    calls,
    extensions,
    withFormulas,
    markdown: () => (extensions ? markInText(extensions) : body.text),
    finish(html) {
      const extended = extensions ? applyExtensions(html, extensions, report) : html;
      return withFormulas(joinWrappedLines(moveMarksOutOfLinks(extended)));
    },
  };
}
