import type { LoadedSite } from '../build/site-loader.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { DiagnosticList } from '../diagnostics/diagnostic-list.js';
import { atLevel } from '../diagnostics/warning-levels.js';
import { type Finding, mergeFindings } from './finding.js';
import { checkLinks } from './links/check-links.js';
import type { ScannedSite } from './links/scan-site.js';
import type { TemplateCheck } from './templates/check-templates.js';

export interface Examined {
  /** The routes whose links are followed. */
  readonly scanned: ScannedSite;
  readonly templates: TemplateCheck;
}

/** Follows the links, and merges all findings with what loading and rendering have reported. */
export async function examine(site: LoadedSite, fromBuild: DiagnosticList, examined: Examined): Promise<Diagnostic[]> {
  // The levels apply before the merge, so that a silenced warning cannot hide another kind at the same place.
  const findings = (await findingsOf(site, fromBuild, examined)).flatMap((finding) => {
    const diagnostic = atLevel(finding.diagnostic, fromBuild.levels);
    return diagnostic ? { ...finding, diagnostic } : [];
  });
  return mergeFindings(fromBuild.all, findings);
}

async function findingsOf(site: LoadedSite, fromBuild: DiagnosticList, examined: Examined): Promise<Finding[]> {
  const { scanned, templates } = examined;
  const { findings, templatesBehind } = templates;
  // With a broken macro library or data file, most other findings would only follow from that.
  if (!site.hasValidThemeAndData) return findings.filter(({ diagnostic }) => diagnostic.severity === 'error');
  const hasWarned = fromBuild.all.some(({ page }) => page !== undefined);
  return [...findings, ...(await checkLinks(site, scanned, { templatesBehind, hasWarned }))];
}
