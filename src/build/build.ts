import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { DiagnosticList } from '../base/diagnostics/diagnostic-list.js';
import { reportFault } from '../base/diagnostics/fault.js';
import { outputFileOf } from '../site/paths.js';
import type { Progress } from './progress.js';
import { type LoadedSite, SiteLoader } from './site-loader.js';
import { writeSite } from './write-site.js';

export interface BuildOptions {
  /** The folder that holds `site.config.ts` or `content/`. Default: the current one. */
  readonly dir?: string;
  /** Overrides the config's. Relative to the current folder. */
  readonly outDir?: string;
  /** Overrides the config's. */
  readonly url?: string;
  /** Publishes drafts and other hidden pages too, but for names that start with `_`. */
  readonly drafts?: boolean;
  /** Fails on warnings. */
  readonly strict?: boolean;
  /** Called very often. */
  readonly onProgress?: (progress: Progress) => void;
}

/** One HTML page of the site. Each page of a long list is one. */
export interface BuiltPage {
  /** From the host's root, with the base path. */
  readonly url: string;
  readonly title: string;
  /** The page's file in the output folder, with forward slashes. */
  readonly file: string;
  /** The path of the file that it was made from. Generated lists have none. */
  readonly source?: string;
}

/** A page or another file that the build has left out. */
export interface HiddenFile {
  readonly source: string;
  /** Why a page is hidden, such as `draft: true`. Any other file has none: no published page uses it. */
  readonly reason?: string;
}

export interface BuildResult {
  /** False where the build failed. Then the output folder is as it was. */
  readonly ok: boolean;
  /** Absolute. Undefined where the site could not be loaded. */
  readonly outDir: string | undefined;
  /** Empty where the build failed. */
  readonly pages: readonly BuiltPage[];
  readonly hidden: readonly HiddenFile[];
  readonly diagnostics: readonly Diagnostic[];
  /** How many files of the output were written, left alone because they were right, and removed as stale. */
  readonly files: { readonly written: number; readonly unchanged: number; readonly removed: number };
}

export function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { dir, outDir, url, drafts } = options;
  return buildWith(new SiteLoader({ dir, outDir, url, drafts }), options);
}

/** One build with a given loader, which `--watch` keeps from build to build. */
export async function buildWith(
  loader: SiteLoader,
  options: Pick<BuildOptions, 'strict' | 'onProgress'>,
): Promise<BuildResult> {
  const diagnostics = new DiagnosticList();
  const site = await loader.load(diagnostics.report, { onProgress: options.onProgress });
  diagnostics.levels = loader.warningLevels;
  const files =
    site &&
    (await writeSite(site, diagnostics, options).catch(
      (thrown: unknown) => void reportFault(thrown, diagnostics.report),
    ));
  return {
    ok: files !== undefined,
    outDir: site?.ctx.config.outDir,
    pages: site && files ? builtPages(site) : [],
    hidden: site ? hiddenFiles(site) : [],
    diagnostics: diagnostics.all,
    files: files ?? { written: 0, unchanged: 0, removed: 0 },
  };
}

function builtPages({ routes, ctx }: LoadedSite): BuiltPage[] {
  return routes.all.flatMap((route) => {
    if (route.type !== 'page' || !route.page) return [];
    const { title, entry } = route.page;
    return {
      url: ctx.links.urlOf(route.path),
      title,
      file: outputFileOf(route.path),
      source: entry?.source.source.path,
    };
  });
}

function hiddenFiles({ ctx: { model, withheld } }: LoadedSite): HiddenFile[] {
  const pages = Array.from(model.hidden.values(), ({ source, hiddenBy }) => ({
    source: source.source.path,
    reason: hiddenBy,
  }));
  return [...pages, ...withheld.map(({ source }) => ({ source }))];
}
