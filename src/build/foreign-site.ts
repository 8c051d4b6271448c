import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFile, isFolder, readableEntries } from '../base/file-stats.js';

/** The generators whose sites `vsite import` reads: the name for `--from`, and the name for people. */
export const GENERATORS = {
  jekyll: 'Jekyll',
  hugo: 'Hugo',
  zola: 'Zola',
  mkdocs: 'MkDocs',
  mdbook: 'mdBook',
  maven: 'Maven',
} as const;

export type Generator = keyof typeof GENERATORS;

/** The generator whose site a folder holds. Names that only one of them uses are tried first. */
export function detectGenerator(dir: string): Generator | undefined {
  const has = (...names: string[]): boolean => names.some((name) => isFile(join(dir, name)));
  const says = (pattern: RegExp, ...names: string[]): boolean =>
    names.some((name) => pattern.test(peek(join(dir, name))));
  const inAnyFormat = (stem: string): string[] => ['toml', 'yaml', 'yml', 'json'].map((format) => `${stem}.${format}`);

  if (has('mkdocs.yml', 'mkdocs.yaml')) return 'mkdocs';
  if (has('book.toml')) return 'mdbook';
  if (has('zola.toml') || says(/^\s*base_url\s*=/m, 'config.toml')) return 'zola';
  if (has(...inAnyFormat('hugo')) || isFolder(join(dir, 'config/_default'))) return 'hugo';
  if (says(/^\s*"?baseurl"?\s*[:=]/im, ...inAnyFormat('config')) || isFolder(join(dir, 'archetypes'))) return 'hugo';
  if (has('_config.yml', '_config.yaml', '_config.toml') || isFolder(join(dir, '_posts'))) return 'jekyll';
  if (has('src/SUMMARY.md')) return 'mdbook';
  if (has('pom.xml') && (isFolder(join(dir, 'src/site')) || says(/<siteDirectory>/, 'pom.xml'))) return 'maven';
  return undefined;
}

/** For a folder that holds another generator's site and no config of vsite's. */
export function importAdvice(dir: string): string | undefined {
  const hasConfig = readableEntries(dir).some(({ name }) => name.startsWith('site.config.'));
  const generator = hasConfig ? undefined : detectGenerator(dir);
  if (generator === undefined) return undefined;
  return `This folder holds a site for ${GENERATORS[generator]}. To move it to vsite with its addresses, run this in it: vsite import . ../new-site`;
}

/** A file that cannot be read tells nothing. Without its zero bytes, UTF-16 is close enough to ASCII for a pattern. */
function peek(path: string): string {
  try {
    return isFile(path) ? readFileSync(path, 'utf8').replace(/[\0\uFEFF\uFFFD]/g, '') : '';
  } catch {
    return '';
  }
}
