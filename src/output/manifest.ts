import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Report, warning } from '../diagnostics/diagnostic.js';
import { Fault } from '../diagnostics/fault.js';
import { fileFault } from '../util/file-errors.js';
import { pathProblem, reservedPart } from './output-path.js';

export const MANIFEST_NAME = '.vsite-manifest.json';
const VERSION = 1;

/** What an earlier build says that it wrote. */
export interface Manifest {
  readonly files: ReadonlySet<string>;
  /** As stored, if there is such a file. */
  readonly text?: string;
}

export function manifestText(files: Iterable<string>): string {
  return `${JSON.stringify({ version: VERSION, files: [...files].sort() }, null, 2)}\n`;
}

/** Anyone may have edited the manifest, so an entry counts only if a build could have written it. */
export function readManifest(outDir: string, report: Report): Manifest {
  const path = join(outDir, MANIFEST_NAME);
  const text = readPlainFile(path);
  if (text === undefined) return { files: new Set() };

  const { version, files } = parseObject(text);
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
  if (version === VERSION && Array.isArray(files)) return { files: new Set(files.filter(isSitePath)), text };

  const hint =
    'A build that succeeds writes a new one. To be rid of pages that the site no longer has, empty the folder once.';
  report(
    warning('damaged-manifest', 'The manifest is damaged, so no files of earlier builds are removed.', {
      at: path,
      hint,
    }),
  );
  return { files: new Set(), text };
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

function isSitePath(entry: unknown): entry is string {
  return typeof entry === 'string' && pathProblem(entry) === undefined && reservedPart(entry) === undefined;
}
