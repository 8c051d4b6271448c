import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { atLevel, type DiagnosticList } from '../base/diagnostics/diagnostic-list.js';
import type { LoadedSite } from '../build/site-loader.js';
import { type Finding, mergeFindings } from './finding.js';
import { checkLinks } from './links/check-links.js';
import type { ScannedSite } from './links/scan-site.js';
import type { TemplateCheck } from './templates/check-templates.js';

export interface CheckedParts {
  /** The routes whose links are followed. */
  readonly scanned: ScannedSite;
  readonly templates: TemplateCheck;
}

/** Follows the links, and merges all findings with what loading and rendering have reported. */
export async function findFaults(
  site: LoadedSite,
  fromBuild: DiagnosticList,
  parts: CheckedParts,
): Promise<Diagnostic[]> {
  // The levels apply before the merge, so that a silenced warning cannot hide another kind at the same place.
  const findings = (await findingsOf(site, fromBuild, parts)).flatMap((finding) => {
    const diagnostic = atLevel(finding.diagnostic, fromBuild.levels);
    return diagnostic ? { ...finding, diagnostic } : [];
  });
  return mergeFindings(fromBuild.all, findings);
}

async function findingsOf(site: LoadedSite, fromBuild: DiagnosticList, parts: CheckedParts): Promise<Finding[]> {
  const { scanned, templates } = parts;
  const { findings, templatesBehind } = templates;
  // With a broken macro library or data file, most other findings would only follow from that.
  if (!site.hasValidThemeAndData) return findings.filter(({ diagnostic }) => diagnostic.severity === 'error');
  const hasWarned = fromBuild.all.some(({ page }) => page !== undefined);
  return [...findings, ...(await checkLinks(site, scanned, { templatesBehind, hasWarned }))];
}
