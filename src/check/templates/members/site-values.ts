import { groupBy } from '../../../base/collections.js';
import { memoize } from '../../../base/lazy.js';
import { layoutOf } from '../../../render/layouts.js';
import type { RenderContext } from '../../../render/render-context.js';
import type { Page } from '../../../site/model.js';
import { Pages } from './pages.js';
import { Properties } from './properties.js';
import { StartVariables } from './start-variables.js';

/** The values of one state of a site. Reading them over all pages is the slow part of a walk, so later walks share them. */
export class SiteValues {
  readonly ctx: RenderContext;
  readonly pages: Pages;
  readonly properties: Properties;
  readonly startVariables: StartVariables;
  readonly pagesByLayout: ReadonlyMap<string | undefined, readonly Page[]>;
  readonly variablesOfLayout = memoize((layout: string) =>
    this.startVariables.ofPages(this.pagesByLayout.get(layout) ?? []),
  );

  constructor(ctx: RenderContext) {
    this.ctx = ctx;
    this.pages = new Pages(ctx);
    this.properties = new Properties(this.pages);
    this.startVariables = new StartVariables(ctx, this.pages);
    this.pagesByLayout = groupBy(
      this.pages.all.filter(({ kind }) => kind !== 'file'),
      (page) => layoutOf(page, ctx),
    );
  }
}
