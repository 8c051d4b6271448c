import { escapeHtml } from '../../base/html/escape.js';
import {
  flatParts,
  Interpolated,
  isLiteral,
  Literal,
  Markup,
  type ResultOutput,
  TextBuffer,
  warnCaller,
} from '../../vtl/host.js';
import { inertJson } from '../tools/escape/escapes.js';
import { toJson } from '../tools/escape/json.js';
import { EscapedHtml, Json } from '../tools/escape/results.js';
import { quoted } from '../tools/unread-text.js';
import {
  escapeForCdata,
  escapeForQuery,
  escapeForScript,
  escapeForStyle,
  escapeForUnquoted,
  hasJsonForm,
  withoutBackslashEscapes,
} from './escapers.js';
import { type Hazard, hazardAt } from './hazards.js';
import { advance, afterValue, type HtmlState, innerPageOf, refreshUrlIn } from './html-state.js';
import { scriptContextOf } from './script-state.js';
import type { StyleState } from './style-state.js';
import { type Rebase, rebaseMarkedPaths, withMarkedPaths } from './typed-paths.js';
import { URL_START, wouldRunScript } from './url-state.js';

/** Most URLs are of this kind, which needs no escaping and cannot run a script. */
const PLAIN_PATH = /^(?:https?:\/)?\/[\w%./~-]*$/;
const VALUE_MODES = new Set(['beforeValue', 'quoted', 'unquoted', 'rawText']);
const ENDS_ATTRIBUTE = /^[ \t\n\r\f>]/;

/** Follows the HTML, XML, script or style sheet that a template prints, and escapes data for the place where it lands. */
export class HtmlOutput extends TextBuffer implements ResultOutput {
  readonly #rebase: Rebase | undefined;
  #state: HtmlState;
  /** Whether the last thing written was data that the template's next text could give another meaning. */
  #isAfterOpenData = false;

  constructor(start: HtmlState, rebase?: Rebase) {
    super();
    this.#state = start;
    this.#rebase = rebase;
  }

  override result(): string {
    return this.#rebase ? rebaseMarkedPaths(super.result(), this.#rebase) : super.result();
  }

