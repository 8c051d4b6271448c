import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { DiagnosticList } from '../../../src/base/diagnostics/diagnostic-list.js';
import type { Content } from '../../../src/build/output/staging-writer.js';
import { openOutput } from '../../../src/build/output/writer.js';
import { tempFolder } from '../../support/temp-folder.js';

export type Site = Record<string, Content>;

export const MANIFEST = '.vsite-manifest.json';

export async function write(outDir: string, site: Site, replacedDir = tempFolder()) {
  const diagnostics = new DiagnosticList();
  const writer = await openOutput(outDir, diagnostics.report);
  try {
    for (const [path, content] of Object.entries(site)) await writer.add(path, content);
    return { ...(await writer.commit({ replacedDir })), diagnostics: diagnostics.all };
  } finally {
    await writer.abort();
  }
}

/** Every file's text, every symlink's target, and every empty folder as `name/`. */
export function tree(dir: string, prefix = ''): Record<string, string> {
  const entries = readdirSync(dir, { withFileTypes: true });
  if (entries.length === 0 && prefix !== '') return { [prefix]: '' };
  return Object.assign(
    {},
    ...entries.map((entry) => {
      const path = join(dir, entry.name);
      if (entry.isDirectory()) return tree(path, `${prefix}${entry.name}/`);
      return { [prefix + entry.name]: entry.isFile() ? readFileSync(path, 'utf8') : `-> ${readlinkSync(path)}` };
    }),
  );
}

/** What writing `site` into an empty folder gives. */
export async function cleanTree(site: Site) {
  const out = tempFolder();
  await write(out, site);
  return tree(out);
}

/** Two sites with every kind of change between them. */
export const BEFORE = { same: 'same', changed: 'old', 'gone/deep/x': 'x', turns: 'file', 'back/y': 'y', 'kept/a': 'a' };
export const AFTER = { same: 'same', changed: 'new', 'fresh/deep/x': 'x', 'turns/z': 'z', back: 'file', 'kept/b': 'b' };
