import type { Progress } from '../build/progress.js';
import { type LoadedSite, renderReport, SiteLoader } from '../build/site-loader.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { DiagnosticList } from '../diagnostics/diagnostic-list.js';
import { atLevel } from '../diagnostics/warning-levels.js';
import { type Finding, ignore, mergeFindings } from './finding.js';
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
  const diagnostics = mergeFindings(fromBuild.all, findings);
  return { ok: diagnostics.length === 0, diagnostics };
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
