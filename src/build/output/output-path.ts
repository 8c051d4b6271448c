import { Fault } from '../../base/diagnostics/fault.js';

const MAX_LENGTH = 4096;
const MAX_NAME_LENGTH = 255;
const LEAVES_FOLDER = /(?:^|\/)\.{0,2}(?:\/|$)|\0/;
// eslint-disable-next-line no-control-regex -- Windows forbids these characters in names.
const NOT_FOR_WINDOWS = /[<>:"|?*\\\x00-\x1f]|[. ](?:\/|$)|(?:^|\/)(?:con|prn|aux|nul|com\d|lpt\d|git~\d)(?:[./]|$)/i;
const RESERVED = /^\.vsite-[^/]*|^(?:.*?\/)??\.git(?=\/|$)/is;

/** Why nothing can be written at `path` within an output folder, if that is so. */
export function pathProblem(path: string, platform: NodeJS.Platform = process.platform): string | undefined {
  if (path.length > MAX_LENGTH) return 'is too long for a path';
  if (hasLongName(path, platform)) return 'has a part that is too long for a file name';
  if (LEAVES_FOLDER.test(path)) return 'is not a path within the output folder';
  if (platform === 'win32' && NOT_FOR_WINDOWS.test(path)) return 'is not a file name that Windows allows';
  return undefined;
}

/** Linux counts a name's bytes, of which a UTF-16 unit takes up to three. */
function hasLongName(path: string, platform: NodeJS.Platform): boolean {
  if (path.length * 3 <= MAX_NAME_LENGTH) return false;
  const lengthOf = (name: string): number => (platform === 'linux' ? Buffer.byteLength(name) : name.length);
  return path.split('/').some((name) => lengthOf(name) > MAX_NAME_LENGTH);
}

/** The start of `path` that belongs to Git or to vsite's own bookkeeping, and so never to a site. */
export function reservedPart(path: string): string | undefined {
  return RESERVED.exec(path)?.[0];
}

/** The output folder itself is ''. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function childOf(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** A form of a path that is equal for all spellings that a disk may take for one path. */
export function fold(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

/** The files of one build, and the folders that they need. */
export class SitePaths {
  readonly files = new Set<string>();
  readonly folders = new Set(['']);

  add(path: string): void {
    if (this.files.has(path) || this.folders.has(path)) throw collision(path);
    for (let folder = parentOf(path); !this.folders.has(folder); folder = parentOf(folder)) {
      if (this.files.has(folder)) throw collision(folder);
      this.folders.add(folder);
    }
    this.files.add(path);
  }
}

function collision(path: string): Fault {
  return new Fault('address-conflict', `Two parts of the site would be written to "${path}".`, {
    hint: 'Rename or remove one of them.',
  });
}
