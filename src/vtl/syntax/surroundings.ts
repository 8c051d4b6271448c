// What stands around a place in a template. In another language's code, `$el` and `#top` may be meant as they are typed.
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { perSource } from '../per-source.js';
import { spansWithin } from './ast.js';

/** `code` is a script, a style sheet, an example, or a whole file in another language. `comment` is an HTML comment. */
export type Surroundings = 'text' | 'code' | 'url' | 'comment';

/** As in `about.fr.vm`. The other two-letter extensions here are those of programs. */
const LANGUAGE = String.raw`(?!js|ts|sh|py|rb|go|rs|md)[a-z]{2}(?:-\w+)?`;
const OTHER_FORMAT = new RegExp(String.raw`\.(?!(?:html?|xml|rss|atom|\d+|${LANGUAGE})\.vm$)\w+\.vm$`);
const ATTRIBUTE_VALUE = String.raw`=(?:"[^"]*"|'[^']*')`;
const REGIONS = new RegExp(
  [
    String.raw`##.*|#\*[^]*?(?:\*#|$)`,
    String.raw`(?<comment><!--[^]*?(?:-->|$))`,
    String.raw`(?<code><(?<tag>script|style|pre|code|kbd|samp|textarea)[\s>][^]*?(?:</\k<tag>|$)` +
      // The attributes that hold scripts: those of events, and those of Alpine, Vue and htmx.
      String.raw`|\s(?:on|x-|v-|hx-|[@:])[\w:.-]+${ATTRIBUTE_VALUE})`,
    String.raw`(?<url>\b(?:href|src|action|target)${ATTRIBUTE_VALUE})`,
  ].join('|'),
  'gi',
);

const regionsIn = perSource(({ text }: SourceText) =>
  Array.from(text.matchAll(REGIONS), ({ 0: { length }, index, groups }) => ({
    start: index,
    end: index + length,
    kind: (['comment', 'code', 'url'] as const).find((kind) => groups![kind] !== undefined),
  })),
);

/** Whether a template makes another kind of file than HTML or XML, as `app.js.vm` does. */
export function isOfOtherFormat({ path }: SourceText): boolean {
  return OTHER_FORMAT.test(path);
}

export function surroundingsOf({ source, offset }: Place): Surroundings {
  if (isOfOtherFormat(source)) return 'code';
  return spansWithin(regionsIn(source), { start: offset, end: offset + 1 })[0]?.kind ?? 'text';
}
