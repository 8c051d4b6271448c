import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { refuseUnsafeOutput } from '../../src/build/output/output-folder.js';
import { tempFolder } from '../support/temp-folder.js';

function check(outDir) {
  const dir = tempFolder({ 'site/content/a.md': '', 'site/notes.txt': '', 'shared/theme/a.vm': '' });
  const root = join(dir, 'site');
  const links = { 'to-content': 'content', dangling: 'content/new', theme: '../shared/theme', loop: 'loop', up: '..' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
  const folders = ['content', 'static', 'theme'].map((name) => join(root, name));
  return () => refuseUnsafeOutput(join(root, outDir), { root, folders });
}

test.each(['_site', 'a/b/c', '../public', 'content-out', '..out'])('%s is allowed', (outDir) => {
  expect(check(outDir)).not.toThrow();
});

test.each([
  ['.', "is the site's own folder"],
  ['..', "holds the site's own folder"],
  ['up', "holds the site's own folder"],
  ['content', 'is the source folder content'],
  ['content/new/out', 'is within the source folder content'],
  ['static/out', 'is within the source folder static'],
  ['to-content/out', 'is within the source folder content'],
  ['dangling', 'is within the source folder content'],
  ['../shared', 'holds the source folder theme'],
  ['.git', "Git's own folder"],
  ['notes.txt', 'is a file'],
  ['notes.txt/out', 'is under the file'],
  ['loop', 'form a loop'],
])('%s is refused: %s', (outDir, reason) => {
  expect(check(outDir)).toThrow(reason);
});
