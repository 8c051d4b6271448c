import { inertJson } from '../tools/escape/escapes.js';
import { toJson } from '../tools/escape/json.js';
import { quoted } from '../tools/unread-text.js';
import {
  escapeHtml,
  flatParts,
  Interpolated,
  isCollection,
  Literal,
  mapOf,
  MapView,
  Markup,
  type ResultOutput,
  TextBuffer,
  warnCaller,
  WrittenNumber,
} from '../vtl/host.js';
import { escapeForCdata, escapeForQuery, escapeForScript, escapeForStyle, escapeForUnquoted } from './escapers.js';
import { advance, afterValue, type HtmlState } from './html-state.js';
import { scriptContextOf } from './script-state.js';
import type { StyleState } from './style-state.js';
import { URL_START, wouldRunScript } from './url-state.js';

/** Most URLs are of this kind, which needs no escaping and cannot run a script. */
const PLAIN_PATH = /^(?:https?:\/)?\/[\w%./~-]*$/;
const ENDS_ATTRIBUTE = /^[ \t\n\r\f>]/;

/** Follows the HTML or XML that a template prints, and escapes data for the place where it lands. */
export class HtmlOutput extends TextBuffer implements ResultOutput {
  #state: HtmlState;
  /** Whether the last thing written was data that the template's next text could give another meaning. */
  #isAfterOpenData = false;

  constructor(start: HtmlState) {
    super();
    this.#state = start;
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
    switch (state.mode) {
      case 'beforeValue':
      case 'quoted':
      case 'unquoted':
      case 'rawText':
        return this.#value(this.#escape(text));
      case 'cdata':
        // A section in which the template has typed tags holds HTML.
        return this.append(escapeForCdata(state.language === 'markup' ? escapeHtml(text) : text));
      default:
        return this.#scanned(new Markup(escapeHtml(text)));
    }
  }

  markup(markup: Markup): void {
    if (markup.origin !== 'template') return this.#foreign(markup);
    if (markup.stateBefore === this.#state && !this.#isAfterOpenData) {
      this.#state = markup.stateAfter as HtmlState;
      return this.append(markup.html);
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
    if (!this.#isInScript('code')) return false;
    const isData =
      value instanceof WrittenNumber || isCollection(value) || (mapOf(value) && !(value instanceof MapView));
    if (isData) this.#value(inertJson(toJson(value)).replaceAll('%', '\\u0025'));
    return Boolean(isData);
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
    const { mode, quote } = this.#state;
    // Rendered content leaves no tag open, and is too long to scan on every page.
    if (mode === 'text' && origin !== 'raw') return this.append(html);
    if (mode === 'cdata') return this.append(escapeForCdata(html));
    if (origin === 'content' && this.#isInScript('string')) return this.data(html);
    if (mode !== 'quoted' && mode !== 'rawText') return this.#scanned(markup);
    this.append(mode === 'quoted' ? html.replaceAll(quote, escapeHtml(quote)) : html);
    // The template's next text is read as it would be after any value, whatever quotes this one holds.
    if (html !== '') this.#state = afterValue(this.#state, html);
  }

  /** The data in the language of the current attribute or element. */
  #escape(text: string): string {
    const { language, inner, element } = this.#state;
    switch (language) {
      case 'script':
      case 'scriptUrl':
        return escapeForScript(text, inner);
      case 'style':
        return escapeForStyle(text, inner as StyleState) ?? warnOfStyle(text);
      case 'url':
        if (inner === 'value') return escapeForQuery(text);
        return wouldRunScript(inner, text, element) ? warnOfScriptUrl(text, 'left out') : text;
      default:
        return text;
    }
  }

  #value(text: string): void {
    const { mode, language } = this.#state;
    const isCode = mode === 'rawText' && (language === 'script' || language === 'style');
    const html = isCode ? text : escapeHtml(text);
    this.append(mode === 'beforeValue' || mode === 'unquoted' ? escapeForUnquoted(html) : html);
    const next = (this.#state = afterValue(this.#state, text));
    this.#isAfterOpenData = next.mode === 'beforeValue' || next.inner[0] === URL_START;
  }

  /** The same markup nearly always starts in the same state, so it is scanned once and not on every page. */
  #scanned(markup: Markup): void {
    if (markup.stateBefore !== this.#state) {
      markup.stateBefore = this.#state;
      markup.stateAfter = advance(this.#state, markup.html);
    }
    this.#state = markup.stateAfter as HtmlState;
    this.append(markup.html);
  }

  #isInScript(context: 'code' | 'string'): boolean {
    const { language, inner } = this.#state;
    return (language === 'script' || language === 'scriptUrl') && scriptContextOf(inner) === context;
  }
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
