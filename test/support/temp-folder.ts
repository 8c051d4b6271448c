import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Contents by relative path. A null leaves the file out. */
export type Files = Record<string, string | Uint8Array | null>;

export function writeFiles(dir: string, files: Files) {
  for (const [name, data] of Object.entries(files)) {
    if (data === null) continue;
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), data);
  }
}

/** A folder that holds `files` and is removed when the test ends. */
export function tempFolder(files: Files = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'vsite-')));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true, maxRetries: 3 }));
  writeFiles(dir, files);
  return dir;
}
