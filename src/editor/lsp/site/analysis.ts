import type { Report } from '../../../base/diagnostics/diagnostic.js';
import { lazy } from '../../../base/lazy.js';
import { isWithin } from '../../../base/paths.js';
import type { LoadedSite } from '../../../build/site-loader.js';
import { checkTemplates, type TemplateCheck } from '../../../check/templates/check-templates.js';
import type { RenderContext } from '../../../render/render-context.js';
import type { Page } from '../../../site/model.js';

/** One state of a site, with its templates checked. Requests are answered from the latest. */
export class Analysis {
  readonly site: LoadedSite;
  readonly ctx: RenderContext;
  readonly templates: TemplateCheck;
  /** The pages that have a file, by its path. */
  readonly pagesByFile = lazy(
    () =>
      new Map<string, Page>(
        this.pages.flatMap((page) => (page.entry && !page.entry.made ? [[page.entry.source.source.path, page]] : [])),
      ),
  );

  /** Syntax errors go to `report`. */
  constructor(site: LoadedSite, report: Report) {
    this.site = site;
    this.ctx = site.ctx;
    this.templates = checkTemplates(site.ctx, report);
  }

  get pages(): readonly Page[] {
    return this.templates.values.pages.all;
  }

  /** The name of a theme's file in its layer, such as `partials/head.vm`. One layer's folder may hold another's. */
  nameInLayer(path: string): string | undefined {
    const [dir] = this.ctx.theme.layers
      .map((layer) => layer.dir)
      .filter((folder) => isWithin(folder, path))
      .sort((a, b) => b.length - a.length);
    return dir && path.slice(dir.length + 1).replaceAll('\\', '/');
  }

  /** Whether it is a theme's file that is read as VTL. `#parse` takes any extension. */
  isThemeTemplate(path: string): boolean {
    if (this.pagesByFile().has(path) || this.nameInLayer(path) === undefined) return false;
    return /\.(?:vm|vtl)$/i.test(path) || this.templates.rootsByPath.has(path);
  }
}
