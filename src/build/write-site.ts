import { join } from 'node:path';
import { InterfaceMentions } from '../assets/search/interface-files.js';
import type { Report } from '../base/diagnostics/diagnostic.js';
import type { DiagnosticList } from '../base/diagnostics/diagnostic-list.js';
import { attempt, reportFault } from '../base/diagnostics/fault.js';
import { sourcePaths } from '../config/content-paths.js';
import type { ImageRoute } from '../render/file-route.js';
import type { RenderContext } from '../render/render-context.js';
import { isRendered } from '../render/route.js';
import { codeOf, isSearchable, searchRoutes } from '../render/search-routes.js';
import { outputFileOf } from '../site/paths.js';
import { REPLACED_FOLDER } from './output/foreign-files.js';
import { refuseUnsafeOutput } from './output/output-folder.js';
import { openOutput, type OutputCounts, type OutputWriter } from './output/writer.js';
import type { OnProgress } from './progress.js';
import { type LoadedSite, renderReport } from './site-loader.js';

/** Below this, starting a thread takes longer than writing the files. */
const FILES_WORTH_A_THREAD = 1000;

interface WriteOptions {
  readonly strict?: boolean;
  readonly onProgress?: OnProgress;
}

/** What search needs to know of the finished site. */
interface SearchInput {
  /** The HTML of the searchable pages, by site path. */
  readonly pages: Map<string, string>;
  readonly mentions: InterfaceMentions;
}

/**
 * Renders every route, and then changes the output folder if nothing has failed. Rendering goes on after an error,
 * so that one run reports all faulty files. Undefined where the output was left as it was.
 */
export async function writeSite(
  site: LoadedSite,
  diagnostics: DiagnosticList,
  { strict = false, onProgress }: WriteOptions,
): Promise<OutputCounts | undefined> {
  const { config, pictures } = site.ctx;
  const { report } = diagnostics;
  const hasFailed = (): boolean => (strict ? diagnostics.all : diagnostics.errors).length > 0;
  const replacedDir = join(config.root, REPLACED_FOLDER);
  checkOutputFolder(site.ctx, replacedDir);
  if (site.routes.all.length >= FILES_WORTH_A_THREAD) site.pool.grow(1);
  const output = await openOutput(config.outDir, report, site.pool);
  try {
    const search = addPlannedRoutes(site, output, renderReport(site, report), onProgress);
    if (pictures && !hasFailed()) await addImages([...pictures.used.values()], output, report, onProgress);
    if (search && !hasFailed()) {
      onProgress?.({ stage: 'indexing', done: 0, total: 0 });
      for (const { path, content } of await searchRoutes(search.pages, config)) {
        if (!site.routes.get(path) && search.mentions.needs(path)) output.add(outputFileOf(path), content);
      }
    }
    if (hasFailed()) return undefined;
    onProgress?.({ stage: 'writing', done: 0, total: 0 });
    // This warning comes up only while the output changes, which is too late to fail the build for it.
    return await output.commit({ replacedDir, refuseForeign: diagnostics.levels['foreign-output'] === 'error' });
  } finally {
    await output.abort();
  }
}

function checkOutputFolder({ config, theme }: RenderContext, replacedDir: string): void {
  const folders = [...sourcePaths(config), ...theme.layers.map(({ dir }) => dir), replacedDir];
  for (const root of new Set([config.root, config.file.dir])) refuseUnsafeOutput(config.outDir, { root, folders });
}

/** The result is undefined where search is off. */
function addPlannedRoutes(
  { routes, renderer, limitErrors, ctx }: LoadedSite,
  output: OutputWriter,
  report: Report,
  onProgress?: OnProgress,
): SearchInput | undefined {
  const search = ctx.config.search
    ? { pages: new Map<string, string>(), mentions: new InterfaceMentions() }
    : undefined;
  const { all } = routes;
  let done = 0;
  for (const route of all) {
    if (limitErrors.hasRepeated) break;
    attempt(report, () => {
      if (!isRendered(route)) {
        search?.mentions.scan(codeOf(route));
        const content =
          route.type === 'copy' ? { copyFrom: route.source, keepsLocation: ctx.config.photoLocations } : route.content;
        return output.add(outputFileOf(route.path), content);
      }
      const text = route.render(renderer, report);
      search?.mentions.scan(text);
      if (isSearchable(route)) search?.pages.set(route.path, text);
      output.add(outputFileOf(route.path), text);
    });
    onProgress?.({ stage: 'rendering', done: ++done, total: all.length });
  }
  return search;
}

async function addImages(
  images: readonly ImageRoute[],
  output: OutputWriter,
  report: Report,
  onProgress?: OnProgress,
): Promise<void> {
  let done = 0;
  const encode = async (image: ImageRoute): Promise<string | void> => {
    const file = await image.encode().catch((thrown: unknown) => reportFault(thrown, report));
    onProgress?.({ stage: 'encoding images', done: ++done, total: images.length });
    return file;
  };
  const files = await Promise.all(images.map(encode));
  for (const [index, file] of files.entries()) {
    if (file) output.add(outputFileOf(images[index]!.path), { copyFrom: file });
  }
}
