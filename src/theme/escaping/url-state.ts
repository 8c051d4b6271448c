// Which part of a URL some text ends in, as a string: `path`, `name` and `value` for the query, `fragment`, or `^` and
// the start of the URL for as long as that may become a scheme that runs a script.

export const URL_START = '^';
export const SCRIPT_URL = '^javascript:';

const SCHEMES = ['javascript:', 'vbscript:', 'data:'];
const ONLY_PATH = /^[^?#]*$/;
/** These elements show a picture or play a sound, or load a style sheet or a font. No `data:` URL runs a script there. */
const PASSIVE_ELEMENTS = new Set(['img', 'image', 'source', 'video', 'audio', 'track', 'input', 'link']);
const ACTIVE_TYPE = /^data:[^,;]*(?:html|xml|script)/;

export function advanceUrl(start: string, text: string): string {
  let state = start;
  if (state.startsWith(URL_START)) {
    const head = text[0] === '/' ? '/' : schemeText(state, text);
    if (head.startsWith(SCRIPT_URL.slice(1))) return SCRIPT_URL;
    if (SCHEMES.some((scheme) => scheme.startsWith(head))) return URL_START + head;
    state = 'path';
  }
  if (state === 'fragment' || (state === 'path' && ONLY_PATH.test(text))) return state;
  if (text.includes('#')) return 'fragment';
  const query = state === 'path' ? text.slice(text.indexOf('?')) : text;
  const lastPair = query.slice(query.lastIndexOf('&') + 1);
  return lastPair.includes('=') || (state === 'value' && lastPair === query) ? 'value' : 'name';
}

/** Whether the URL would run a script in this element, if `text` came next. */
export function wouldRunScript(state: string, text: string, element: string): boolean {
  if (!state.startsWith(URL_START) || text[0] === '/') return false;
  const head = schemeText(state, text);
  if (!head.startsWith('data:')) return SCHEMES.some((scheme) => head.startsWith(scheme));
  return element === 'script' || (!PASSIVE_ELEMENTS.has(element) && ACTIVE_TYPE.test(head));
}

/** Browsers skip spaces and control characters at the start of a URL, and tabs and line ends in it. A refresh skips a quote. */
function schemeText(state: string, text: string): string {
  const read = (state.slice(1) + text).replace(/^[^!#-&(-\uffff]+|[\t\n\r]/g, '');
  return read.slice(0, 100).toLowerCase();
}
