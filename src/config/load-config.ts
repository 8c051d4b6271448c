import { basename, join } from 'node:path';
import { byPlace, error, type Report, warning } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { nearestName } from '../base/diagnostics/nearest-name.js';
import type { Place, SourceText } from '../base/diagnostics/source-text.js';
import { isFolder, isOptionalFile, readableEntries } from '../base/file-stats.js';
import { pathWithin } from '../base/paths.js';
import { awaitValues } from './await-values.js';
import { type Config, type ConfigOrigin, type Overrides, resolveConfig } from './config.js';
import { faultFor } from './modules/errors.js';
import type { UserModules } from './modules/user-modules.js';
import { requirePackages } from './optional-package.js';
import { type ConfigKind, findConfigProblems } from './schema.js';
import { ADD_URL, isSiteUrl, SITE_URL_RULE } from './url-rules.js';
import type { SiteConfig } from './user-config.js';

const OPTIONAL_PEERS = [
  { key: 'images', name: 'sharp', feature: 'images: true' },
  { key: 'search', name: 'pagefind', feature: 'search: true' },
] as const;
const MISNAMED_CONFIG = /^v?site[._-]?conf(?:ig)?\.(?:[cm]?[jt]s|json|ya?ml|toml)(?:\.txt|\.[jt]s)?$/i;

/** A config as it is written, and where. */
export interface ConfigFile {
  readonly values: SiteConfig;
  readonly file: ConfigOrigin;
}

/** The places where the config of the site or the theme in `dir` may be. */
export function configPaths(dir: string, kind: ConfigKind = 'site'): string[] {
  return ['ts', 'js', 'mjs', 'mts'].map((extension) => join(dir, `${kind}.config.${extension}`));
}

/** Undefined where the config is not valid; then all of its problems have been reported. */
export async function loadConfig(
  dir: string,
  overrides: Overrides,
  modules: UserModules,
  report: Report,
): Promise<Config | undefined> {
  if (overrides.url !== undefined && !isSiteUrl(overrides.url)) {
    throw new Fault('invalid-config', `The url must be ${SITE_URL_RULE}, not "${overrides.url}".`);
  }
  const read = await readConfigFile(dir, 'site', modules, report);
  if (!read) return undefined;
  const { values, file } = read;
  const config = resolveConfig(values, file, overrides);
  checkContentPaths(config);
  if (typeof values.feeds === 'object' && config.feeds.length > 0 && config.origin === '')
    report(
      warning('missing-url', 'A feed needs the address of the site, and the config has no "url".', {
        at: file.placeOf('feeds'),
        hint: ADD_URL,
      }),
    );
  const needs = OPTIONAL_PEERS.filter(({ key }) => config[key]);
  if (needs[0]) await requirePackages(needs, config.root, file.placeOf(needs[0].key));
  return config;
}

function checkContentPaths({ root, contentDir, mounts, file, written }: Config): void {
  const holdsRoot = (path: string): boolean => pathWithin(path, root) !== undefined;
  const mount = mounts.find(({ path }) => holdsRoot(path));
  if (mount || holdsRoot(contentDir)) {
    const message = "The content cannot hold the site's own folder, since its theme and its output would be published.";
    throw new Fault('invalid-config', message, {
      at: mount ? file.placeOf('mounts', mount.name) : file.placeOf('contentDir'),
      hint: mount
        ? 'Mount the files or the folders in it one by one.'
        : `For a config that lies among the pages, write: root: '..', contentDir: '${basename(file.dir)}'`,
    });
  }
  if (written.contentDir !== undefined && !isFolder(contentDir)) {
    throw new Fault('invalid-config', `There is no folder ${contentDir} for "contentDir".`, {
      at: file.placeOf('contentDir'),
      hint: `Its path starts from the site's folder, ${root}.`,
    });
  }
}

/** Runs and validates a config. Its values are empty where there is no file, and undefined after problems are reported. */
export async function readConfigFile(
  dir: string,
  kind: ConfigKind,
  modules: UserModules,
  report: Report,
): Promise<ConfigFile | undefined> {
  const [path, conflicting] = configPaths(dir, kind).filter(isOptionalFile);
  if (path !== undefined && conflicting !== undefined) {
    throw new Fault('invalid-config', `There are two configs, this and ${basename(conflicting)}.`, {
      at: path,
      hint: 'Keep one of them.',
    });
  }
  const user = path === undefined ? {} : await importDefault(path, kind, modules);
  const source = path === undefined ? undefined : modules.read(path);
  const file: ConfigOrigin = {
    dir,
    placeOf: (...keys) => (source ? findKey(source, keys) : dir),
  };

  await awaitValues(user, (reason, keys) => faultFor(reason, `${keys.join('.')} failed`, file.placeOf(...keys)));
  const errors = findConfigProblems(user, kind).map(({ keys, message, hint }) =>
    error('invalid-config', message, { at: file.placeOf(...keys), hint }),
  );
  for (const found of errors.sort(byPlace)) report(found);
  return errors.length > 0 ? undefined : { values: user as SiteConfig, file };
}

/** Reports a file that is meant as the config, where the site has none under the right name. */
export function warnOfMisnamedConfig(dir: string, report: Report): void {
  const names = readableEntries(dir).map(({ name }) => name);
  if (configPaths(dir).some((path) => names.includes(basename(path)))) return;
  const isTypo = (name: string): boolean =>
    nearestName(/^site\W(\w+)\.[jt]s$/.exec(name)?.[1] ?? '', ['config']) !== undefined;
  const misnamed = names.find((name) => MISNAMED_CONFIG.test(name) || isTypo(name));
  if (misnamed === undefined) return;
  const at = join(dir, misnamed);
  const hint = "Name it site.config.ts, with its settings as the default export: export default { title: 'My site' };";
  report(warning('unused-file', 'This file is not read as the config.', { at, hint }));
}

async function importDefault(path: string, kind: ConfigKind, modules: UserModules): Promise<unknown> {
  const exported = await modules.import(path);
  if (exported.default !== undefined) return exported.default;
  throw new Fault('invalid-config', 'The config has no default export.', {
    at: path,
    hint: `Write: export default { ${kind === 'site' ? "title: 'My site'" : "taxonomies: ['series']"} };`,
  });
}

/** Follows the keys through the text as far as they are written there. A config is code, so this is a best guess. */
function findKey(source: SourceText, keys: readonly string[]): Place {
  let place = source.at(Math.max(0, source.text.search(/export\s+default/)));
  for (const key of keys) {
    const name = key.replace(/\W/g, '\\$&');
    const find = (pattern: string): RegExpExecArray | null => {
      const search = new RegExp(pattern, 'g');
      search.lastIndex = place.offset;
      return search.exec(source.text) ?? search.exec(source.text);
    };
    // In quotes, a key such as '/a/' is not the end of a longer one. The last choice finds an item of a list.
    const found =
      find(`(?<=['"])${name}(?=['"]\\s*[:(])|(?<![\\w$/'"-])${name}(?=\\s*[:(,}])`) ?? find(`(?<=['"])${name}(?=['"])`);
    if (found) place = source.at(found.index, key.length);
  }
  return place;
}
