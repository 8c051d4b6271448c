import type { Bundles } from '../assets/bundle/bundles.js';
import type { Report } from '../base/diagnostics/diagnostic.js';
import type { Config, Language } from '../config/config.js';
import type { FeedFormat } from '../config/user-config.js';
import type { ElementSlot, Heading } from '../content/markdown/document.js';
import type { MarkdownProcessor } from '../content/markdown/processor.js';
import type { Attachment, Page, SiteModel } from '../site/model.js';
import type { Theme } from '../theme/theme.js';
import type { MapView, Markup } from '../vtl/host.js';
import type { Assets } from './assets.js';
import type { CopiedRoute } from './file-route.js';
import type { Links } from './links.js';
import type { Pictures } from './pictures.js';

/** All that has been read from disk for one state of a site. */
export interface SiteInputs {
  readonly mode: 'build' | 'serve';
  readonly config: Config;
  /** The configs of the site and its themes, with the files that they import. Not all of them exist. */
  readonly configFiles: readonly string[];
  readonly theme: Theme;
  readonly model: SiteModel;
  readonly data: Readonly<Record<string, unknown>>;
  readonly markdown: MarkdownProcessor;
  readonly copied: readonly CopiedRoute[];
  /** The files that are not published, because they are private or only hidden pages use them. */
  readonly withheld: readonly CopiedRoute[];
  /** Absent where the theme lists none. */
  readonly bundles: Bundles | undefined;
  /** Absent where the theme has no hooks. */
  readonly renderHook: ((element: HookedElement, ctx: RenderContext) => string | undefined) | undefined;
  /** Absent where `images` is off. */
  readonly pictures: Pictures | undefined;
}

export type TemplateValues = Readonly<Record<string, unknown>>;

/**
 * What the parts of rendering need of each other. They depend on this interface rather than on one another, because
 * they are circular: `$page.content` runs macros, whose context holds `$page`.
 */
export interface RenderContext extends SiteInputs {
  /** Whether templates may hand values to functions of the user's. */
  readonly hasUserCode: boolean;
  readonly links: Links;
  readonly assets: Assets;
  /** Takes the warnings of the route that is being rendered. */
  readonly report: Report;
  /** `$page` for a page. Always the same object, so that `==` works. */
  viewOf(page: Page): MapView;
  /** `$page` for each of a list of pages, read-only. */
  viewsOf(pages: readonly Page[]): readonly MapView[];
  /** `$site`, `$data`, the tools and the user's own values. */
  contextFor(language: Language): TemplateValues;
  /** The values of the page's language and `$page`, in a new object. */
  contextOf(page: Page): Record<string, unknown>;
  contentOf(page: Page): Markup;
  /** A page's body for the route that is being rendered, which may show other pages' bodies too. */
  shownContentOf(page: Page): Markup;
  summaryOf(page: Page): Markup | string;
  /** With the macro calls in their text run. */
  headingsOf(page: Page): readonly Heading[];
  /** The front matter, where the pages in it are this site's. */
  metaOf(page: Page): TemplateValues;
  /** What its `$pagination` runs over. Undefined for a page that is no list. */
  itemsOf(page: Page): readonly unknown[] | undefined;
  relatedTo(page: Page): readonly Page[];
  /** The files that belong to a page, by name. */
  attachmentsOf(page: Page): readonly Attachment[];
  backlinksOf(page: Page): readonly Page[];
  /** A page's feeds, if they have entries. */
  advertisedFeedsOf(page: Page): readonly Feed[];
}

export interface Feed {
  readonly list: Page;
  readonly path: string;
  readonly format: FeedFormat;
}

/** An element of a page's body, with the HTML of its inner parts. */
export interface HookedElement {
  readonly slot: ElementSlot;
  readonly pieces: readonly string[];
  readonly page: Page;
  readonly isInSummary: boolean;
}
