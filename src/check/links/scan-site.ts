import { readFileSync } from 'node:fs';
import { BatchQueue } from '../../base/batch-queue.js';
import { ignore, type Report } from '../../base/diagnostics/diagnostic.js';
import { attempt } from '../../base/diagnostics/fault.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import { fileFault } from '../../base/file-errors.js';
import { decodeText } from '../../base/text-files.js';
import type { Progress } from '../../build/progress.js';
import type { LoadedSite } from '../../build/site-loader.js';
import type { CopiedRoute } from '../../render/file-route.js';
import type { Renderer } from '../../render/renderer.js';
import { isRendered, type PlannedRoute } from '../../render/route.js';
import { isHtmlPath } from '../../site/paths.js';
import type { ScannedPage } from './link.js';
import { isCssPath, scanCss } from './scan-css.js';
import { SCAN_TASK, scanHtml } from './scan-html.js';

/** The HTML pages and the style sheets of a site. One that failed to render is missing. */
export type ScannedSite = ReadonlyMap<PlannedRoute, ScannedPage>;

/** Renders every route, as a build would, and keeps only the links and anchors. */
export async function scanSite(
  { routes, renderer, limitErrors, pool }: LoadedSite,
  report: Report,
  onProgress?: (progress: Progress) => void,
): Promise<ScannedSite> {
  const results: ScannedPage[][] = [];
  const queue = new BatchQueue({
    task: SCAN_TASK,
    settings: undefined,
    pool,
    onDone: (pages, _, index) => (results[index] = pages),
  });
  /** A page of HTML has its place here until the queue gives its result. */
  const scanned = new Map<PlannedRoute, ScannedPage | undefined>();
  const { all } = routes;
  for (const [index, route] of all.entries()) {
    if (limitErrors.hasRepeated) break;
    const text = textToScan(route, renderer, report);
    if (text !== undefined && isHtmlPath(route.path)) queue.add(text, text.length);
    if (text !== undefined) scanned.set(route, isHtmlPath(route.path) ? undefined : scanCss(text));
    onProgress?.({ stage: 'rendering', done: index + 1, total: all.length });
  }
  await queue.finish();
  const pages = results.flat().values();
  return new Map(Array.from(scanned, ([route, ofCss]) => [route, ofCss ?? pages.next().value!]));
}

/** Undefined where the route is neither a page nor a style sheet, or fails to render. */
export function scanRoute(route: PlannedRoute, renderer: Renderer, report: Report): ScannedPage | undefined {
  const text = textToScan(route, renderer, report);
  return text === undefined ? undefined : isHtmlPath(route.path) ? scanHtml(text) : scanCss(text);
}

/** The text of a route that may hold links. Any other route is rendered too, for its faults. */
function textToScan(route: PlannedRoute, renderer: Renderer, report: Report): string | undefined {
  // The theme's 404 page has only the links of the frame, which are traced on the other pages.
  const isScanned = (isHtmlPath(route.path) || isCssPath(route.path)) && route.type !== 'not-found';
  const text = attempt(report, () => {
    if (isRendered(route)) return route.render(renderer, report);
    if (!isScanned) return undefined;
    return route.type === 'bundle' ? Buffer.from(route.content).toString() : readCopy(route)?.text;
  });
  return isScanned ? text : undefined;
}

/** A build copies the bytes as they are, so their encoding is no fault. Undefined where they are not text. */
export function readCopy({ source }: CopiedRoute): SourceText | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(source);
  } catch (thrown) {
    throw fileFault(thrown, source, 'read this file');
  }
  return attempt(ignore, () => decodeText(bytes, source));
}
