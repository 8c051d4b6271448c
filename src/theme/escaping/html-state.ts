// Where a browser's tokenizer stands after some HTML or XML. The renderer escapes data by it, and `vsite check` follows
// it through every branch of a template. A parser cannot do this job, because its state cannot be copied or cached.
import { decodeHTMLAttribute } from 'entities/decode';
import { urlKind } from '../../base/html/urls.js';
import { advanceScript, afterScriptValue, SCRIPT_START } from './script-state.js';
import { advanceStyle, type StyleState } from './style-state.js';
import { advanceUrl, SCRIPT_URL, URL_START } from './url-state.js';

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
  | 'cdata'
  | 'rawText';

/**
 * What an attribute's value, a raw text or a CDATA section holds. `maybeUrl` is the start of any other attribute, which
 * counts as a URL if it starts like one. `markup` is HTML that is held as text, `page` is the document in a `srcdoc`,
 * and `other` is an unknown kind of script.
 */
type Language = 'text' | 'maybeUrl' | 'url' | 'script' | 'scriptUrl' | 'style' | 'markup' | 'page' | 'other';

export interface HtmlState {
  readonly isXml: boolean;
  readonly mode: Mode;
  /** Of the current tag or the raw text, in lower case. It starts with a slash in an end tag. */
  readonly element: string;
  readonly attribute: string;
  readonly quote: string;
  /** The value of a script's `type` attribute, or of a meta tag's `http-equiv`. */
  readonly type: string;
  readonly language: Language;
  /** The state of that language's own lexer. */
  readonly inner: string;
  /** Shortcuts for the renderer. This one is set in a quoted value that is only text. */
  readonly isPlainValue?: boolean;
  /** Set where a quoted value may be a URL that has no query yet: the state after a path such as `/a/b`. */
  readonly afterPath?: HtmlState;
}

type Mutable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

