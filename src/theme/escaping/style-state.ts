/** Where a CSS lexer stands: among values and selectors, in a string, in an unquoted `url(`, or in a comment. */
export type StyleState = 'value' | '"' | "'" | 'url' | 'comment';

/** What ends each state, or must be skipped in it. */
const TOKENS: Readonly<Record<StyleState, RegExp>> = {
  value: /\\[^]|["']|\/\*|url\((?!\s*["'])/gi,
  '"': /\\[^]|["\n]/g,
  "'": /\\[^]|['\n]/g,
  url: /\\[^]|\)/g,
  comment: /\*\//g,
};

export function advanceStyle(start: StyleState, css: string): StyleState {
  let state = start;
  for (let at = 0; at < css.length;) {
    const tokens = TOKENS[state];
    tokens.lastIndex = at;
    const token = tokens.exec(css)?.[0];
    if (token === undefined) break;
    at = tokens.lastIndex;
    if (token.startsWith('\\')) continue;
    if (state !== 'value') state = 'value';
    else state = token === '"' || token === "'" ? token : token === '/*' ? 'comment' : 'url';
  }
  return state;
}
