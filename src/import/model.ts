// What a reader finds out about the old site. The writer makes the new site from this alone.
import type { FrontMatterBlock } from '../content/front-matter-block.js';
import type { SiteDate } from '../content/site-date.js';
import type { MacroLibrary } from './macros/library.js';
import type { Table } from './source/values.js';

/** Every address here is a site path: decoded, and without the base path. */
export interface ImportedSite {
  readonly settings: Settings;
  readonly dialect: Dialect;
  /** Of two pages with one address, the later keeps it. */
  readonly pages: ImportedPage[];
  readonly files: ImportedFile[];
  /** The old file of each name in `data/`. */
  readonly data?: ReadonlyMap<string, string>;
  /** Old address, then a page, another address or a full URL. One whose address is in use is left out. */
  readonly redirects: Redirect[];
  /** Whether `page/1/` under each list led to that list. */
  readonly hasFirstPages?: boolean;
  /** The folder that a link such as `/a.md` starts from. */
  readonly contentFolder: string;
}

export type Redirect = readonly [from: string, to: ImportedPage | string];
export type FeedFormat = 'atom' | 'rss' | 'json';

/** The new config, but for what the writer works out from the pages. */
export interface Settings {
  readonly title?: string;
  readonly description?: string;
  readonly language: string;
  /** A full URL, or only the base path. */
  readonly url?: string;
  readonly timeZone: string;
  readonly pageSize?: number;
  readonly taxonomies: readonly string[];
  /** By file name. Empty where the old site had no feed. */
  readonly feeds: Readonly<Record<string, FeedFormat>>;
  readonly hidesFuture?: boolean;
  readonly hasSearch?: boolean;
  readonly nav?: readonly NavItem[];
  readonly sidebar?: readonly NavItem[];
  /** The whole site is a manual. Where this is not known, the writer judges each section by its pages. */
  readonly isManual?: boolean;
  readonly params: Table;
  /** The further languages. */
  readonly languages?: Readonly<Record<string, LanguageSettings>>;
}

export interface LanguageSettings {
  readonly name?: string;
  readonly title?: string;
  readonly description?: string;
  readonly nav?: readonly NavItem[];
}

export interface NavItem {
  readonly title?: string;
  /** A page, an address or a full URL. */
  readonly target?: ImportedPage | string;
  readonly children?: readonly NavItem[];
}

export interface ImportedPage {
  readonly file: PageFile;
  /** The page's name in `content/`. The writer changes it where two pages would clash. */
  name: string;
  /** Undefined for a page that needs none, and gets whatever its name gives. */
  address: string | undefined;
  /** Undefined in the main language. */
  readonly language?: string;
  /** The front matter that the new file is to have. */
  readonly data: Table;
  /** Front matter that came from the old config or from a section. It becomes `defaults` where it can. */
  readonly inherited?: Table;
  date?: SiteDate;
  /** Runs once all pages have their names, so that it can link to them. */
  readonly convert: (conversion: Conversion) => string;
}

export interface ImportedFile {
  /** The file's name in the old site's folder. */
  readonly source: string;
  readonly address: string;
  /** The file's name in `content/`, for a file that should stay beside its page if its address allows. */
  readonly name?: string;
  /** For a file that was a template, what it gave. */
  readonly text?: string;
}

/** How the old generator's Markdown differs from vsite's. */
export interface Dialect {
  /** `written` has the names of emoji where `text` has the emoji. */
  readonly headingId: (text: string, written: string) => string;
  /** What stands between a repeated id and its number. Default: a hyphen. */
  readonly idSeparator?: string;
  readonly emoji?: boolean;
  readonly definitionLists?: boolean;
  readonly abbreviations?: boolean;
  /** Lists such as `{: .wide}`. In `braces`, the colon is optional, and in `headings` only headings have them. */
  readonly attributeLists?: 'colon' | 'braces' | 'headings';
  /** An HTML element lasts to its end tag, through blank lines, and a link's URL may hold spaces. */
  readonly isOlderThanCommonMark?: boolean;
  /** Rewrites the info string and the code of a fence. */
  readonly fence?: (info: string, code: string) => { info: string; code: string };
}

/** A page's file in the old site. */
export interface PageFile {
  /** The file's name in the old site's folder. Empty for a page that the import adds. */
  readonly source: string;
  /** Undefined where there is no front matter, or it cannot be kept as it is written. */
  readonly block?: FrontMatterBlock;
  readonly hasFrontMatter: boolean;
  readonly data: Readonly<Table>;
  readonly body: string;
}

/** What the bodies turn out to need in the new site. */
export interface Needs {
  readonly macros: MacroLibrary;
  /** The values that bodies print with `${site.params.…}`. */
  readonly params: Table;
  /** The first page with a diagram. */
  mermaid?: ImportedPage;
}

/** The conversion of one page's body. */
export interface Conversion {
  readonly page: ImportedPage;
  readonly needs: Needs;
  readonly isHtml: boolean;
  /** Whether the old page had its formulas typeset, and holds one. */
  hasMath: boolean;
  todo(message: string, near?: string): void;
  changed(message: string, near?: string): void;
  /** The URL of a link to another file of `content/`. */
  linkTo(file: { name: string }): string;
  /** A URL of the old page, as the new page must write it. */
  readonly rewriteLink: (url: string) => string;
  /** Rewrites a path among a shortcode's arguments. The shortcode may have counted it from the top of the site. */
  rewriteArgument(path: string): string;
  /** A reference to a value of the old config, which becomes a param. Undefined where it would print something else. */
  param(path: readonly string[], value: unknown): string | undefined;
  /** A reference to a value that the new site has already, such as `page.title`. */
  value(path: readonly string[], value: unknown): string | undefined;
}
