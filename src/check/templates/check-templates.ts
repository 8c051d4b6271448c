import type { Report } from '../../base/diagnostics/diagnostic.js';
import type { RenderContext } from '../../render/render-context.js';
import type { Page } from '../../site/model.js';
import { hintForUndefined } from '../../theme/tools/undefined-hints.js';
import type { Finding } from '../finding.js';
import { SiteValues } from './members/site-values.js';
import { misspelledParams } from './misspelled-params.js';
import { type Template, TemplateIndex } from './template-index.js';
import { Walker } from './walker.js';

export interface TemplateCheck {
  readonly findings: Finding[];
  /** The templates that may have printed a part of a page, its layout first. */
  templatesBehind(page: Page): Template[];
  /** The four members below let an editor repeat some of the walks. */
  readonly values: SiteValues;
  readonly index: TemplateIndex;
  readonly templates: ReadonlyMap<string, Template>;
  readonly rootsByPath: Walker['rootsByPath'];
}

/** Reads every template with the site's real values, taking every branch. Syntax errors go to `report`. */
export function checkTemplates(ctx: RenderContext, report: Report): TemplateCheck {
  const values = new SiteValues(ctx);
  const index = new TemplateIndex(ctx.theme, report);
  const templates = index.themeTemplates();
  const walker = new Walker(values, index, report);
  walker.walkAll(templates);
  const context = ctx.contextOf(ctx.model.localizedSites[0]!.home);
  return {
    findings: [
      ...walker.check.log.findings((path) => hintForUndefined(path, (name) => context[name])),
      ...misspelledParams(ctx),
    ],
    templatesBehind: (page) => walker.templatesBehind(page),
    values,
    index,
    templates,
    rootsByPath: walker.rootsByPath,
  };
}
