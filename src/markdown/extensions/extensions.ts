// Alerts, heading attributes and fence options. Neither parser's HTML tells enough about them, so each is found in the
// source and gets a marker, and the HTML is rewritten where the marker lands in the right element. A marker that lands
// anywhere else, such as in code, is taken out again.
import type { Report } from '../../diagnostics/diagnostic.js';
import { type Replacement, replaceSpans, type Span } from '../../util/spans.js';
import { Markers } from '../markers.js';
import type { Masked } from '../masked.js';
import { findAlerts, rewriteAlerts } from './alerts.js';
import { findFences, rewriteFences } from './fences.js';
import { findHeadingAttributes, rewriteHeadings } from './heading-attributes.js';

/** Its span is `[!NOTE]`, `{#id}` or a fence's info string. */
export interface Extension extends Span {
  readonly kind: 'alert' | 'heading' | 'fence';
}

export interface Extensions {
  readonly body: Masked;
  readonly markers: Markers;
  /** By the id of their marker, in the order of the text. Those that a plugin has dealt with are deleted. */
  readonly byId: Map<number, Extension>;
  /** Whether a fence's info string is to stay in the HTML, for a hook. */
  readonly keepsInfo: boolean;
}

/** `skipHeadings` is for text that is put into another page, where it must not choose ids. */
export function findExtensions(body: Masked, { skipHeadings = false, keepsInfo = false } = {}): Extensions | undefined {
  const { text } = body;
  const found = [
    ...findAlerts(text),
    ...findFences(text, keepsInfo),
    ...(skipHeadings ? [] : findHeadingAttributes(text)),
  ];
  if (found.length === 0) return undefined;
  found.sort((a, b) => a.start - b.start);
  return { body, markers: new Markers(text), byId: new Map(found.entries()), keepsInfo };
}

/** The Markdown with a marker before each extension. A heading's attributes have it after them too. */
export function markInText({ body, markers, byId }: Extensions): string {
  const insertions: Replacement[] = [];
  for (const [id, { kind, start, end }] of byId) {
    for (const offset of kind === 'heading' ? [start, end] : [start]) {
      insertions.push({ start: offset, end: offset, text: markers.inline(id) });
    }
  }
  return replaceSpans(body.text, insertions);
}

/** Rewrites the marked elements, and takes out all markers. */
export function applyExtensions(html: string, extensions: Extensions, report: Report): string {
  const kinds = new Set(Array.from(extensions.byId.values(), ({ kind }) => kind));
  let result = html;
  if (kinds.has('heading')) result = rewriteHeadings(result, extensions, report);
  if (kinds.has('alert')) result = rewriteAlerts(result, extensions);
  if (kinds.has('fence')) result = rewriteFences(result, extensions, report);
  return extensions.markers.replace(result, () => '');
}
