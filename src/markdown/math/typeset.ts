import type * as TemmlModule from 'temml';
import { type Report, warning } from '../../diagnostics/diagnostic.js';
import { messageOf } from '../../diagnostics/fault.js';
import type { Place } from '../../diagnostics/source-text.js';
import { decodeEntities } from '../../html/text.js';
import { lazy, lazyRequire } from '../../util/lazy.js';
import { escapeHtml } from '../../vtl/host.js';
import type { Calls } from '../calls/mask.js';
import { Markers } from '../markers.js';
import { lineFinder, mask, type Masked, type Render, withoutQuoteMarks } from '../masked.js';
import { findFormulas, type Formula } from './formulas.js';

export interface MaskedMath {
  readonly body: Masked;
  /** Puts MathML in place of the markers, and of code blocks in the language `math`. */
  readonly withFormulas: (html: string) => string;
}

const MATH_FENCE = /<pre><code class="language-math">([^<]*)<\/code><\/pre>/g;
const FENCE_AND_FIRST_LINE = /(?:```|~~~)[ \t]*math\b.*[\s>]*(.*)/g;
const TABLE_ROW = /^[ \t>]*\|/;

const temml = lazyRequire<typeof TemmlModule.default>('temml');

/** Hides each formula from the Markdown parser, which would read its `_`, `*` and `\\`. */
export function maskMath(
  body: Masked,
  calls: Calls | undefined,
  isPlainOnly: boolean,
  render: Render,
  report: Report,
): MaskedMath {
  const { text } = body;
  const holdsCall = ({ start, end }: Formula): boolean => (calls?.markers.find(text.slice(start, end)).length ?? 0) > 0;
  const formulas = findFormulas(text, isPlainOnly, render).filter((formula) => !holdsCall(formula));
  if (formulas.length === 0 && !text.includes('math')) return { body, withFormulas: (html) => html };
  /** What `\gdef` defines lasts to the end of the page. */
  const macros = {};
  const typeset = (tex: string, displayMode: boolean, placeOf: () => Place): string => {
    const { renderToString } = temml();
    try {
      return renderToString(tex, { displayMode, macros, annotate: true, throwOnError: true });
    } catch (thrown) {
      const cause = messageOf(thrown)
        .replace(/ at (?:position \d+|end of input):[^]*/, '')
        .trim();
      const hint = 'If this is no formula, write its dollar signs as \\$.';
      report(
        warning('invalid-math', `This formula cannot be typeset: ${cause}`, {
          at: placeOf(),
          hint,
          isSuspicion: isPlainOnly,
        }),
      );
      const dollars = displayMode ? '$$' : '$';
      return `<code class="math-error">${escapeHtml(dollars + tex + dollars)}</code>`;
    }
  };

  const markers = new Markers(text);
  const lineAt = lineFinder(text);
  const results = formulas.map((formula) =>
    typeset(texOf(text, formula, lineAt), formula.isDisplay, () =>
      body.placeOf(formula.start, formula.end - formula.start),
    ),
  );
  const firstLines = lazy(() => firstLinesOfFences(text));
  const typesetFence = (_: string, code: string): string => {
    const tex = decodeEntities(code).trim();
    const placeOf = (): Place => body.placeOf(firstLines().get(tex.split('\n', 1)[0]!.trim()) ?? 0);
    return `<p>${typeset(tex, true, placeOf)}</p>`;
  };
  return {
    body: mask(
      body,
      formulas.map(({ start, end }, id) => ({ start, end, text: markers.inline(id) })),
    ),
    withFormulas: (html) => markers.replace(html, (id) => results[id] ?? '').replace(MATH_FENCE, typesetFence),
  };
}

/** The offset of the first line in each `math` fence, by its text. Of lines that are alike, the first is kept. */
function firstLinesOfFences(markdown: string): Map<string, number> {
  const lines = Array.from(
    markdown.matchAll(FENCE_AND_FIRST_LINE),
    ({ 0: all, 1: line, index }) => [line!.trim(), index + all.length - line!.length] as const,
  );
  return new Map(lines.reverse());
}

function texOf(markdown: string, { start, end, isDisplay }: Formula, lineAt: (offset: number) => string): string {
  const dollars = isDisplay || markdown[start] === '\\' ? 2 : 1;
  const tex = withoutQuoteMarks(markdown, { start: start + dollars, end: end - dollars })
    .replace(/\r\n?/g, '\n')
    // `maskCalls` has written `\#name(` as an entity.
    .replaceAll('&#35;', '\\#')
    // GitHub's spelling puts a code span between the dollar signs.
    .replace(/^`([^]*)`$/, '$1');
  return (tex.includes('\\|') && TABLE_ROW.test(lineAt(start)) ? tex.replaceAll('\\|', '|') : tex).trim();
}
