import { plainText } from '../../base/html/text.js';
import { isSiteUrl } from '../../config/url-rules.js';
import { now } from '../../site/visibility.js';
import type { ImportedSite, NavItem, Needs } from '../model.js';
import type { Notes } from '../notes.js';
import { keyOf } from '../pages.js';
import { basePathOf } from '../source/addresses.js';
import { isTable, type Table } from '../source/values.js';
import { chooseTheme, type NavWriter } from './theme.js';

export const CONFIG_FILE = 'site.config.ts';
const REDIRECTS_FILE = 'redirects.ts';
/** More redirects than this would bury the settings, so they get a file of their own. */
const MOST_REDIRECTS = 30;
const LINE_WIDTH = 100;
const PLACEHOLDER_ORIGIN = 'https://example.org';

export interface ConfigParts {
  readonly permalinks: Table;
  readonly defaults: Table;
  readonly redirects: Table;
  readonly needs: Needs;
  readonly hasMath: boolean;
  readonly nav: NavWriter;
}

/** The config's files, by name. It holds only what differs from vsite's defaults. */
export function configFilesOf(
  site: ImportedSite,
  { permalinks, defaults, redirects, needs, hasMath, nav }: ConfigParts,
  notes: Notes,
): Map<string, string> {
  const hasMany = Object.keys(redirects).length > MOST_REDIRECTS;
  const { settings, pages } = site;
  const { theme, manuals } = chooseTheme(site);
  const unless = <Value>(value: Value, usual: Value): Value | undefined =>
    JSON.stringify(value) === JSON.stringify(usual) ? undefined : value;
  const plain = (text: string | undefined): string | undefined => text && plainText(text);
  const menu = (items: readonly NavItem[] | undefined): unknown => nav.write(items, { page: 'path', url: 'path' });
  const languages = Object.entries(settings.languages ?? {}).map(([code, own]) => [
    code,
    {
      name: own.name,
      folder: unless(code, code.toLowerCase()),
      title: plain(unless(own.title, settings.title)),
      description: plain(unless(own.description, settings.description)),
      params: unless({ nav: unless(menu(own.nav), menu(settings.nav)) }, { nav: undefined }),
    },
  ]);
  const params = {
    ...needs.params,
    ...definedOf(settings.params),

    manuals,
    nav: menu(settings.nav),
    sidebar: theme && nav.write(settings.sidebar, { page: 'page', url: 'url' }),
  };
  const config = {
    title: plain(settings.title),
    description: plain(settings.description),
    url: urlOf(site, notes),
    language: unless(settings.language, 'en'),
    // Without a zone, a date would keep its own offset, and might get another day in its address.
    timeZone: pages.some(({ date }) => date) ? settings.timeZone : unless(settings.timeZone, 'UTC'),
    theme,
    pageSize: unless(settings.pageSize, 10),
    future: unless(!(settings.hidesFuture ?? pages.every(({ date }) => !date || date.time <= now())), false),
    readmeIsIndex: pages.some((page) => /(?:^|\/)readme$/i.test(keyOf(page))) ? false : undefined,
    taxonomies: unless(settings.taxonomies.toSorted(), ['categories', 'tags']) && settings.taxonomies,
    feeds: Object.keys(settings.feeds).length === 0 ? false : unless(settings.feeds, { 'feed.xml': 'atom' }),
    markdown: hasMath ? { math: true } : undefined,
    permalinks: unless(permalinks, {}),
    defaults: unless(defaults, {}),
    languages: unless(Object.fromEntries(languages) as Table, {}),
    params: unless<Table>(params, {}),
    redirects: hasMany ? undefined : unless(redirects, {}),
  };
  if (!config.title)
    notes.todo(CONFIG_FILE, "Set `title`. The old config has none, so the pages show the name of the site's folder.");
  if (needs.mermaid)
    notes.todo(
      needs.mermaid,
      'Mermaid diagrams show as code. To draw them, run `npm install` and add `mermaid: true` to `params`. package.json lists mermaid.',
      '```mermaid',
    );
  if (settings.hasSearch)
    notes.todo(
      CONFIG_FILE,
      'To have a search again, run `npm install` and add `search: true`. package.json lists pagefind.',
    );
  const head = "import { defineConfig } from 'vsite';\n";
  const printed = print(config, '', Infinity);
  if (!hasMany) return new Map([[CONFIG_FILE, `${head}\nexport default defineConfig(${printed});\n`]]);
  const withRedirects = printed.replace(/\n?\}$/, '\n  redirects,\n}');
  return new Map([
    [CONFIG_FILE, `${head}import redirects from './redirects';\n\nexport default defineConfig(${withRedirects});\n`],
    [REDIRECTS_FILE, `// Old addresses, and where each leads.\nexport default ${print(redirects, '', Infinity)};\n`],
  ]);
}

/** The text of a config, with these kinds of fault lowered to warnings. */
export function withLowered(config: string, codes: readonly string[]): string {
  const levels = print(Object.fromEntries(codes.map((code) => [code, 'warning'])), '  ', '  warnings: '.length);
  return config.replace(
    /\n?\}\);\n$/,
    (end) =>
      `\n  // import-report.md lists these faults. Remove a line once its faults are mended.\n  warnings: ${levels},\n${end.trimStart()}`,
  );
}

/** Feeds and a base path need a full URL, which the old config may have left to the host. */
function urlOf({ settings: { url, feeds } }: ImportedSite, notes: Notes): string | undefined {
  const basePath = basePathOf(url);
  const own = url !== undefined && URL.canParse(url) ? new URL(encodeURI(basePath), url).href : undefined;
  if (own !== undefined && isSiteUrl(own)) return own;
  if (basePath === '/' && Object.keys(feeds).length === 0) return undefined;
  notes.todo(
    CONFIG_FILE,
    `Set \`url\` before you publish. The old config names no host, so it is ${PLACEHOLDER_ORIGIN} for now.`,
  );
  return PLACEHOLDER_ORIGIN + encodeURI(basePath);
}

function definedOf(table: Table): Table {
  return Object.fromEntries(Object.entries(table).filter(([, value]) => value !== undefined));
}

function stringLiteral(text: string): string {
  const escaped = JSON.stringify(text);
  return text.includes("'") && !text.includes('"')
    ? escaped
    : `'${escaped.slice(1, -1).replace(/\\(.)|'/g, (all, next) => (next === '"' ? '"' : all === "'" ? "\\'" : all))}'`;
}

/** A value as JavaScript. It takes one line if that fits after `used` characters. */
function print(value: unknown, indent: string, used: number): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (!Array.isArray(value) && !isTable(value)) return String(value);
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => print(item, inner, inner.length))
    : Object.entries(definedOf(value)).map(([key, item]) => {
        const name = key === '__proto__' ? `['${key}']` : /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key);
        return `${name}: ${print(item, inner, inner.length + name.length + 2)}`;
      });
  const [opening, closing, space] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', ' '];
  if (items.length === 0) return opening + closing;
  const line = opening + space + items.join(', ') + space + closing;
  if (used + line.length < LINE_WIDTH && !line.includes('\n')) return line;
  return `${opening}\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}${closing}`;
}
