// Makes or updates package-lock.json with no network, so that `npm ci` works from the first commit.
import { isDeepStrictEqual } from 'node:util';
import {
  DEPENDENCY_KINDS,
  isObject,
  type Lock,
  type LockEntry,
  type Manifest,
  type Packages,
  sortedByKey,
} from './npm-files.js';
import { lockedPackages, type OptionalPackage, ownManifest } from './own-release.js';

const VSITE = 'node_modules/vsite';
/** What npm copies from a package.json into a lock file. */
const PROJECT_KEYS = ['name', 'version', 'license', 'workspaces', ...DEPENDENCY_KINDS, 'peerDependencies', 'engines'];
const LEADING_KEYS = ['name', 'version', 'resolved', 'integrity', 'dependencies'];
const VSITE_KEYS = [
  ...['license', 'dependencies', 'bin', 'engines'],
  ...['optionalDependencies', 'peerDependencies', 'peerDependenciesMeta'],
];

/** Undefined where only npm can do it: the project has packages of its own that no lock file lists. */
export function lockFor(
  manifest: Manifest,
  old: Lock | undefined,
  source: LockEntry,
  optional: readonly OptionalPackage[],
): Lock | undefined {
  // Version 2 holds the tree a second time, in the format of version 1.
  if (old !== undefined && old.lockfileVersion !== 3) return undefined;
  const { [VSITE]: installed, ...others } = old?.packages ?? {};
  if (installed?.link) for (const path of pathsWithin(installed.resolved!, others)) delete others[path];

  const isComplete = installed !== undefined && isDeepStrictEqual(installed.dependencies, ownManifest.dependencies);
  const packages: Packages = {
    ...(isComplete ? others : withDependencies(others, optional)),
    '': { ...others[''], ...pick(manifest, PROJECT_KEYS) },
    [VSITE]: {
      version: ownManifest.version,
      ...source,
      ...pick(installed ?? {}, ['dev']),
      ...pick(ownManifest, VSITE_KEYS),
    },
  };
  const names = DEPENDENCY_KINDS.flatMap((kind) => Object.keys(manifest[kind] ?? {}));
  if (!names.every((name) => `node_modules/${name}` in packages)) return undefined;
  const head = old ?? { ...pick(manifest, ['name', 'version']), lockfileVersion: 3, requires: true };
  const entries = Object.entries(sortedByKey(packages)).map(([path, entry]) => [path, inNpmOrder(entry)] as const);
  return { ...head, packages: Object.fromEntries(entries) };
}

/** Orders the keys as npm does, so that its next run changes nothing: plain values before objects, and within each, its leading keys first. */
function inNpmOrder(entry: LockEntry): LockEntry {
  const rank = ([key, value]: [string, unknown]): number =>
    (isObject(value) ? 100 : 0) + (LEADING_KEYS.includes(key) ? LEADING_KEYS.indexOf(key) : LEADING_KEYS.length);
  return Object.fromEntries(Object.entries(sortedByKey(entry)).sort((a, b) => rank(a) - rank(b)));
}

/** Where the project has packages of its own, vsite's go into its own node_modules, so that none of those is replaced. */
function withDependencies(others: Packages, optional: readonly OptionalPackage[]): Packages {
  const locked = lockedPackages();
  const packages = { ...others };
  for (const path of pathsWithin(VSITE, packages)) delete packages[path];
  const prefix = Object.keys(packages).some((path) => path !== '') ? `${VSITE}/` : '';
  for (const [path, entry] of Object.entries(locked.vsite.packages)) packages[prefix + path] = entry;
  for (const [path, entry] of optional.flatMap((name) => Object.entries(locked[name].packages))) {
    // A package is optional only if all that need it can do without it.
    if (packages[path] === undefined || packages[path].optional) packages[path] = entry;
  }
  return packages;
}

function pathsWithin(folder: string, packages: Packages): string[] {
  return Object.keys(packages).filter((path) => `${path}/`.startsWith(`${folder}/`));
}

function pick(from: Manifest, keys: readonly string[]): Manifest {
  return Object.fromEntries(keys.filter((key) => key in from).map((key) => [key, from[key]]));
}