  plain(text: string): void {
    if (this.#state.mode === 'text') this.append(text);
    else this.markup(new Literal(text));
  }

  data(text: string): void {
    const state = this.#state;
    if (state.mode === 'text' || state.isPlainValue) return this.append(escapeHtml(text));
    if (state.afterPath !== undefined && PLAIN_PATH.test(text)) {
      this.#state = state.afterPath;
      return this.append(text);
    }
    const hazard = hazardAt(state, 'text');
    if (hazard?.isHarmedBy(text, state)) warnOfHazard(hazard, quoted(text));
    if (VALUE_MODES.has(state.mode)) return this.#value(this.#escape(text));
    if (state.mode !== 'cdata') return this.#scanned(new Markup(escapeHtml(text)));
    // A section in which the template has typed tags holds HTML.
    this.append(escapeForCdata(state.language === 'markup' ? escapeHtml(text) : text));
  }

  markup(markup: Markup): void {
    if (markup.origin !== 'template') return this.#foreign(markup);
    if (markup.stateBefore === this.#state && !this.#isAfterOpenData) {
      this.#state = markup.stateAfter as HtmlState;
      return this.append(this.#rebase ? withMarkedPaths(markup, markup.stateBefore as HtmlState) : markup.html);
    }
    if (!(markup instanceof Interpolated)) {
      if (this.#isAfterOpenData && markup.html !== '') this.#closeData(markup.html);
      return this.#scanned(markup);
    }
    for (const part of flatParts(markup)) {
      if (typeof part === 'string') this.data(part);
      else this.markup(part);
    }
  }

  /** In a script's code, a list or a map is JSON. */
  object(value: object): boolean {
    if (!this.#isInCode() || !hasJsonForm(value)) return false;
    this.#value(inertJson(toJson(value)).replaceAll('%', '\\u0025'));
    return true;
  }

  #closeData(next: string): void {
    const { mode, language, inner, element } = this.#state;
    this.#isAfterOpenData = false;
    // Without this, `class=$empty id=a` would make "id=a" the class.
    if (mode === 'beforeValue' && ENDS_ATTRIBUTE.test(next)) return this.#scanned(new Literal('""'));
    if (language !== 'url' || inner === URL_START || !wouldRunScript(inner, next, element)) return;
    warnOfScriptUrl(inner.slice(URL_START.length) + next.replace(/["'\s>][^]*/, ''), 'made harmless');
    this.#scanned(new Literal('%20'));
  }

  /** Markup that the template did not type: rendered content, a result of `$esc`, or an included file. */
  #foreign(markup: Markup): void {
    const { html, origin } = markup;
    const { mode, language } = this.#state;
    // Rendered content leaves no tag open, and is too long to scan on every page.
    if (mode === 'text' && origin !== 'raw') return this.append(html);
    if (mode === 'cdata') return this.append(escapeForCdata(html));
    if (origin === 'raw')
      return mode === 'quoted' || mode === 'rawText' ? this.#markupInValue(html) : this.#scanned(markup);
    if (markup instanceof EscapedHtml && !holdsOnlyText(this.#state)) return this.#escapedAsHtml(markup);
    if (language === 'page') return this.#value(this.#inInnerPage((page) => page.markup(markup)));
    if (origin === 'escaped' && !this.#fits(markup)) return this.data(this.#meantBy(markup));
    if (origin === 'content' && this.#isInScript() && !this.#isInCode()) return this.data(html);
    if (language === 'url' && this.#runsScript(markup.text)) return this.data(markup.text);
    const hazard = origin === 'content' && html !== '' ? hazardAt(this.#state, 'html') : undefined;
    if (hazard) warnOfHazard(hazard, 'Rendered content', { isSuspicion: !hazard.isHarmedBy(html, this.#state) });
    if (VALUE_MODES.has(mode)) this.#markupInValue(html);
    else this.#scanned(markup);
  }

  /** The browser undoes HTML escaping before it reads the URL, the script or the style in an attribute. */
  #escapedAsHtml({ html, original }: EscapedHtml): void {
    const { attribute, language } = this.#state;
    // A script may want the escaped text itself, to put it in the page.
    if (attribute === '' && language === 'script') return isLiteral(original) ? this.plain(html) : this.data(html);
    for (const part of typeof original === 'string' ? [original] : flatParts(original)) {
      if (typeof part === 'string') this.data(part);
      else if (part.origin === 'template') this.plain(escapeHtml(part.html));
      else this.#foreign(part.origin === 'raw' ? new Markup(escapeHtml(part.html), part.text, 'raw') : part);
    }
  }

  /** Whether a value that a template has escaped is safe here as it is. */
  #fits(escaped: Markup): boolean {
    const { language, inner } = this.#state;
    if (holdsOnlyText(this.#state)) return true;
    if (!(escaped instanceof Json)) return language === 'url' && inner === 'value';
    return language === 'other' || this.#isInCode() || (language === 'style' && inner === 'value');
  }

  /** The strings of a script or a style get vsite's escapes in place of the template's, so that they are escaped once. */
  #meantBy(escaped: Markup): string {
    const isString = !(escaped instanceof Json) && (this.#isInScript() || this.#state.language === 'style');
    return isString ? withoutBackslashEscapes(escaped.text) : escaped.text;
  }

  /** Prints HTML so that it cannot end the current attribute. */
  #markupInValue(html: string): void {
    const { mode, quote } = this.#state;
    if (mode === 'rawText') this.append(html);
    else this.append(mode === 'quoted' ? html.replaceAll(quote, escapeHtml(quote)) : escapeForUnquoted(html));
    // The template's next text is read as it would be after any value, whatever quotes this one holds.
    this.#passValue(html);
  }

  #inInnerPage(print: (page: HtmlOutput) => void): string {
    const page = new HtmlOutput(innerPageOf(this.#state));
    print(page);
    return page.result();
  }

  /** The data in the language of the current attribute or element. */
  #escape(text: string): string {
    const { language, inner } = this.#state;
    switch (language) {
      case 'script':
      case 'scriptUrl':
        return escapeForScript(text, inner);
      case 'style':
        return escapeForStyle(text, inner as StyleState) ?? warnOfStyle(text);
      case 'page':
        return this.#inInnerPage((page) => page.data(text));
      case 'url':
      case 'maybeUrl':
        if (inner === 'value') return escapeForQuery(text);
        return this.#runsScript(text) ? warnOfScriptUrl(text, 'left out') : text;
      default:
        return text;
    }
  }

  #runsScript(text: string): boolean {
    const { language, inner, element } = this.#state;
    if (language === 'url') return wouldRunScript(inner, text, element);
    const url = refreshUrlIn(this.#state, text);
    return url !== undefined && wouldRunScript(URL_START, url, element);
  }

  #value(text: string): void {
    const { mode, language } = this.#state;
    const isCode = mode === 'rawText' && (language === 'script' || language === 'style');
    const html = isCode ? text : escapeHtml(text);
    this.append(mode === 'beforeValue' || mode === 'unquoted' ? escapeForUnquoted(html) : html);
    this.#passValue(text);
  }

  #passValue(text: string): void {
    const next = (this.#state = afterValue(this.#state, text));
    this.#isAfterOpenData = next.mode === 'beforeValue' || next.inner[0] === URL_START;
  }

  /** The same markup nearly always starts in the same state, so it is scanned once and not on every page. */
  #scanned(markup: Markup): void {
    if (markup.stateBefore !== this.#state) {
      markup.stateBefore = this.#state;
      markup.stateAfter = advance(this.#state, markup.html);
    }
    const hasTypedPaths = this.#rebase && (markup.origin === 'template' || this.#state.mode === 'text');
    this.append(hasTypedPaths ? withMarkedPaths(markup, this.#state) : markup.html);
    this.#state = markup.stateAfter as HtmlState;
  }

  #isInScript(): boolean {
    const { language } = this.#state;
    return language === 'script' || language === 'scriptUrl';
  }

  #isInCode(): boolean {
    return this.#isInScript() && scriptContextOf(this.#state.inner) === 'code';
  }
}

/** Whether HTML escaping is all that a place needs. The content of a meta tag may turn out to be a refresh. */
function holdsOnlyText(state: HtmlState): boolean {
  const { language, type, inner } = state;
  if (language === 'maybeUrl') return type !== 'refresh' && inner === '';
  return language === 'markup' || (language === 'text' && !hazardAt(state, 'text'));
}

function warnOfHazard(hazard: Hazard, subject: string, details?: { isSuspicion: boolean }): void {
  const message = `${subject} is printed ${hazard.where}.`;
  warnCaller({ code: 'unsafe-context', message, hint: hazard.hint('…'), ...details });
}

function warnOfScriptUrl(url: string, outcome: string): '' {
  warnCaller({
    code: 'unsafe-value',
    message: `The URL ${quoted(url)} would run a script, so it was ${outcome}.`,
    hint: 'Correct it where it is written. If you trust it, print it with $esc.raw(…).',
  });
  return '';
}

function warnOfStyle(text: string): '' {
  warnCaller({
    code: 'unsafe-value',
    message: `${quoted(text)} is not one CSS value, so it was left out.`,
    hint: 'Correct it where it is written. If it is CSS that you trust, print it with $esc.raw(…).',
  });
  return '';
}
