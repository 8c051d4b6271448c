import { type Diagnostic, ignore } from '../../../base/diagnostics/diagnostic.js';
import { Recorded } from '../../../base/diagnostics/diagnostic-list.js';
import { attempt } from '../../../base/diagnostics/fault.js';
import type { SourceText } from '../../../base/diagnostics/source-text.js';
import { readText } from '../../../base/text-files.js';
import type { Analysis } from './analysis.js';

/**
 * While a theme's template is half typed, the site is loaded with its last version that parsed. Otherwise every keystroke
 * in a library would take its macros from all other files, and have every page compiled again.
 */
export class ParsingVersions {
  #versions = new Map<string, SourceText>();

  /** The texts to load the site with, and the syntax errors of the buffers that were replaced. */
  choose(
    buffers: readonly SourceText[],
    analysis: Analysis | undefined,
  ): { sources: SourceText[]; errors: Diagnostic[] } {
    const errors: Diagnostic[] = [];
    const sources = buffers.map((buffer) => {
      if (!analysis?.isThemeTemplate(buffer.path)) return buffer;
      const faultIn = (source: SourceText): Diagnostic | undefined =>
        new Recorded((report) => attempt(report, () => analysis.ctx.theme.runtime.compile(source))).diagnostics[0];
      const error = faultIn(buffer);
      if (!error) return buffer;
      const earlier = this.#versions.get(buffer.path) ?? attempt(ignore, () => readText(buffer.path));
      if (!earlier || faultIn(earlier)) return buffer;
      errors.push(error);
      return earlier;
    });
    this.#versions = new Map(sources.map((source) => [source.path, source]));
    return { sources, errors };
  }
}
