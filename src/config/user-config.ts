import type { WarningCode } from '../base/diagnostics/codes.js';

/** A page made from data. Every other key is its front matter. */
export interface DataPage {
  /** Where a file for it would be in `content/`, such as `shop/jug`. */
  path: string;
  /** Markdown. */
  body?: string;
  /** A list here gives the page `$pagination` over it. Any other value is ordinary front matter. */
  paginate?: unknown;
  [frontMatterKey: string]: unknown;
}

/** A page as your own functions get it. Each name of `$page` is a property, and so is each key of its front matter. */
export interface SitePage {
  readonly title: string;
  readonly url: string;
  readonly languageCode: string;
  readonly date: PageDate | null;
  readonly updated: PageDate | null;
  /** The front matter alone. */
  readonly meta: Readonly<Record<string, unknown>>;
  /** The value as templates have it. */
  get(name: string): unknown;
  readonly [name: string]: unknown;
}

/** A date in the site's time zone. */
export interface PageDate {
  /** Milliseconds since 1970 began in UTC. */
  readonly time: number;
  readonly year: number;
  /** From 1 to 12. */
  readonly month: number;
  readonly day: number;
  readonly iso: string;
  format(pattern: string): string;
}

/** Makes pages from the data files and from the pages of `content/`, which come in list order, language by language. */
export type PagesFunction<Data = Record<string, unknown>> = (input: {
  data: Data;
  pages: readonly SitePage[];
}) => readonly DataPage[] | Promise<readonly DataPage[]>;

/** The part of https://standardschema.dev that vsite uses. Schemas of valibot, zod and ArkType have it. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult> };
}

export interface SchemaResult {
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  }[];
}

export type FeedFormat = 'atom' | 'rss' | 'json';

/** What differs in one language of a site. */
export interface LanguageConfig {
  /** The language's name in a language switch. Default: its own name for itself. */
  name?: string;
  /** The folder that a further language is served under. Default: its tag in lower case. */
  folder?: string;
  title?: string;
  description?: string;
  /** Merged over the site's. */
  params?: Record<string, unknown>;
}

export interface MarkdownConfig {
  /** Colours code blocks at build time. Default: true. */
  highlight?: boolean;
  /** By default, what is plainly TeX is typeset as MathML. `true` adds any `$…$`, `\(…\)` and `\[…\]`; `false` turns all off. */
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
  /** The zone of dates that name none, and of printed dates. Without it, a date keeps its own offset, or is in UTC. */
  timeZone?: string;
  /** The site's folder, relative to the config. Default: `.`. */
  root?: string;
  /** The folder of the pages, relative to `root`. Default: `content`. */
  contentDir?: string;
  /** Files and folders from elsewhere, by their name in the content: `{ 'changes.md': 'CHANGELOG.md' }`. Paths are relative to `root`. */
  mounts?: Record<string, string>;
  /** Glob patterns for files of the content that are not read at all, such as `['Templates/**']`. */
  exclude?: readonly string[];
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
  /** Makes `README.md` the page of a folder that has no index. Default: true. */
  readmeIsIndex?: boolean;
  /** Front matter for the pages within each section, such as `{ posts: { layout: 'post' } }`. `'/'` is the whole site. */
  defaults?: Record<string, Record<string, unknown>>;
  /** What the front matter within each section must be like, such as `{ posts: v.object({ date: v.date() }) }`. */
  schemas?: Record<string, StandardSchema>;
  /** Old addresses, each with the path, the content file or the URL that it leads to. */
  redirects?: Record<string, string>;
  /** Publishes the pages that are dated after now. Default: false. */
  future?: boolean;
  /** Takes `updated` from a file's last commit where the front matter has none. Default: false. */
  gitDates?: boolean;
  /** The format of each feed by its file's name. Default: true, which is `{ 'feed.xml': 'atom' }`. */
  feeds?: boolean | Record<string, FeedFormat>;
  /** Default: true. */
  sitemap?: boolean;
  /** Needs the `pagefind` package. Default: false. */
  search?: boolean;
  /** Needs the `sharp` package. Default: false. */
  images?: boolean;
  /** Publishes photos with the location that the camera recorded. Default: false. */
  photoLocations?: boolean;
  /** Further languages by tag: `a.de.md` is served under `/de/`. */
  languages?: Record<string, LanguageConfig>;
  markdown?: MarkdownConfig;
  /** The version of Velocity that `theme/` and `content/` are written in. Default: `1.7`. */
  dialect?: '1.7' | '2';
  /** Velocity properties, or the path of a `velocity.properties` file. */
  vtl?: string | Record<string, string | number | boolean>;
  /** The level of a kind of fault, in place of its default: `{ 'foreign-syntax': 'off' }`. */
  warnings?: Partial<Record<WarningCode, 'off' | 'warning' | 'error'>>;
  /** Your own values, objects and methods for templates. */
  context?: Record<string, unknown>;
  /** Makes pages from the data files and the other pages. */
  pages?: PagesFunction<Data>;
}

/** Gives a config its types in an editor. It returns its argument. */
export function defineConfig<Data = Record<string, unknown>>(config: SiteConfig<Data>): SiteConfig<Data> {
  return config;
}

/** What a theme's `theme.config.ts` exports as its default. Its lists are joined with the site's, which wins over all else. */
export type ThemeConfig<Data = Record<string, unknown>> = Pick<
  SiteConfig<Data>,
  'context' | 'markdown' | 'taxonomies' | 'pages'
>;

/** Gives a theme's config its types in an editor. It returns its argument. */
export function defineTheme<Data = Record<string, unknown>>(config: ThemeConfig<Data>): ThemeConfig<Data> {
  return config;
}
