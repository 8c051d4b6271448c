import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Fault, messageOf } from '../base/diagnostics/fault.js';
import type { Place } from '../base/diagnostics/source-text.js';
import { installedVersionOf, isOlder, minimumVersionOf } from './package-version.js';

/** A package, and the setting that needs it. */
interface Need {
  readonly name: string;
  readonly feature: string;
}

/** A package of which no usable copy was found. */
interface Unmet extends Need {
  /** Set where there is a copy, but it is below the peer range. */
  readonly oldVersion?: string;
}

const INSTALL_COMMANDS: readonly (readonly [lockFile: string, command: string])[] = [
  ['package-lock.json', 'npm install'],
  ['pnpm-lock.yaml', 'pnpm add'],
  ['yarn.lock', 'yarn add'],
  ['bun.lock', 'bun add'],
];

/**
 * Imports an optional peer from beside the site, else from beside vsite. A copy that is too old is passed over.
 * `feature` is what needs it, as the user wrote it: `search: true`. A theme that needs it may have it among its own packages.
 */
export async function importOptional<Module>(
  name: string,
  feature: string,
  siteRoot: string,
  { at, themeDir }: { at?: Place | string; themeDir?: string } = {},
): Promise<Module> {
  const url = await locate({ name, feature }, siteRoot, themeDir);
  if (typeof url !== 'string') throw unmetFault([url], siteRoot, at);
  try {
    return (await import(url)) as Module;
  } catch (thrown) {
    throw brokenPackage(name, siteRoot, thrown);
  }
}

/** Throws one Fault for all of these packages that are missing or too old. It loads none. */
export async function requirePackages(needs: readonly Need[], siteRoot: string, at: Place | string): Promise<void> {
  const found = await Promise.all(needs.map((need) => locate(need, siteRoot)));
  const unmet = found.filter((result) => typeof result !== 'string');
  if (unmet.length > 0) throw unmetFault(unmet, siteRoot, at);
}

function unmetFault(needs: readonly Unmet[], siteRoot: string, at?: Place | string): Fault {
  const sentences = needs.map(({ name, feature, oldVersion }) =>
    oldVersion === undefined
      ? `"${feature}" needs the package ${name}, which is not installed.`
      : `"${feature}" needs ${name} ${minimumVersionOf(name)} or later, but ${oldVersion} is installed.`,
  );
  // Without a tag, a package manager stays within the old range of the site's package.json.
  const packages = needs.map(({ name, oldVersion }) => (oldVersion === undefined ? name : `${name}@latest`));
  const command = installCommand(packages.join(' '), siteRoot);
  return new Fault('missing-package', sentences.join(' '), { at, hint: `Run this in the site's folder: ${command}` });
}

/** For a package that is there but cannot run, most often because its binary is for another system. */
export function brokenPackage(name: string, siteRoot: string, cause: unknown): Fault {
  return new Fault(
    'missing-package',
    `The package ${name} is installed but does not work: ${messageOf(cause).split('\n')[0]}`,
    {
      hint: `Install it again on this machine, with its optional dependencies: ${installCommand(name, siteRoot)}`,
      cause,
    },
  );
}

/** The URL of the first copy that is new enough. One that states no version is taken to be. */
async function locate(need: Need, siteRoot: string, themeDir?: string): Promise<string | Unmet> {
  const resolver = await import('import-meta-resolve');
  const minimum = minimumVersionOf(need.name);
  let oldVersion: string | undefined;
  const folders = themeDir === undefined ? [siteRoot] : [siteRoot, realpathSync(themeDir)];
  for (const importer of [...folders.map((dir) => pathToFileURL(join(dir, 'site.config.js')).href), import.meta.url]) {
    try {
      const url = resolver.resolve(need.name, importer);
      const version = installedVersionOf(need.name, fileURLToPath(url));
      if (version === undefined || minimum === undefined || !isOlder(version, minimum)) return url;
      oldVersion ??= version;
    } catch {
      // Not here: try the next place.
    }
  }
  return { ...need, oldVersion };
}

/** The command of the package manager whose lock file is nearest. */
export function installCommand(name: string, siteRoot: string): string {
  const folder = resolve(siteRoot);
  const [, command] = INSTALL_COMMANDS.find(([lockFile]) => existsSync(join(folder, lockFile))) ?? [];
  if (command === undefined && dirname(folder) !== folder) return installCommand(name, dirname(folder));
  return `${command ?? 'npm install'} ${name}`;
}
