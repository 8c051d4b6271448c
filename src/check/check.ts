import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { DiagnosticList, type WarningLevels } from '../base/diagnostics/diagnostic-list.js';
import { attempt } from '../base/diagnostics/fault.js';
import type { WorkerPool } from '../base/worker-pool.js';
import type { Progress } from '../build/progress.js';
import { type LoadedSite, renderReport, SiteLoader } from '../build/site-loader.js';
import type { RouteTable } from '../render/route-table.js';
import { findFaults } from './find-faults.js';
import { mergeFindings } from './finding.js';
import { scanSite } from './links/scan-site.js';
import { checkTemplates } from './templates/check-templates.js';

export interface CheckOptions {
  /** The folder that holds `site.config.ts` or `content/`. Default: the current one. */
  readonly dir?: string;
  /** Overrides the config's. */
  readonly url?: string;
  /** Checks drafts too. */
  readonly drafts?: boolean;
  /** The folder of the site as it was once built, or its sitemap file. Each of its addresses must still answer. */
  readonly against?: string;
  /** Called very often. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface CheckResult {
  /** True where there is no diagnostic, not even a warning. */
  readonly ok: boolean;
  /** One diagnostic for each fault, in the order of files and lines. */
  readonly diagnostics: readonly Diagnostic[];
}

export function check(options: CheckOptions = {}): Promise<CheckResult> {
  return checkWith(options, undefined);
}

/** Checks a site with a worker pool that may already be running. */
export async function checkWith(options: CheckOptions, pool: WorkerPool | undefined): Promise<CheckResult> {
  const { diagnostics } = await checkSite(options, pool);
  return { ok: diagnostics.length === 0, diagnostics };
}

/** Checks a site, and gives its routes too, unless the site could not be loaded. `levels` replace the config's. */
export async function checkSite(
  options: CheckOptions & { readonly levels?: WarningLevels },
  pool?: WorkerPool,
): Promise<{ diagnostics: Diagnostic[]; routes?: RouteTable }> {
  const { dir, url, drafts, onProgress } = options;
  const fromBuild = new DiagnosticList();
  const loader = new SiteLoader({ dir, url, drafts, pool });
  const site = await loader.load(fromBuild.report, { onProgress });
  fromBuild.levels = options.levels ?? loader.warningLevels;
  if (!site) return { diagnostics: mergeFindings(fromBuild.all, []) };
  const scanned = await scanSite(site, renderReport(site, fromBuild.report), onProgress);
  const templates = checkTemplates(site.ctx, fromBuild.report);
  const lost = options.against === undefined ? [] : await compareWith(options.against, site, fromBuild);
  const found = await findFaults(site, fromBuild, { scanned, templates });
  // Lost addresses are not merged by place, since a sitemap's addresses may share a line.
  return { diagnostics: [...found, ...lost], routes: site.routes };
}

async function compareWith(old: string, site: LoadedSite, { report }: DiagnosticList): Promise<Diagnostic[]> {
  const { readOldSite } = await import('./against/old-site.js');
  const { findLostAddresses } = await import('./against/lost-addresses.js');
  return findLostAddresses(site, attempt(report, () => readOldSite(old)) ?? []);
}
