const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
// The patterns below repeat once for each escape and not for each character, or a long `data:` URL would overflow the stack.
const STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?`;
const BARE_URL = String.raw`(?![\s)])[^\s"'()\\]*(?:\\(?:[\da-f]{1,6}\s|[^])[^\s"'()\\]*)*`;
const URL_FUNCTION = String.raw`(?<![\w-])url\(\s*(?:(${STRING})|(${BARE_URL})(?=\s*\)))`;
const TOKEN = new RegExp(
  String.raw`${COMMENT}|${URL_FUNCTION}|(${STRING})|@import|@namespace|@supports|image-set\(|[(){;]`,
  'gi',
);
const ESCAPE = /\\(?:([\da-f]{1,6})\s?|([^]))/gi;

/** One URL in a style sheet. Its span is the URL as it is written, without quotes. */
export interface CssUrl {
  /** With CSS escapes decoded. */
  readonly url: string;
  readonly start: number;
  readonly end: number;
}

/** The URLs of `url(…)`, `@import "…"` and `image-set("…")`. Comments and other strings hold none. */
export function findCssUrls(css: string): CssUrl[] {
  if (!/url\(|@import|image-set\(/i.test(css)) return [];
  const urls: CssUrl[] = [];
  /** The functions that are open, innermost last. */
  const open: string[] = [];
  let atRule: string | undefined;
  for (const { 0: token, 1: quoted, 2: bare, 3: string, index } of css.matchAll(TOKEN)) {
    const isBareStringUrl = open.at(-1) === 'image-set(' || (atRule === '@import' && open.length === 0);
    const written = quoted ?? bare ?? (isBareStringUrl ? string : undefined);
    // The URL of a namespace or in a feature test is never loaded.
    if (written !== undefined && atRule !== '@namespace' && atRule !== '@supports') {
      const quote = bare === undefined ? 1 : 0;
      const end = index + token.length;
      const isClosed = quote === 0 || (written.length > 1 && written.endsWith(written[0]!));
      const span = { start: end - written.length + quote, end: end - quote };
      if (isClosed) urls.push({ url: unescapeCss(css.slice(span.start, span.end)).trim(), ...span });
    }
    if (token.startsWith('@')) atRule = token.toLowerCase();
    else if (token === ';' || token === '{') [atRule, open.length] = [undefined, 0];
    else if (token === ')') open.pop();
    else if (token.endsWith('(') || (quoted ?? bare) !== undefined) open.push(token.toLowerCase());
  }
  return urls;
}

/** A URL as it can stand in `url(…)`, with or without quotes, and inside `<style>`. */
export function encodeForCss(url: string): string {
  return url.replace(/[\s"'()<>\\]/g, (special) =>
    special === "'" || special === '(' || special === ')'
      ? `%${special.charCodeAt(0).toString(16)}`
      : encodeURI(special),
  );
}

function unescapeCss(text: string): string {
  return text.replace(ESCAPE, (_, hex: string | undefined, character: string) => {
    if (hex === undefined) return character === '\n' ? '' : character;
    const code = parseInt(hex, 16);
    return code === 0 || code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code);
  });
}
