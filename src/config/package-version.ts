import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ownFile } from '../base/own-package.js';

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

const VERSION = /\d+\.\d+\.\d+/;

/** The lowest version in vsite's peer range for a package. */
export function minimumVersionOf(name: string): string | undefined {
  return manifestIn(ownFile(''))?.peerDependencies?.[name]?.match(VERSION)?.[0];
}

/** The version of the package `name` that holds `path`. The nearest package.json may only set the module type. */
export function installedVersionOf(name: string, path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  const manifest = manifestIn(folder);
  return manifest?.name === name ? manifest.version?.match(VERSION)?.[0] : installedVersionOf(name, folder);
}

export function isOlder(version: string, than: string): boolean {
  const others = than.split('.').map(Number);
  const differences = version.split('.').map((part, index) => Number(part) - others[index]!);
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  } catch {
    return undefined;
  }
}
