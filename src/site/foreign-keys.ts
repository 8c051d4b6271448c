// Keys that move a page in Hugo, Jekyll or Zola. Each is also a likely name for the site's own data, so vsite only warns.

import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { memoizeWeakly } from '../base/lazy.js';
import type { Entry, Page, SiteModel } from './model.js';
import { indexOf } from './page-index.js';
import { decodePath } from './paths.js';

/** Gives a hint, or undefined where the value is not of the other generator's shape, or the page comes out as it would there. */
type Rule = (value: string, page: Page) => string | undefined;

const SYSTEM_PATH = /^\/(?:usr|etc|var|opt|tmp|bin|home|Users)\//;
const RULES = new Map<string, Rule>([
  // Without a slash at the start, only what ends like an address counts: "example.org/a/" is a link to elsewhere.
  [
    'url',
    (value, page) => (/^\/(?!\/)|^[^\s.:/]+(?:\/\S*)?(?:\/|\.html)$/.test(value) ? moveTo(value, page) : undefined),
  ],
  ['path', (value, page) => (isZolaPath(value, page) ? moveTo(value, page) : undefined)],
  [
    'redirect_to',
    (value, { path }) => `Remove this file, and write in the config: redirects: { '${path}': '${value}' }`,
  ],
]);

/** `isRead` tells whether a template or the config names a key, which makes it the site's own data. */
export function warnOfForeignKeys(model: SiteModel, isRead: (key: string) => boolean, report: Report): void {
  for (const page of pagesWithForeignKeys(model)) {
    const { meta, placeOf } = page.entry!.source;
    for (const [key, rule] of RULES) {
      const hint = typeof meta[key] === 'string' && rule(meta[key], page);
      if (!hint || isRead(key)) continue;
      const message = `"${key}" does not change the address of a page.`;
      report(warning('foreign-front-matter', message, { at: placeOf(key), hint, isSuspicion: true }));
    }
  }
}

export function hasForeignKey({ source: { meta } }: Entry): boolean {
  return 'url' in meta || 'path' in meta || 'redirect_to' in meta;
}

/** A model is kept only over edits that leave `hasForeignKey` as it was. */
const pagesWithForeignKeys = memoizeWeakly((model: SiteModel) =>
  indexOf(model).all.filter(({ entry }) => entry && !entry.hiddenBy && hasForeignKey(entry)),
);

/** The word is as usual for the path of a file. Zola's sites are in TOML, and in another format a single word is more likely data. */
function isZolaPath(value: string, { entry }: Page): boolean {
  const isToml = /^\s*\+\+\+/.test(entry!.source.source.text);
  if (!/^[^\s\\:*?{}<>$~.][^\s\\:*?{}<>$]*$/.test(value) || SYSTEM_PATH.test(value)) return false;
  return isToml ? !/\.(?!html$)[a-z]{1,4}$/.test(value) : value.includes('/') && !/\.(?!html$)[a-z]\w*$/i.test(value);
}

function moveTo(address: string, { path, language, entry }: Page): string | undefined {
  const { permalink, aliases } = entry!.source.fields;
  const trimmed = (written: string): string => decodePath(written).replace(/^\/|\/(?:index\.html)?$/g, '');
  const answered = [path, path.slice(language.homePath.length), ...aliases].map(trimmed);
  if (permalink !== undefined || answered.includes(trimmed(address))) return undefined;
  return 'To publish the page there, rename the key to "permalink".';
}
