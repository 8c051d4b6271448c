import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { config, PROJECT, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

/** A site under /b/ whose page /a/ is the URLs of these assets, which its theme lists. */
export function bundling(names: string[], files: Files, packages: string[] = []) {
  const s = site({
    'site.config.ts': config({ url: 'https://example.org/b/' }),
    'theme/theme.json': JSON.stringify({ bundle: names }, null, 1),
    'theme/layouts/page.vm': names.map((name) => `$site.asset("${name}")`).join(' '),
    'content/a.md': '',
    ...files,
  });
  install(s.dir, packages);
  const urls = () => s.out('/a/').split(' ');
  const read = (url: string, from = urls()[0]) =>
    s.out(decodeURI(new URL(url, `https://example.org${from}`).pathname).replace(/^\/b/, ''));
  return { ...s, urls, read, compiled: (index = 0) => read(urls()[index]) };
}

export function install(dir: string, packages: string[]) {
  for (const name of packages) {
    const link = join(dir, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(PROJECT, 'node_modules', name), link, 'junction');
  }
}

export const urlsIn = (css: string) => Array.from(css.matchAll(/url\("?([^")]+)/g), ([, url]) => url);
