import { fileURLToPath } from 'node:url';

/** The path of a file of vsite's own package. This module is two folders deep in it, in `src/` as in `dist/`. */
export function ownFile(name: string): string {
  return fileURLToPath(new URL(`../../${name}`, import.meta.url));
}
