import type { MathMode } from '../config/config.js';
import type { Report } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { type Call, type Calls, maskCalls } from './calls/mask.js';
import { startConversion } from './convert.js';
import type { ElementKind } from './document.js';
import { Markers } from './markers.js';
import { bodyOf } from './masked.js';
import type { Parser } from './parsers/parser.js';
import { foreignSyntaxWarning } from './unsupported-syntax.js';

/** What decides a page's HTML, apart from the parser and its plugins. */
export interface SyntaxOptions {
  readonly math: MathMode;
  /** The names of the library's macros. */
  readonly macros: ReadonlySet<string>;
  /** The kinds of element that the theme has hooks for. */
  readonly hooks?: ReadonlySet<ElementKind>;
}

/** A page's body as HTML, with a marker for each call. */
export interface PageHtml {
  readonly html: string;
  readonly calls: Calls | undefined;
}

/** The same as plain data, which can pass between threads. */
export interface PlainPageHtml {
  readonly html: string;
  readonly calls?: readonly [id: number, call: Omit<Call, 'place'>, offset: number, length: number | undefined][];
}

/** Gives a promise only where the parser has plugins. Throws, or rejects with, a Fault. */
export function pageHtml(
  source: SourceText,
  bodyOffset: number,
  parser: Parser,
  { macros, math, hooks }: SyntaxOptions,
  report: Report,
): PageHtml | Promise<PageHtml> {
  const render = (markdown: string): string => parser.render(markdown, source.path);
  const { body, calls } = maskCalls(bodyOf(source, bodyOffset), { macros, render, report });
  const conversion = startConversion(body, { render, report, math, calls, keepsInfo: hooks?.has('code') });
  const finish = (html: string): PageHtml => {
    const rendered = { body: conversion.body, render, pluginHtml: parser.runPlugins && html };
    const found = foreignSyntaxWarning(rendered);
    if (found) report(found);
    return { html: conversion.finish(html), calls };
  };
  return parser.runPlugins?.(conversion, source.path, report).then(finish) ?? finish(render(conversion.markdown()));
}

export function toPlain({ html, calls }: PageHtml): PlainPageHtml {
  if (!calls) return { html };
  return { html, calls: Array.from(calls.byId, ([id, { place, ...call }]) => [id, call, place.offset, place.length]) };
}

export function fromPlain({ html, calls }: PlainPageHtml, source: SourceText, bodyOffset: number): PageHtml {
  if (!calls) return { html, calls };
  const byId = new Map(calls.map(([id, call, offset, length]) => [id, { ...call, place: source.at(offset, length) }]));
  return { html, calls: { markers: new Markers(source.text.slice(bodyOffset)), byId } };
}
