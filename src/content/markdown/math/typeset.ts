import type TemmlModule from 'temml';
import { type Report, warning } from '../../../base/diagnostics/diagnostic.js';
import { messageOf } from '../../../base/diagnostics/fault.js';
import type { Place } from '../../../base/diagnostics/source-text.js';
import { escapeHtml } from '../../../base/html/escape.js';
import { lazyRequire } from '../../../base/lazy.js';
import type { Body } from '../body.js';
import { inlineMarker, markerKeyFor, replaceMarkers } from '../markers.js';
import type { Formula } from './formulas.js';

/** Gives the MathML of a formula. One that fails is reported at `place`, and shows as it is written. */
export type Typeset = (tex: string, isDisplay: boolean, place: () => Place) => string;

const TABLE_ROW = /^[ \t>]*\|/;
const temml = lazyRequire<typeof TemmlModule.default>('temml');

/** For one page, since what `\gdef` defines lasts to the end of the page. */
export function createTypeset(isPlainOnly: boolean, report: Report): Typeset {
  const macros = {};
  return (tex, displayMode, place) => {
    const { renderToString } = temml();
    try {
      return renderToString(tex, { displayMode, macros, annotate: true, throwOnError: true });
    } catch (thrown) {
      const cause = messageOf(thrown).replace(/ at (?:position \d+|end of input):[^]*/, '');
      const hint = 'If this is no formula, write its dollar signs as \\$.';
      const details = { at: place(), hint, isSuspicion: isPlainOnly };
      report(warning('invalid-math', `This formula cannot be typeset: ${cause.trim()}`, details));
      const dollars = displayMode ? '$$' : '$';
      return `<code class="math-error">${escapeHtml(dollars + tex + dollars)}</code>`;
    }
  };
}

/** Hides each formula from the Markdown parser, which would read its `_`, `*` and `\\`. `withFormulas` puts the MathML in. */
export function maskFormulas(
  body: Body,
  formulas: readonly Formula[],
  typeset: Typeset,
): { body: Body; withFormulas: (html: string) => string } {
  if (formulas.length === 0) return { body, withFormulas: (html) => html };
  const key = markerKeyFor(body.text);
  const results = formulas.map((formula) =>
    typeset(texOf(body, formula), formula.isDisplay, () => body.placeOf(formula.start, formula.end - formula.start)),
  );
  return {
    body: body.masked(formulas.map(({ start, end }, id) => ({ start, end, text: inlineMarker(key, id) }))),
    withFormulas: (html) => replaceMarkers(html, key, (id) => results[id] ?? ''),
  };
}

function texOf(body: Body, { start, end, isDisplay }: Formula): string {
  const dollars = isDisplay || body.text[start] === '\\' ? 2 : 1;
  const tex = body
    .unquoted({ start: start + dollars, end: end - dollars })
    // `maskCalls` has written `\#name(` as an entity.
    .replaceAll('&#35;', '\\#')
    // GitHub's spelling puts a code span between the dollar signs.
    .replace(/^`([^]*)`$/, '$1');
  return (tex.includes('\\|') && TABLE_ROW.test(body.lineAt(start)) ? tex.replaceAll('\\|', '|') : tex).trim();
}
