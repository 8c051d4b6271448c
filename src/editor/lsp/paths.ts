import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Undefined for what is no file, such as an untitled buffer or a file's version in Git. */
export function pathOfUri(uri: string | null | undefined): string | undefined {
  try {
    return uri ? resolve(fileURLToPath(uri)) : undefined;
  } catch {
    return undefined;
  }
}
