import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import { fileFault } from '../../base/file-errors.js';
import { parentOf, pathProblem } from './output-path.js';
import { PathHasher } from './path-hasher.js';

export const MANIFEST_NAME = '.vsite-manifest.json';
const VERSION = 2;

/** What an earlier build says that it wrote. */
export interface Manifest {
  /** The hash of each file and folder: see `PathHasher`. */
  readonly hashes: ReadonlySet<string>;
  /** The manifest as it is stored, if there is such a file. */
  readonly text?: string;
}

export function manifestText(hashes: Iterable<string>): string {
  return `${JSON.stringify({ version: VERSION, hashes: [...hashes].sort() }, null, 2)}\n`;
}

export function readManifest(outDir: string, report: Report): Manifest {
  const path = join(outDir, MANIFEST_NAME);
  const text = readPlainFile(path);
  if (text === undefined) return { hashes: new Set() };

  const { version, hashes, files } = parseObject(text);
  if (typeof version === 'number' && version > VERSION) {
    throw new Fault(
      'output-conflict',
      `A newer vsite wrote this output folder: its manifest has version ${version}, not ${VERSION}.`,
      {
        at: path,
        hint: 'Update vsite, or build into an empty folder.',
      },
    );
  }
  if (version === VERSION && Array.isArray(hashes)) return { hashes: new Set(hashes.filter(isString)), text };
  if (version === 1 && Array.isArray(files)) return { hashes: hashesOfVersion1(files.filter(isString)), text };

  report(
    warning('damaged-manifest', 'The manifest is damaged, so vsite cannot remove the files of earlier builds.', {
      at: path,
      hint: 'After a merge conflict, keep the entries of both sides. Otherwise delete all but your own files from the output folder, the manifest too.',
    }),
  );
  return { hashes: new Set(), text };
}

/** Version 1 has the paths of the files, and no folders. */
function hashesOfVersion1(paths: readonly string[]): Set<string> {
  const files = paths.filter((path) => pathProblem(path) === undefined);
  const folders = new Set(['']);
  for (const file of files) {
    for (let folder = parentOf(file); !folders.has(folder); folder = parentOf(folder)) folders.add(folder);
  }
  return new PathHasher().ofAll({ files, folders });
}

function readPlainFile(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, 'utf8') : undefined;
  } catch (thrown) {
    throw fileFault(thrown, path, 'read the manifest');
  }
}

function parseObject(text: string): Record<string, unknown> {
  try {
    // Trimming drops the byte order mark that an editor may have added.
    return { ...JSON.parse(text.trim()) };
  } catch {
    return {};
  }
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}
