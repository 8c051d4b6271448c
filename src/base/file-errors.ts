import { Fault, messageOf } from './diagnostics/fault.js';

type Wording = readonly [cause: string, hint?: string];

const NO_PERMISSION: Wording = [
  'permission is denied',
  'Check who owns it and the folders above it, and that no other program has it locked.',
];
const TOO_MANY_OPEN: Wording = ['too many files are open', 'Close other programs, or raise the limit (ulimit -n).'];
const TOO_LARGE: Wording = ['it is too large'];

const WORDINGS: Readonly<Record<string, Wording>> = {
  ENOENT: ['there is no such file or folder'],
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  ELOOP: ['its symbolic links form a loop', 'Remove the link, or point it at a real file or folder.'],
  EISDIR: ['it is a folder, not a file', 'Rename or remove the folder.'],
  ENOTDIR: ['a file stands where its path needs a folder', 'Rename or remove that file.'],
  EEXIST: ['something of that name is already there', 'Rename or remove it.'],
  ENOTEMPTY: ['it is a folder that holds other files', 'Move them elsewhere first.'],
  ENOSPC: ['the disk is full', 'Free some space and try again.'],
  EDQUOT: ['your disk quota is used up', 'Free some space and try again.'],
  EROFS: ['the disk is read-only', 'Choose a folder on a disk that can be written.'],
  ENAMETOOLONG: ['its name is too long for this disk', 'Choose a shorter name.'],
  EBUSY: ['another program is using it', 'Close that program and try again.'],
  EIO: ['the disk reported an input/output error'],
  EMFILE: TOO_MANY_OPEN,
  ENFILE: TOO_MANY_OPEN,
  EFBIG: TOO_LARGE,
  ERR_FS_FILE_TOO_LARGE: TOO_LARGE,
  ERR_STRING_TOO_LONG: TOO_LARGE,
};

/** The code of an error from the file system, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** Words an error from the file system for users. `doing` completes "Cannot …", as in `read this file`. */
export function fileFault(error: unknown, path: string, doing: string): Fault {
  const [cause, hint] = WORDINGS[errorCode(error) ?? ''] ?? [messageOf(error)];
  return new Fault('file-access', `Cannot ${doing}: ${cause}.`, { at: path, hint, cause: error });
}
