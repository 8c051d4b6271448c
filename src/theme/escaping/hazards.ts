// The places where data cannot be escaped. A build reports the values that do harm there, and `vsite check` all that may.
import { escapeHtml } from '../../base/html/escape.js';
import { HAS_TAG } from '../tools/strings.js';
import { advance, EVENT_HANDLER, type HtmlState } from './html-state.js';
import { scriptContextOf } from './script-state.js';

export interface Hazard {
  /** Completes "… is printed". */
  readonly where: string;
  /** Takes the reference, without `!` and braces. */
  hint(reference: string): string;
  /** Whether this value is sure to give a wrong page there. */
  isHarmedBy(text: string, state: HtmlState): boolean;
}

const ONLY_NAMES = /^[\p{L}\p{N}_:. -]*$/u;
/** These elements run or load code, or change how the rest of the page is read. */
const ACTIVE_ELEMENT = /^(?:script|style|iframe|object|embed|base|link|meta|plaintext|xmp)$/;

const HTML_AS_CODE: Hazard = {
  where: 'as HTML in a script, outside any string',
  hint: (reference) => `Write $esc.json(${reference}). If it is code that you trust, write $esc.raw(${reference}).`,
  isHarmedBy: (html) => HAS_TAG.test(html),
};
const HTML_AS_STYLE: Hazard = {
  where: 'as HTML in a style, where it can add rules',
  hint: (reference) => `For its text alone, write $display.stripTags(${reference}).`,
  isHarmedBy: (html) => HAS_TAG.test(html),
};
const IN_OTHER_SCRIPT: Hazard = {
  where: 'inside a <script> of a type that vsite does not know, where HTML escaping garbles it',
  hint: (reference) => `If you trust it, write $esc.raw(${reference}). Else put it in a data- attribute and read that.`,
  isHarmedBy: (text) => escapeHtml(text) !== text,
};
const AS_TAG_NAME: Hazard = {
  where: 'as the name of a tag, where HTML escaping does not protect it',
  hint: (reference) =>
    `Choose among fixed names with #if. If it is markup that you trust, write $esc.raw(${reference}).`,
  isHarmedBy(text, state) {
    const { mode, element, isXml } = advance(state, escapeHtml(text));
    // In "a <$limit", a value such as "5 €" starts no tag.
    if (mode === 'text') return false;
    return !ONLY_NAMES.test(text) || (isXml ? element === 'script' : ACTIVE_ELEMENT.test(element));
  },
};
const AS_ATTRIBUTE_NAME: Hazard = {
  ...AS_TAG_NAME,
  where: 'as the name of an attribute, where HTML escaping does not protect it',
  isHarmedBy: (text, state) => !ONLY_NAMES.test(text) || EVENT_HANDLER.test(advance(state, text).attribute),
};

/** Undefined where text, or rendered HTML, is escaped for that point of a page. */
export function hazardAt({ mode, language, inner }: HtmlState, kind: 'text' | 'html'): Hazard | undefined {
  if (mode === 'tagOpen' || mode === 'tagName') return AS_TAG_NAME;
  if (mode === 'beforeName' || mode === 'name' || mode === 'afterName') return AS_ATTRIBUTE_NAME;
  if (language === 'other') return IN_OTHER_SCRIPT;
  if (kind === 'text') return undefined;
  if (language === 'style') return HTML_AS_STYLE;
  const isScript = language === 'script' || language === 'scriptUrl';
  return isScript && scriptContextOf(inner) === 'code' ? HTML_AS_CODE : undefined;
}
