// The running vsite as an npm package: its manifest, where it came from, and a packed copy.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { isFile, isFolder } from '../../base/file-stats.js';
import { lazy } from '../../base/lazy.js';
import { ownFile } from '../../base/own-package.js';
import type { Lock, LockEntry, Manifest, Packages } from './npm-files.js';

/** scripts/locked-packages.js lists the same packages. */
export type OptionalPackage = 'pagefind' | 'mermaid';

type LockedPackages = { vsite: { packages: Packages } } & Record<
  OptionalPackage,
  { range: string; packages: Packages }
>;

interface OwnManifest extends Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly bin: { readonly vsite: string };
}

const OWN_FOLDER = dirname(ownFile('package.json'));
const ALWAYS_PACKED = ['package.json', 'README.md', 'LICENSE'];
/** npm leaves these out of every package. */
const NEVER_PACKED = /^(?:node_modules|\.git.*|\.npmrc|\.DS_Store|\._.*|\..*\.swp|.*\.orig)$/;
/** A fixed time gives the same files the same checksum. */
const PACKED_AT = new Date('2000-01-01T00:00:00Z');

export const ownManifest = readJson<OwnManifest>(join(OWN_FOLDER, 'package.json'));

/** The versions that this release was tested with. */
export function lockedPackages(): LockedPackages {
  return readJson(join(OWN_FOLDER, 'dist/locked-packages.json'));
}

/** Where npm records that it fetched this copy from a registry. It keeps no such record for a global install. */
export function registryEntry(): LockEntry | undefined {
  const record = join(dirname(OWN_FOLDER), '.package-lock.json');
  if (basename(OWN_FOLDER) !== 'vsite' || !isFile(record)) return undefined;
  let entry: LockEntry | undefined;
  try {
    entry = readJson<Lock>(record).packages?.['node_modules/vsite'];
  } catch {
    return undefined;
  }
  const { version, resolved, integrity } = entry ?? {};
  // npm can be told to leave out a registry's addresses. It records every other kind of source.
  const isRegistry =
    resolved === undefined || (isPublicUrl(resolved) && resolved.endsWith(`/vsite/-/vsite-${version}.tgz`));
  return isRegistry && integrity !== undefined && version === ownManifest.version ? { resolved, integrity } : undefined;
}

/** False for an address that only this machine answers, and for one with a password or token in it. */
function isPublicUrl(text: string): boolean {
  return /^https:\/\/[^/@]+\//.test(text) && !isLoopbackUrl(text);
}

export function isLoopbackUrl(text: string): boolean {
  return /^[a-z+]+:\/\/(?:[^/@]*@)?(?:localhost|127(?:\.\d+){3}|\[::1\])[:/]/i.test(text);
}

/** What `npm pack` would make, without the time that npm takes to start, and without compiling again. */
export const packOwnPackage = lazy(async (): Promise<Buffer> => {
  const { packTar } = await import('modern-tar');
  // The copy is compiled already. npm would ask the user to approve its "prepare" script.
  const manifest = { ...ownManifest, scripts: undefined, devDependencies: undefined };
  const entries = ownFiles().map((name) => {
    const body =
      name === 'package.json'
        ? Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)
        : readFileSync(join(OWN_FOLDER, name));
    const mode = name === ownManifest.bin.vsite ? 0o755 : 0o644;
    return { header: { name: `package/${name}`, size: body.length, mode, mtime: PACKED_AT }, body };
  });
  return gzipSync(await packTar(entries));
});

export function integrityOf(bytes: Uint8Array): string {
  return `sha512-${createHash('sha512').update(bytes).digest('base64')}`;
}

/** The manifest's `files` are plain paths. One that starts with "!" is left out. */
function ownFiles(): string[] {
  const { files } = ownManifest;
  const filesAt = (name: string): string[] => {
    const path = join(OWN_FOLDER, name);
    if (files.includes(`!${name}`) || NEVER_PACKED.test(basename(name))) return [];
    if (isFolder(path)) return readdirSync(path).flatMap((child) => filesAt(`${name}/${child}`));
    return isFile(path) ? [name] : [];
  };
  return [...ALWAYS_PACKED, ...files.filter((name) => !name.startsWith('!'))].flatMap(filesAt).sort();
}

function readJson<Value>(path: string): Value {
  return JSON.parse(readFileSync(path, 'utf8')) as Value;
}
