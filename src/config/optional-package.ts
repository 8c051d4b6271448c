import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Fault, messageOf } from '../diagnostics/fault.js';
import type { Place } from '../diagnostics/source-text.js';

/** A package, and the setting that needs it. */
interface Need {
  readonly name: string;
  readonly feature: string;
}

const INSTALL_COMMANDS: readonly (readonly [lockFile: string, command: string])[] = [
  ['package-lock.json', 'npm install'],
  ['pnpm-lock.yaml', 'pnpm add'],
  ['yarn.lock', 'yarn add'],
  ['bun.lock', 'bun add'],
];

/**
 * Imports an optional peer from beside the site, else from beside vsite.
 * `feature` is what needs it, as the user wrote it: `search: true`.
 */
export async function importOptional<Module>(name: string, feature: string, siteRoot: string): Promise<Module> {
  const url = await locate(name, siteRoot);
  if (url === undefined) throw notInstalled([{ name, feature }], siteRoot);
  try {
    return (await import(url)) as Module;
  } catch (thrown) {
    throw brokenPackage(name, siteRoot, thrown);
  }
}

/** Throws one Fault for all of these packages that are missing. It loads none. */
export async function requirePackages(needs: readonly Need[], siteRoot: string, at: Place | string): Promise<void> {
  const urls = await Promise.all(needs.map(({ name }) => locate(name, siteRoot)));
  const missing = needs.filter((_, index) => urls[index] === undefined);
  if (missing.length > 0) throw notInstalled(missing, siteRoot, at);
}

function notInstalled(needs: readonly Need[], siteRoot: string, at?: Place | string): Fault {
  const sentences = needs.map(({ name, feature }) => `"${feature}" needs the package ${name}, which is not installed.`);
  const command = installCommand(needs.map(({ name }) => name).join(' '), siteRoot);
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

async function locate(name: string, siteRoot: string): Promise<string | undefined> {
  const resolver = await import('import-meta-resolve');
  for (const importer of [pathToFileURL(join(siteRoot, 'site.config.js')).href, import.meta.url]) {
    try {
      return resolver.resolve(name, importer);
    } catch {
      // Not here: try the next place.
    }
  }
  return undefined;
}

/** The command of the package manager whose lock file is nearest. */
function installCommand(name: string, siteRoot: string): string {
  const folder = resolve(siteRoot);
  const [, command] = INSTALL_COMMANDS.find(([lockFile]) => existsSync(join(folder, lockFile))) ?? [];
  if (command === undefined && dirname(folder) !== folder) return installCommand(name, dirname(folder));
  return `${command ?? 'npm install'} ${name}`;
}
