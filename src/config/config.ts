import { basename, resolve } from 'node:path';
import type { Place } from '../base/diagnostics/source-text.js';
import type { FeedFormat, LanguageConfig, MarkdownConfig, PagesFunction, SiteConfig } from './user-config.js';

/** What the command line or a program sets over the config file. */
export interface Overrides {
  /** Relative to the current folder. */
  readonly outDir?: string;
  readonly url?: string;
  /** Replaces the origin of `url`, if the site has one, so that absolute links stay on the dev server. */
  readonly origin?: string;
}

/** Finds places in the config file for diagnostics. */
export interface ConfigOrigin {
  /** The folder of the config file. */
  readonly dir: string;
  /** Where a key is written, or the nearest place that can be found. */
  placeOf(...keys: string[]): Place | string;
}

export interface Language extends LanguageConfig {
  readonly code: string;
  /** `/` for the main language, else such as `/de/`. */
  readonly homePath: string;
}

/** One of the feeds that each list has. */
export interface FeedFile {
  /** The feed's path from the list's folder. */
  readonly name: string;
  readonly format: FeedFormat;
}

/** A config's `pages`, with where it is written. */
export interface PageMaker {
  readonly run: PagesFunction;
  readonly at: Place | string;
  /** A theme's page gives way to any other of its name. */
  readonly isOfTheme: boolean;
}

/** A file or a folder that counts as if it were in the content folder. */
export interface Mount {
  /** From the top of the content, with forward slashes. */
  readonly name: string;
  /** Absolute. */
  readonly path: string;
}

/** `plain` typesets only what is plainly TeX. */
export type MathMode = boolean | 'plain';

type Optional = 'description';
type Reshaped = 'url' | 'timeZone' | 'languages' | 'markdown' | 'feeds' | 'pages' | 'mounts';

/** A valid config with its defaults filled in, and `root`, `contentDir` and `outDir` absolute. */
export interface Config extends Readonly<Required<Omit<SiteConfig, Optional | Reshaped>> & Pick<SiteConfig, Optional>> {
  /** The scheme and the host, such as `https://example.org`, or empty where the site has no `url`. */
  readonly origin: string;
  readonly timeZone: string | undefined;
  /** Starts and ends with a slash. Percent-encoded. */
  readonly basePath: string;
  /** The main language comes first. */
  readonly languages: readonly [Language, ...Language[]];
  readonly markdown: Readonly<Required<Omit<MarkdownConfig, 'math'>> & { math: MathMode }>;
  readonly feeds: readonly FeedFile[];
  readonly mounts: readonly Mount[];
  /** Undefined where there is none. */
  readonly pages: readonly PageMaker[] | undefined;
  readonly file: ConfigOrigin;
  /** What the site's own config says, with no defaults. */
  readonly written: SiteConfig;
}

export function resolveConfig(user: SiteConfig, file: ConfigOrigin, overrides: Overrides): Config {
  const root = resolve(file.dir, user.root ?? '.');
  const address = overrides.url ?? user.url;
  const url = address === undefined ? undefined : new URL(address);
  const language = user.language ?? 'en';
  return {
    title: user.title ?? basename(root),
    description: user.description,
    language,
    languages: resolveLanguages(language, user.languages ?? {}),
    params: user.params ?? {},
    origin: url ? (overrides.origin ?? url.origin) : '',
    basePath: `${url?.pathname ?? ''}/`.replace(/\/+/g, '/'),
    timeZone: user.timeZone,
    root,
    contentDir: resolve(root, user.contentDir ?? 'content'),
    mounts: Object.entries(user.mounts ?? {}).map(([name, path]) => ({
      name: name.replace(/^\/|\/$/g, '').normalize('NFC'),
      path: resolve(root, path),
    })),
    exclude: user.exclude ?? [],
    outDir: overrides.outDir === undefined ? resolve(root, user.outDir ?? '_site') : resolve(overrides.outDir),
    theme: user.theme ?? 'default',
    pageSize: user.pageSize ?? 10,
    taxonomies: [...new Set(user.taxonomies ?? ['tags', 'categories'])],
    permalinks: user.permalinks ?? {},
    readmeIsIndex: user.readmeIsIndex ?? true,
    defaults: user.defaults ?? {},
    schemas: user.schemas ?? {},
    redirects: user.redirects ?? {},
    future: user.future ?? false,
    gitDates: user.gitDates ?? false,
    feeds: resolveFeeds(user.feeds ?? true),
    sitemap: user.sitemap ?? true,
    search: user.search ?? false,
    images: user.images ?? false,
    photoLocations: user.photoLocations ?? false,
    markdown: resolveMarkdown([user]),
    dialect: user.dialect ?? '1.7',
    vtl: user.vtl ?? {},
    warnings: user.warnings ?? {},
    context: user.context ?? {},
    pages: user.pages && [{ run: user.pages, at: file.placeOf('pages'), isOfTheme: false }],
    file,
    written: user,
  };
}

/** Adds what the themes' configs say. They come from the lowest layer up, and the site's config is above them all. */
export function withThemeConfigs(
  config: Config,
  themes: readonly { values: SiteConfig; file: ConfigOrigin }[],
): Config {
  const { written } = config;
  const all = [...themes.map(({ values }) => values), written];
  const ofThemes = themes.flatMap(({ values: { pages }, file }) =>
    pages ? { run: pages, at: file.placeOf('pages'), isOfTheme: true } : [],
  );
  const pages = [...ofThemes, ...(config.pages ?? [])];
  return {
    ...config,
    context: Object.assign({}, ...all.map(({ context }) => context)) as Config['context'],
    markdown: resolveMarkdown(all),
    taxonomies: [
      ...new Set([...(written.taxonomies ? [] : config.taxonomies), ...all.flatMap((it) => it.taxonomies ?? [])]),
    ],
    pages: pages.length > 0 ? pages : undefined,
  };
}

/** A later config wins. */
function resolveMarkdown(configs: readonly SiteConfig[]): Config['markdown'] {
  const all = configs.map(({ markdown }) => markdown ?? {});
  const last = <Key extends keyof MarkdownConfig>(key: Key): MarkdownConfig[Key] =>
    all.findLast((markdown) => markdown[key] !== undefined)?.[key];
  return {
    highlight: last('highlight') ?? true,
    math: last('math') ?? 'plain',
    parser: last('parser') ?? 'auto',
    remarkPlugins: all.flatMap(({ remarkPlugins }) => remarkPlugins ?? []),
    rehypePlugins: all.flatMap(({ rehypePlugins }) => rehypePlugins ?? []),
  };
}

function resolveLanguages(main: string, languages: Record<string, LanguageConfig>): Config['languages'] {
  const others = Object.entries(languages)
    .filter(([code]) => code !== main)
    .map(([code, settings]) => ({ ...settings, code, homePath: `/${settings.folder ?? code.toLowerCase()}/` }));
  return [{ ...languages[main], code: main, homePath: '/' }, ...others];
}

function resolveFeeds(feeds: boolean | Record<string, FeedFormat>): FeedFile[] {
  if (typeof feeds === 'boolean') return feeds ? [{ name: 'feed.xml', format: 'atom' }] : [];
  return Object.entries(feeds).map(([name, format]) => ({ name: name.replace(/^\//, '').normalize('NFC'), format }));
}

/** Whether the config or a theme has functions that may be given a page. */
export function hasUserCode({ context, pages }: Config): boolean {
  return Object.keys(context).length > 0 || pages !== undefined;
}
