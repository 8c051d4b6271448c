import type { Report } from '../../base/diagnostics/diagnostic.js';
import type { RenderOptions, ResultOutput } from '../../vtl/host.js';
import { CsvOutput } from './csv-output.js';
import { HtmlOutput } from './html-output.js';
import { advance, IN_HTML, IN_SCRIPT_FILE, IN_STYLE_FILE, IN_XML } from './html-state.js';
import { JsonOutput } from './json-output.js';
import type { Rebase } from './typed-paths.js';

/** What a template makes. Nothing in `text` is escaped. */
export type Format = 'html' | 'xml' | 'js' | 'css' | 'json' | 'csv' | 'text';

const EXTENSIONS: readonly (readonly [RegExp, Format])[] = [
  [/\.html?$/i, 'html'],
  [/\.(?:xml|xhtml|svg|atom|rss|rdf|opml|xslt?|kml|gpx)$/i, 'xml'],
  [/\.(?:json|jsonld|geojson|webmanifest)$/i, 'json'],
  [/\.[cm]?js$/i, 'js'],
  [/\.css$/i, 'css'],
  [/\.csv$/i, 'csv'],
];
const START_STATES = { html: IN_HTML, xml: IN_XML, js: IN_SCRIPT_FILE, css: IN_STYLE_FILE };

export function formatOfFile(name: string): Format {
  return EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1] ?? 'text';
}

/** The options for one render. `rebase` is given where the site has a base path. */
export function escapingFor(format: Format, report: Report, rebase?: Rebase): RenderOptions {
  return { escape: format !== 'text', output: outputFor(format, rebase), report };
}

function outputFor(format: Format, rebase: Rebase | undefined): ResultOutput | undefined {
  switch (format) {
    case 'json':
      return new JsonOutput();
    case 'csv':
      return new CsvOutput();
    case 'text':
      return undefined;
    default:
      return new HtmlOutput(START_STATES[format], rebase);
  }
}

/** For a render whose result will follow some HTML, such as `<a href="/search?q=`. */
export function outputAfter(html: string, rebase?: Rebase): ResultOutput {
  return new HtmlOutput(advance(IN_HTML, html), rebase);
}
