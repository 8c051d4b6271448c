type Mode =
  | 'text'
  | 'tagOpen'
  | 'tagName'
  | 'beforeName'
  | 'name'
  | 'afterName'
  | 'beforeValue'
  | 'quoted'
  | 'unquoted'
  | 'comment'
  | 'declaration'
  | 'rawText';

/** Where a browser's tokenizer stands after some HTML. Parsers cannot be forked, and a template's branches need that. */
export interface HtmlState {
  readonly mode: Mode;
  /** Of the current tag or the raw text, in lower case. It starts with a slash in an end tag. */
  readonly element: string;
  readonly attribute: string;
  readonly quote: string;
  /** The value of the tag's `type` attribute. */
  readonly type: string;
  /** The start of a link's value, for as long as it may be `javascript:`. */
  readonly scheme: string;
}

export const IN_TEXT: HtmlState = { mode: 'text', element: '', attribute: '', quote: '', type: '', scheme: '' };
export const SCRIPT_SCHEME = 'javascript:';
const OTHER_SCHEME = '-';
const RAW_TEXT_ELEMENTS = new Set(['script', 'style', 'title', 'textarea']);
const SPACE = /\s/;

export function keyOf({ mode, element, attribute, quote, type, scheme }: HtmlState): string {
  return `${mode} ${element} ${attribute} ${quote} ${type} ${scheme}`;
}

export function advance(start: HtmlState, html: string): HtmlState {
  let state = start;
  for (let at = 0; at < html.length;) [state, at] = step(state, html, at);
  return state;
}

function step(state: HtmlState, html: string, at: number): [HtmlState, number] {
  const skipPast = (end: string, next: HtmlState, text = html): [HtmlState, number] => {
    const found = text.indexOf(end, at);
    return found === -1 ? [state, html.length] : [next, found + end.length];
  };
  switch (state.mode) {
    case 'text':
      return skipPast('<', { ...IN_TEXT, mode: 'tagOpen' });
    case 'comment':
      return skipPast('-->', IN_TEXT);
    case 'declaration':
      return skipPast('>', IN_TEXT);
    case 'rawText': {
      const lowered = html.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
      return skipPast(`</${state.element}`, { ...IN_TEXT, mode: 'tagName', element: `/${state.element}` }, lowered);
    }
    case 'tagOpen':
      if (html.startsWith('!--', at)) return [{ ...IN_TEXT, mode: 'comment' }, at + 1];
      if (/[!?]/.test(html[at]!)) return [{ ...IN_TEXT, mode: 'declaration' }, at];
      return /[a-z/]/i.test(html[at]!)
        ? [{ ...IN_TEXT, mode: 'tagName', element: html[at]!.toLowerCase() }, at + 1]
        : [IN_TEXT, at];
    default:
      return [inTag(state, html[at]!.toLowerCase()), at + 1];
  }
}

function inTag(state: HtmlState, character: string): HtmlState {
  const { mode, element, attribute } = state;
  const between: HtmlState = { ...state, mode: 'beforeName', attribute: '', quote: '', scheme: '' };
  const inValue = (next: Mode): HtmlState => ({
    ...state,
    mode: next,
    type: element === 'script' && attribute === 'type' ? state.type + character : state.type,
    scheme: attribute === 'href' ? schemeAfter(state.scheme, character) : '',
  });
  if (mode === 'quoted') return character === state.quote ? between : inValue('quoted');
  if (character === '>') return RAW_TEXT_ELEMENTS.has(element) ? { ...between, mode: 'rawText' } : IN_TEXT;
  const isSpace = SPACE.test(character);
  if (mode === 'unquoted') return isSpace ? between : inValue('unquoted');
  if (mode === 'beforeValue') {
    if (isSpace) return state;
    return character === '"' || character === "'"
      ? { ...state, mode: 'quoted', quote: character }
      : inValue('unquoted');
  }
  if (character === '/') return between;
  if (mode === 'tagName') return isSpace ? between : { ...state, element: element + character };
  if (isSpace) return mode === 'name' ? { ...state, mode: 'afterName' } : state;
  if (character === '=' && mode !== 'beforeName') return { ...state, mode: 'beforeValue' };
  return { ...state, mode: 'name', attribute: (mode === 'name' ? attribute : '') + character };
}

function schemeAfter(scheme: string, character: string): string {
  if (scheme === SCRIPT_SCHEME) return scheme;
  return SCRIPT_SCHEME.startsWith(scheme + character) ? scheme + character : OTHER_SCHEME;
}
