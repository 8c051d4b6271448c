import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

/** Symbolic links, each with its target as the link holds it. */
export type Links = Record<string, string>;

/** A config that runs `code`, and whose title is then the variable `title`. */
export const titled = (code: string) => `${code}\nexport default { theme: './theme', title: String(title) };\n`;

/** A site whose home page is its title. */
export function titleSite(files: Files, links: Links = {}) {
  const made = site({ 'theme/layouts/list.vm': '$site.title', 'content/a.md': '', ...files });
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(made.path(name)), { recursive: true });
    symlinkSync(target, made.path(name));
  }
  return made;
}
