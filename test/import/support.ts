import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { type ImportOptions, importSite } from '../../src/import/import-site.js';
import { build } from '../../src/index.js';
import { type Files, tempFolder } from '../support/temp-folder.js';

export { page } from '../support/site.js';

/** Imports `files` from old/ into new/, and builds that. Every old address must answer. */
export async function imported(files: Files, options: ImportOptions = {}) {
  const dir = tempFolder(Object.fromEntries(Object.entries(files).map(([name, data]) => [`old/${name}`, data])));
  const dest = join(dir, 'new');
  const result = await importSite(join(dir, 'old'), dest, options);
  const { diagnostics, pages } = await build({ dir: dest });
  const problems = diagnostics.map(({ severity, file, message }) => `${severity} ${file}: ${message}`);
  expect(problems.filter((problem) => problem.startsWith('error'))).toEqual([]);
  expect(result.summary).toMatch(/ ([\d,]+) of their \1 addresses/);

  const read = (name: string) => readFileSync(join(dest, name), 'utf8');
  const outName = (url: string) => `_site${url.endsWith('/') ? `${url}index.html` : url}`;
  return {
    dest,
    problems,
    read,
    urls: pages.map(({ url }) => decodeURIComponent(url)).sort(),
    config: read('site.config.ts').replace(/\s+/g, ' '),
    report: read('import-report.md'),
    exists: (name: string) => existsSync(join(dest, name)),
    has: (url: string) => existsSync(join(dest, outName(url))),
    out: (url: string) => read(outName(url)),
    /** A page's text without its front matter. */
    body: (name: string) =>
      read(`content/${name}`)
        .replace(/^(---|\+\+\+)\n[^]*?\1\n/, '')
        .trim(),
  };
}
