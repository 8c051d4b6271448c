import { lstatSync, realpathSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { type Diagnostic, error, type Report, warning } from '../base/diagnostics/diagnostic.js';
import { attempt } from '../base/diagnostics/fault.js';
import { errorCode, fileFault } from '../base/file-errors.js';
import { optionalSource, readFolder } from '../base/file-stats.js';

export interface SourceFile {
  /** Absolute. */
  readonly path: string;
  /** Relative to the listed folder, with forward slashes. */
  readonly name: string;
}

export interface ListOptions {
  /** Names that start with a dot and are listed even without `dotfiles`. */
  readonly keptDotNames?: RegExp;
  /** Whether files and folders whose names start with a dot are listed. */
  readonly dotfiles: boolean;
  /** Leaves out a file, or a folder with all that it holds. */
  readonly isSkipped?: (file: SourceFile) => boolean;
  /** Asked of the listed folder and of each symbolic link in it. With a diagnostic, nothing behind that path is listed. */
  readonly checkLink?: (path: string) => Diagnostic | undefined;
}

interface Listing extends ListOptions {
  readonly files: SourceFile[];
  readonly report: Report;
}

const JUNK = new RegExp(
  [
    /^(?:\.git|node_modules|\.DS_Store|__MACOSX|Thumbs\.db|desktop\.ini)$/,
    /^(?:\.#|\._|~\$|\.~lock\.|\.goutputstream-)/, // locks and side files of Emacs, macOS, office suites and GNOME
    /^#.*#$|^\..*\.sw[a-px]$/, // Emacs's auto-saves and Vim's swap files
    /(?:~|\.(?:bak|tmp|swp|crswap|kate-swp|save(?:\.\d+)?)|___jb_(?:tmp|old|bak)___)$/,
    /\.(?:orig|rej|mine)$|\.\w+\.r\d+$/, // merges of Git, patch and Subversion
    /\.sync-conflict-\d|\bconflicted copy \d/, // conflicts of Syncthing, Dropbox and Nextcloud
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);

/** Only in capitals, since `kiln_base_2024.png` is an ordinary name. */
const MERGE_TOOL_FILE = /[._](?:BACKUP|BASE|LOCAL|REMOTE)[._]\d+\.\w+$/;

/** Whether a file or folder of this name is left by an editor, a merge or another tool, and is no part of a site. */
export function isJunkName(basename: string): boolean {
  return JUNK.test(basename) || MERGE_TOOL_FILE.test(basename);
}

export function isListedName(basename: string, { dotfiles, keptDotNames }: ListOptions): boolean {
  const isHidden = !dotfiles && basename.startsWith('.') && !keptDotNames?.test(basename);
  return !isHidden && !isJunkName(basename);
}

/** Every file under `dir`, through symbolic links, in order of name. A missing folder has none. */
export function listFiles(dir: string, options: ListOptions, report: Report): SourceFile[] {
  const listing: Listing = { ...options, files: [], report };
  const root = { path: resolve(dir), name: '' };
  try {
    follow(root, [], listing);
  } catch (thrown) {
    report(fileFault(thrown, root.path, 'read this folder').diagnostic);
  }
  return listing.files;
}

/** `above` holds the real paths of the folders that lead here, this one last, each with a closing separator. */
function listFolder(folder: SourceFile, above: readonly string[], listing: Listing): void {
  const prefix = folder.name === '' ? '' : `${folder.name}/`;
  for (const entry of readFolder(folder.path)) {
    if (!isListedName(entry.name, listing)) continue;
    const child = { path: folder.path + sep + entry.name, name: prefix + entry.name };
    if (listing.isSkipped?.(child)) continue;
    try {
      if (hasUnreadableName(child.path)) listing.report(unreadableName(child.path));
      else if (entry.isFile()) listing.files.push(child);
      else if (entry.isDirectory()) listFolder(child, [...above, above.at(-1) + entry.name + sep], listing);
      else follow(child, above, listing);
    } catch (thrown) {
      // What was deleted since its folder was read is simply not there.
      if (errorCode(thrown) !== 'ENOENT') listing.report(fileFault(thrown, child.path, 'read this folder').diagnostic);
    }
  }
}

/** Node reads bytes that are not UTF-8 as U+FFFD, and then finds nothing by that name. Old archives unpack to such names. */
function hasUnreadableName(path: string): boolean {
  return path.includes('\uFFFD') && lstatSync(path, { throwIfNoEntry: false }) === undefined;
}

function unreadableName(path: string): Diagnostic {
  return error('file-access', 'This name is not valid UTF-8, so it cannot be opened.', {
    at: path,
    hint: 'Rename it.',
  });
}

/** Lists what may be a symbolic link or a special file. */
function follow(file: SourceFile, above: readonly string[], listing: Listing): void {
  const target = attempt(listing.report, () => optionalSource(file.path));
  if (target === undefined) return;
  if (target.isDirectory() || above.length === 0) followFolder(file, above, listing);
  else if (target.isFile()) {
    if (mayFollow(file, listing)) listing.files.push(file);
  } else
    listing.report(
      warning('skipped-file', 'This is a pipe, a socket or a device, so it was skipped.', { at: file.path }),
    );
}

function followFolder(folder: SourceFile, above: readonly string[], listing: Listing): void {
  const real = realpathSync(folder.path);
  const inside = real.endsWith(sep) ? real : real + sep;
  if (!above.some((path) => path.startsWith(inside))) {
    if (mayFollow(folder, listing)) listFolder(folder, [...above, inside], listing);
    return;
  }
  const message = 'This symbolic link forms a loop: it leads to a folder that holds it. It was skipped.';
  listing.report(
    warning('skipped-file', message, { at: folder.path, hint: 'Remove the link, or point it at another folder.' }),
  );
}

function mayFollow({ path }: SourceFile, { checkLink, report }: Listing): boolean {
  const refusal = checkLink?.(path);
  if (refusal) report(refusal);
  return refusal === undefined;
}
