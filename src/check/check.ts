import type { Progress } from '../build/progress.js';
import { type LoadedSite, renderReport, SiteLoader } from '../build/site-loader.js';
import { type Diagnostic, ignore } from '../diagnostics/diagnostic.js';
import { DiagnosticList } from '../diagnostics/diagnostic-list.js';
import { attempt } from '../diagnostics/fault.js';
import { atLevel } from '../diagnostics/warning-levels.js';
import type { RouteTable } from '../render/route-table.js';
import { type Finding, mergeFindings } from './finding.js';
import { checkLinks } from './links/check-links.js';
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
  /** One for each fault, in the order of files and lines. */
  readonly diagnostics: readonly Diagnostic[];
}

export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const { diagnostics } = await checkSite(options);
  return { ok: diagnostics.length === 0, diagnostics };
}

/** Also gives the routes, unless the site could not be loaded. */
export async function checkSite(options: CheckOptions): Promise<{ diagnostics: Diagnostic[]; routes?: RouteTable }> {
  const { dir, url, drafts, onProgress } = options;
  const fromBuild = new DiagnosticList();
  const loader = new SiteLoader({ dir, url, drafts });
  const site = await loader.load(fromBuild.report, onProgress);
  fromBuild.levels = loader.warningLevels;
  // The levels apply before the merge, so that a silenced warning cannot hide another kind at the same place.
  const findings = (site ? await examine(site, fromBuild, options) : []).flatMap((finding) => {
    const diagnostic = atLevel(finding.diagnostic, fromBuild.levels);
    return diagnostic ? { ...finding, diagnostic } : [];
  });
  const lost = site && options.against !== undefined ? await compareWith(options.against, site, fromBuild) : [];
  // These are not merged by place, since a sitemap's addresses may share a line.
  return { diagnostics: [...mergeFindings(fromBuild.all, findings), ...lost], routes: site?.routes };
}

async function compareWith(old: string, site: LoadedSite, { report }: DiagnosticList): Promise<Diagnostic[]> {
  const { readOldSite } = await import('./against/old-site.js');
  const { findLostAddresses } = await import('./against/lost-addresses.js');
  return findLostAddresses(site, attempt(report, () => readOldSite(old)) ?? []);
}

async function examine(site: LoadedSite, fromBuild: DiagnosticList, options: CheckOptions): Promise<Finding[]> {
  const scanned = scanSite(site, renderReport(site, fromBuild.report), options.onProgress);
  const { findings, templatesBehind } = checkTemplates(site.ctx, fromBuild.report);
  // With a broken macro library or data file, most other findings would only follow from that.
  if (!site.hasValidThemeAndData) return findings.filter(({ diagnostic }) => diagnostic.severity === 'error');

  const ofLinks = await checkLinks(site, scanned, {
    templatesBehind,
    hasWarned: fromBuild.all.some(({ page }) => page !== undefined),
    async routesWithDrafts() {
      if (site.ctx.model.hiddenNames.size === 0) return undefined;
      return (await new SiteLoader({ dir: options.dir, url: options.url, drafts: true }).load(ignore))?.routes;
    },
  });
  return [...findings, ...ofLinks];
}
