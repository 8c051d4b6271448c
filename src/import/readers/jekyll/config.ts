// What Jekyll's config says, with what the Gemfile and the templates add to it.
import { posix } from 'node:path';
import { slug } from 'github-slugger';
import { lazy } from '../../../base/lazy.js';
import { isExternal } from '../../../site/paths.js';
import type { Dialect } from '../../model.js';
import { timeZoneOf } from '../../source/dates.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, type Table, textOf, textsOf } from '../../source/values.js';
import type { JekyllSite } from './documents.js';

const ON_GITHUB_PAGES = ['jekyll-optional-front-matter', 'jekyll-readme-index'];

export function pluginsOf(config: Table): string[] {
  return [...textsOf(config.plugins), ...textsOf(config.gems)];
}

export function templatesOf(source: SourceFolder, root: string): string[] {
  return ['_layouts', '_includes'].flatMap((folder) =>
    source.list(posix.join(root, folder)).map((name) => posix.join(root, folder, name)),
  );
}

/** A plugin may also come from the Gemfile or with a theme. A site with a theme of GitHub's and no Gemfile is built there. */
export function openSite(source: SourceFolder, configFile: string): JekyllSite {
  const config = source.settings(configFile);
  const gems = Array.from((source.text('Gemfile') ?? '').matchAll(/^\s*gem\s*\(?["']([^"']+)/gm), ([, name]) => name!);
  const theme = textOf(config.remote_theme ?? config.theme) ?? '';
  const isOnGitHub =
    gems.includes('github-pages') ||
    (gems.length === 0 && (config.remote_theme != null || theme.startsWith('jekyll-theme-')));
  const plugins = new Set([
    ...pluginsOf(config),
    ...gems,
    ...(isOnGitHub ? ON_GITHUB_PAGES : []),
    ...(/\bminima(?:$|@)/.test(theme) ? ['jekyll-feed'] : []),
  ]);
  const root = posix.normalize(textOf(config.source) ?? '.');
  // A template that tests a key of the page loads the script only for the pages that have it.
  const loadsAlways = (text = ''): boolean =>
    /<script[^>]*(?:mathjax|katex)/i.test(text) && !/\bif\b[^%]*page\.\w*(?:math|katex)/i.test(text);
  const loadsMath = lazy(() =>
    templatesOf(source, root).some((name) => name.endsWith('.html') && loadsAlways(source.text(name))),
  );
  return {
    source,
    config,
    root,
    loadsMath,
    timeZone: timeZoneOf(config.timezone),
    hasPlugin: (name) => plugins.has(name),
  };
}

export function urlOf({ source, config, root }: JekyllSite): string | undefined {
  const domain = source.text(posix.join(root, 'CNAME'))?.trim();
  const written = textOf(config.url)?.replace(/\/$/, '') ?? (domain ? `https://${domain}` : '');
  const origin = written === '' || /^https?:/.test(written) ? written : `https://${written.replace(/^\/\//, '')}`;
  const base = textOf(config.baseurl) ?? '';
  return isExternal(base) ? base : origin + posix.join('/', base, '/');
}

export function dialectOf({ config, hasPlugin }: JekyllSite): Dialect {
  const isKramdown = (textOf(config.markdown) ?? 'kramdown').toLowerCase() === 'kramdown';
  const isGfm = !isKramdown || (textOf(dig(config, 'kramdown', 'input')) ?? 'GFM').toUpperCase() === 'GFM';
  const classicId = (text: string): string =>
    text
      .replace(/^[^A-Za-z]+|[^A-Za-z\d -]/g, '')
      .replaceAll(' ', '-')
      .toLowerCase() || 'section';
  const ofKramdown = {
    attributeLists: 'colon',
    definitionLists: true,
    abbreviations: true,
    isOlderThanCommonMark: true,
  } as const;
  return {
    headingId: (_, written) => (isGfm ? slug(written) : classicId(written)),
    emoji: hasPlugin('jemoji'),
    ...(isKramdown && ofKramdown),
  };
}
