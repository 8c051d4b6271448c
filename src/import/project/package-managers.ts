import { basename, join } from 'node:path';
import { isFile } from '../../base/file-stats.js';
import type { Manifest } from './npm-files.js';

export interface PackageManager {
  readonly name: string;
  readonly lockFiles: readonly string[];
  /** Installs exactly what the lock file lists, on a machine that has only Node and npm. */
  readonly cleanInstall: string;
  /** Runs a command of an installed package, and never fetches one. */
  readonly exec: string;
}

export const NPM: PackageManager = {
  name: 'npm',
  lockFiles: ['package-lock.json'],
  cleanInstall: 'npm ci',
  exec: 'npm exec --no --',
};

const MANAGERS: readonly PackageManager[] = [
  NPM,
  {
    name: 'pnpm',
    lockFiles: ['pnpm-lock.yaml'],
    cleanInstall: 'npm install --global pnpm && pnpm install --frozen-lockfile',
    exec: 'pnpm exec',
  },
  {
    name: 'yarn',
    lockFiles: ['yarn.lock'],
    cleanInstall: 'corepack enable && yarn install --frozen-lockfile',
    exec: 'yarn run',
  },
  {
    name: 'bun',
    lockFiles: ['bun.lock', 'bun.lockb'],
    cleanInstall: 'npm install --global bun && bun install --frozen-lockfile',
    exec: 'bun run',
  },
];

export function packageManagerOf(dir: string, { packageManager }: Manifest): PackageManager {
  return (
    MANAGERS.find(({ name }) => String(packageManager).startsWith(`${name}@`)) ??
    MANAGERS.find(({ lockFiles }) => lockFiles.some((name) => isFile(join(dir, name)))) ??
    NPM
  );
}

/** The words of a folder's name, in the few characters that npm allows in a package's name. */
export function packageWordsOf(dir: string): string[] {
  const plain = basename(dir).normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '');
  return plain.match(/[a-z\d]+/g) ?? [];
}