const MAX_STATES = 10_000;
const RAW_TEXT_ENDS = new Map(
  ['script', 'style', 'title', 'textarea'].map((name) => [name, new RegExp(`</${name}(?![^\\s/>])`, 'gi')]),
);
export const EVENT_HANDLER = /^(?:on(?!(?:ce|ly|e|line|boarding)$)[a-z]+$|@|x-on:|v-on:|hx-on)/;
const SCRIPT_TYPE = /^\s*(?:$|module|importmap|speculationrules)|javascript|ecmascript|json|babel|jsx/;
/** A script of one of these types holds HTML for another script to use. */
const MARKUP_TYPE = /template|html|handlebars|mustache/;
const STARTS_LIKE_URL = /^(?:https?:\/|\/)/i;
/** The content of a refresh, such as `0; url=/a/`: the label, which may be left out, and the URL. */
const REFRESH = /^\s*[\d.]+(?:\s*[;,]|\s)\s*(url\s*=\s*)?["']?(.*)/is;
const REFRESH_DELAY = /^\s*[\d.]+[\s;,]{0,9}$/;
const SPACE = /[ \t\n\r\f]/;
const END_OF_UNQUOTED = /[ \t\n\r\f>]/g;

const states = new Map<string, HtmlState>();
const withInnerState = new WeakMap<HtmlState, Partial<Record<Language, Map<string, HtmlState>>>>();

const OUTSIDE_TAGS = {
  mode: 'text',
  element: '',
  attribute: '',
  quote: '',
  type: '',
  language: 'text',
  inner: '',
} as const;
export const IN_HTML = shared({ isXml: false, ...OUTSIDE_TAGS });
export const IN_XML = shared({ isXml: true, ...OUTSIDE_TAGS });
/** A whole file is like the raw text of an element that never ends. */
export const IN_SCRIPT_FILE = shared({ ...IN_HTML, mode: 'rawText', language: 'script', inner: SCRIPT_START });
export const IN_STYLE_FILE = shared({ ...IN_HTML, mode: 'rawText', language: 'style', inner: 'value' });

/** Equal states are one object, so that they can be compared and used as keys. */
export function advance(start: HtmlState, html: string): HtmlState {
  let state = start;
  for (let at = 0; at < html.length;) [state, at] = step(state, html, at);
  return state === start ? start : shared(state);
}

/** The state after a value that cannot end its attribute or element. `text` is as a browser would read it back. */
export function afterValue(state: HtmlState, text: string): HtmlState {
  const { mode, language, inner } = state;
  if (text === '') return state;
  if (mode === 'beforeValue') return afterValue(shared({ ...state, mode: 'unquoted' }), text);
  if (language === 'script' || language === 'scriptUrl') return withInner(state, language, afterScriptValue(inner));
  // A value in a query is percent-encoded, so it has no "&" or "#" of its own.
  const movesOn = (language === 'url' && inner !== 'value') || language === 'maybeUrl' || language === 'page';
  return movesOn ? withInner(state, ...advanceLanguage(state, text)) : state;
}

/** The state of the document inside a `srcdoc`. */
export function innerPageOf({ inner }: HtmlState): HtmlState {
  return shared(JSON.parse(inner) as HtmlState);
}

function asInnerPage(state: HtmlState): string {
  return JSON.stringify({ ...state, afterPath: undefined });
}

/** The part of `text` that is the URL of a refresh, in an attribute that has reached no URL so far. */
export function refreshUrlIn({ element, type, inner }: HtmlState, text: string): string | undefined {
  if (element !== 'meta') return undefined;
  const [, label, url] = REFRESH.exec(inner + text) ?? [];
  // The label alone tells a refresh, since http-equiv may come after the content.
  return label !== undefined || (type === 'refresh' && url !== '') ? url : undefined;
}

function shared(state: HtmlState): HtmlState {
  const { isXml, mode, element, attribute, quote, type, language, inner } = state;
  const key = [isXml, mode, element, attribute, quote, type, language, inner].join('\0');
  if (states.size > MAX_STATES) states.clear();
  const known = states.get(key);
  if (known) return known;
  const isPlainValue = mode === 'quoted' && language === 'text';
  const made: Mutable<HtmlState> = {
    isXml,
    mode,
    element,
    attribute,
    quote,
    type,
    language,
    inner,
    isPlainValue,
    afterPath: undefined,
  };
  states.set(key, made);
  const takesPath = language === 'maybeUrl' || (language === 'url' && (inner === URL_START || inner === 'path'));
  if (mode === 'quoted' && takesPath) made.afterPath = shared({ ...made, language: 'url', inner: 'path' });
  return made;
}

/** This runs for most printed attribute values, so it avoids making a key for the whole state. */
function withInner(state: HtmlState, language: Language, inner: string): HtmlState {
  if (language === state.language && inner === state.inner) return state;
  let byLanguage = withInnerState.get(state);
  if (byLanguage === undefined) withInnerState.set(state, (byLanguage = {}));
  const known = (byLanguage[language] ??= new Map<string, HtmlState>());
  let next = known.get(inner);
  if (next === undefined) known.set(inner, (next = shared({ ...state, language, inner })));
  return next;
}

function step(state: HtmlState, html: string, at: number): [HtmlState, number] {
  const inText = state.isXml ? IN_XML : IN_HTML;
  const skipPast = (end: string, next: HtmlState): [HtmlState, number] => {
    const found = html.indexOf(end, at);
    return found === -1 ? [state, html.length] : [next, found + end.length];
  };
  const readUpTo = (end: number): HtmlState => inValue(state, html.slice(at, end === -1 ? undefined : end));
  switch (state.mode) {
    case 'text':
      return skipPast('<', { ...inText, mode: 'tagOpen' });
    case 'comment':
      return skipPast('-->', inText);
    case 'declaration':
      return skipPast('>', inText);
    case 'cdata':
      return html.includes(']]>', at) ? skipPast(']]>', inText) : [readUpTo(-1), html.length];
    case 'rawText': {
      const end = state.element === '' ? -1 : indexOf(RAW_TEXT_ENDS.get(state.element)!, html, at);
      return end === -1 ? [readUpTo(-1), html.length] : [{ ...inText, mode: 'tagOpen' }, end + 1];
    }
    case 'quoted':
      return html.includes(state.quote, at)
        ? skipPast(state.quote, betweenAttributes(readUpTo(html.indexOf(state.quote, at))))
        : [readUpTo(-1), html.length];
    case 'unquoted': {
      const end = indexOf(END_OF_UNQUOTED, html, at);
      return end === -1 ? [readUpTo(-1), html.length] : [betweenAttributes(readUpTo(end)), end];
    }
    case 'tagOpen':
      if (html.startsWith('!--', at)) return [{ ...inText, mode: 'comment' }, at + 1];
      if (state.isXml && html.startsWith('![CDATA[', at)) return [{ ...inText, mode: 'cdata' }, at + 1];
      if (/[!?]/.test(html[at]!)) return [{ ...inText, mode: 'declaration' }, at];
      return /[a-z/]/i.test(html[at]!)
        ? [{ ...inText, mode: 'tagName', element: html[at]!.toLowerCase() }, at + 1]
        : [inText, at];
    default:
      return inTag(state, html, at);
  }
}

function inTag(state: HtmlState, html: string, at: number): [HtmlState, number] {
  const { mode, element, attribute } = state;
  const character = html[at]!.toLowerCase();
  const then = (change: Partial<HtmlState>): [HtmlState, number] => [{ ...state, ...change }, at + 1];
  if (character === '>') return [afterTag(state, html[at - 1] === '/'), at + 1];
  const isSpace = SPACE.test(character);
  if (mode === 'beforeValue') {
    if (isSpace) return then({});
    return character === '"' || character === "'"
      ? then({ mode: 'quoted', quote: character })
      : [{ ...state, mode: 'unquoted' }, at];
  }
  if (character === '/' || (isSpace && mode === 'tagName')) return then(betweenAttributes(state));
  if (mode === 'tagName') return then({ element: element + character });
  if (isSpace) return then(mode === 'name' ? { mode: 'afterName' } : {});
  if (character === '=' && mode !== 'beforeName') return then({ mode: 'beforeValue', ...languageOfAttribute(state) });
  return then({ mode: 'name', attribute: (mode === 'name' ? attribute : '') + character });
}

function betweenAttributes(state: HtmlState): HtmlState {
  return { ...state, mode: 'beforeName', attribute: '', quote: '', language: 'text', inner: '' };
}

function afterTag({ isXml, element, type }: HtmlState, isSelfClosing: boolean): HtmlState {
  const inText = isXml ? IN_XML : IN_HTML;
  const raw: HtmlState = { ...inText, mode: 'rawText', element };
  if (isXml && isSelfClosing) return inText;
  if (element === 'style') return { ...raw, language: 'style', inner: 'value' };
  if (element !== 'script') return !isXml && RAW_TEXT_ENDS.has(element) ? raw : inText;
  if (MARKUP_TYPE.test(type)) return { ...raw, language: 'markup' };
  return SCRIPT_TYPE.test(type) ? { ...raw, language: 'script', inner: SCRIPT_START } : { ...raw, language: 'other' };
}

function languageOfAttribute({ element, attribute }: HtmlState): Pick<HtmlState, 'language' | 'inner'> {
  if (attribute === 'style') return { language: 'style', inner: 'value' };
  if (attribute === 'srcdoc') return { language: 'page', inner: asInnerPage(IN_HTML) };
  if (EVENT_HANDLER.test(attribute)) return { language: 'script', inner: SCRIPT_START };
  return urlKind(element, attribute) ? { language: 'url', inner: URL_START } : { language: 'maybeUrl', inner: '' };
}

/** The state after a part of an attribute's value, a raw text or a CDATA section. */
function inValue(state: HtmlState, html: string): HtmlState {
  if (html === '') return state;
  const isAttribute = state.attribute !== '';
  const text = isAttribute && html.includes('&') ? decodeHTMLAttribute(html) : html;
  if (state.mode === 'cdata') return /<[a-z]/i.test(text) ? { ...state, language: 'markup' } : state;
  if ((state.element === 'script' && state.attribute === 'type') || state.attribute === 'http-equiv')
    return { ...state, type: state.type + text.toLowerCase() };
  const [language, inner] = advanceLanguage(state, text);
  return { ...state, language, inner };
}

function advanceLanguage(state: HtmlState, text: string): [Language, string] {
  const { element, attribute, language, inner } = state;
  switch (language) {
    case 'script':
    case 'scriptUrl':
      return [language, advanceScript(inner, text)];
    case 'style':
      return [language, advanceStyle(inner as StyleState, text)];
    case 'page':
      return [language, asInnerPage(advance(innerPageOf(state), text))];
    case 'maybeUrl': {
      const url = refreshUrlIn(state, text);
      if (url !== undefined) return advanceLanguage({ ...state, language: 'url', inner: URL_START }, url);
      // All delays share one state.
      if (element === 'meta' && REFRESH_DELAY.test(inner + text))
        return [language, (inner + text).replace(/[\d.]+/, '0')];
      return STARTS_LIKE_URL.test(text) && !SPACE.test(text) ? ['url', advanceUrl('path', text)] : ['text', ''];
    }
    case 'url': {
      const lastSpace = SPACE.test(text) ? text.search(/[ \t\n\r\f][^ \t\n\r\f]*$/) : -1;
      // Only in an attribute that holds exactly one URL does a space belong to that URL.
      if (lastSpace !== -1 && inner[0] !== URL_START && urlKind(element, attribute) === undefined) return ['text', ''];
      if (lastSpace !== -1 && attribute.endsWith('srcset')) return ['url', advanceUrl('path', text.slice(lastSpace))];
      const next = advanceUrl(inner, text);
      if (next !== SCRIPT_URL) return ['url', next];
      return ['scriptUrl', advanceScript(SCRIPT_START, text.slice(text.indexOf(':') + 1))];
    }
    default:
      return [language, inner];
  }
}

function indexOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? -1;
}
