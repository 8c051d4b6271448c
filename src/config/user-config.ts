import type { WarningCode } from '../diagnostics/codes.js';

/** A page made from data. Every other key is its front matter. */
export interface DataPage {
  /** Where a file for it would be in `content/`, such as `shop/jug`. */
  path: string;
  /** Markdown. */
  body?: string;
  [frontMatterKey: string]: unknown;
}

/** What differs in one language of a site. */
export interface LanguageConfig {
  /** The language's name in a language switch. Default: its own name for itself. */
  name?: string;
  title?: string;
  description?: string;
  /** Merged over the site's. */
  params?: Record<string, unknown>;
}

export interface MarkdownConfig {
  /** Colours code blocks at build time. Default: true. */
  highlight?: boolean;
  /** Typesets `$…$` and `$$…$$` as MathML at build time. Default: false. */
  math?: boolean;
  /** Each is a plugin or `[plugin, options]`, as unified takes them. */
  remarkPlugins?: readonly unknown[];
  rehypePlugins?: readonly unknown[];
  /** `remark` never uses the native parser. Default: `auto`. */
  parser?: 'auto' | 'remark';
}

/** What `site.config.ts` exports as its default. `Data` is the shape of the site's data files. */
export interface SiteConfig<Data = Record<string, unknown>> {
  /** Default: the name of the site's folder. */
  title?: string;
  description?: string;
  /** A language tag. Default: `en`. */
  language?: string;
  /** `$site.params`, merged over the theme's. */
  params?: Record<string, unknown>;
  /** The public address. Its path is the base path of every link. Feeds and the sitemap need it. */
  url?: string;
  /** The zone of dates that name none, and of printed dates. Default: `UTC`. */
  timeZone?: string;
  /** The site's folder, relative to the config. Default: `.`. */
  root?: string;
  /** The output folder, relative to `root`. Default: `_site`. */
  outDir?: string;
  /** A path, a folder in the site's `themes/`, a bundled theme or an npm package. Default: `default`. */
  theme?: string;
  /** Items on each page of a list. Default: 10. */
  pageSize?: number;
  /** Default: `['tags', 'categories']`. */
  taxonomies?: readonly string[];
  /** A URL pattern for each section, such as `{ posts: '/:year/:month/:slug/' }`. */
  permalinks?: Record<string, string>;
  /** Makes `README.md` the page of a folder that has no index. Default: false. */
  readmeIsIndex?: boolean;
  /** Default: true. */
  feeds?: boolean;
  /** Default: true. */
  sitemap?: boolean;
  /** Needs the `pagefind` package. Default: false. */
  search?: boolean;
  /** Needs the `sharp` package. Default: false. */
  images?: boolean;
  /** Further languages by tag: `a.de.md` is served under `/de/`. */
  languages?: Record<string, LanguageConfig>;
  markdown?: MarkdownConfig;
  /** The version of Velocity that `theme/` and `content/` are written in. Default: `1.7`. */
  dialect?: '1.7' | '2';
  /** Velocity properties, or the path of a `velocity.properties` file. */
  vtl?: string | Record<string, string | number | boolean>;
  /** Silences a kind of warning, or makes it an error: `{ 'foreign-syntax': 'off' }`. */
  warnings?: Partial<Record<WarningCode, 'off' | 'warning' | 'error'>>;
  /** Your own values, objects and methods for templates. */
  context?: Record<string, unknown>;
  /** Makes pages from the data files. */
  pages?: (input: { data: Data }) => readonly DataPage[] | Promise<readonly DataPage[]>;
}

/** Gives a config its types in an editor. It returns its argument. */
export function defineConfig<Data = Record<string, unknown>>(config: SiteConfig<Data>): SiteConfig<Data> {
  return config;
}
