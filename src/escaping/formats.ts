import type { Report } from '../diagnostics/diagnostic.js';
import type { RenderOptions, ResultOutput } from '../vtl/host.js';
import { HtmlOutput } from './html-output.js';
import { advance, IN_HTML, IN_XML } from './html-state.js';
import { CSV_FORMAT, JSON_FORMAT, QuotedOutput } from './quoted-output.js';

/** What a template makes. Nothing in `text` is escaped. */
export type Format = 'html' | 'xml' | 'json' | 'csv' | 'text';

const EXTENSIONS: readonly (readonly [RegExp, Format])[] = [
  [/\.html?$/i, 'html'],
  [/\.(?:xml|xhtml|svg|atom|rss|rdf|opml|xslt?|kml|gpx)$/i, 'xml'],
  [/\.(?:json|jsonld|geojson|webmanifest)$/i, 'json'],
  [/\.csv$/i, 'csv'],
];

export function formatOfFile(name: string): Format {
  return EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1] ?? 'text';
}

/** The options for one render. */
export function escapingFor(format: Format, report: Report): RenderOptions {
  return { escape: format !== 'text', output: outputFor(format), report };
}

function outputFor(format: Format): ResultOutput | undefined {
  switch (format) {
    case 'html':
    case 'xml':
      return new HtmlOutput(format === 'xml' ? IN_XML : IN_HTML);
    case 'json':
    case 'csv':
      return new QuotedOutput(format === 'json' ? JSON_FORMAT : CSV_FORMAT);
    case 'text':
      return undefined;
  }
}

/** For a render whose result will follow some HTML, such as `<a href="/search?q=`. */
export function outputAfter(html: string): ResultOutput {
  return new HtmlOutput(advance(IN_HTML, html));
}
