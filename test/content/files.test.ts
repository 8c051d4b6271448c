import { execFileSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isJunkName, listFiles } from '../../src/content/files.js';
import { tempFolder } from '../support/temp-folder.js';
import { outcome } from './support.js';

const folderOf = (...names) => tempFolder(Object.fromEntries(names.map((name) => [name, ''])));

function list(dir, dotfiles = false) {
  const { value, ...rest } = outcome((report) => listFiles(dir, { dotfiles }, report));
  return { files: value, names: value.map(({ name }) => name), ...rest };
}

test('files are listed in order of code units, with absolute paths', () => {
  const dir = folderOf('b.md', 'a/z.md', 'a.md', 'a-b.md', 'Z.md', 'e\u0301.md', 'f.md');
  const { names, files } = list(dir);
  expect(names).toEqual(['Z.md', 'a-b.md', 'a.md', 'a/z.md', 'b.md', 'f.md', 'e\u0301.md']);
  expect(files[3].path).toBe(join(dir, 'a', 'z.md'));
});

test('a missing folder has no files, and a file in its place is an error', () => {
  const dir = folderOf('data');
  expect(list(join(dir, 'gone'))).toMatchObject({ names: [], said: [] });
  expect(list(join(dir, 'data')).said).toEqual([expect.stringMatching(/^error .*a file stands where/)]);
});

test('dotfiles are listed on request, and junk never', () => {
  const dir = folderOf('.nojekyll', '.well-known/a', '.git/HEAD', '.DS_Store', 'a.md~', 'a.md');
  expect(list(dir).names).toEqual(['a.md']);
  expect(list(dir, true).names).toEqual(['.nojekyll', '.well-known/a', 'a.md']);
});

test('junk is told from names that resemble it', () => {
  const junk = ['.a.md.swp', '.a.md.swo', '#a.md#', '.#a.md', 'a.md.bak', '._a.png', '~$a.csv', 'Thumbs.db'];
  expect(junk.filter((name) => !isJunkName(name))).toEqual([]);
  expect(['movie.swf', 'C#', '~ann', '.gitignore', 'tmp', 'bak.md', '_index.md'].filter(isJunkName)).toEqual([]);
});

describe.skipIf(process.platform === 'win32')('links and special files', () => {
  test('links are followed, also two to one folder', () => {
    const dir = folderOf('shared/a.md', 'content/b.md');
    for (const name of ['one', 'two']) symlinkSync('../shared', join(dir, 'content', name));
    symlinkSync('b.md', join(dir, 'content/c.md'));
    expect(list(join(dir, 'content'))).toMatchObject({ names: ['b.md', 'c.md', 'one/a.md', 'two/a.md'], said: [] });
  });

  test.each(['.', '..', '../..'])('a link to %s is a loop', (target) => {
    const dir = folderOf('secret.txt', 'content/posts/a.md');
    symlinkSync(target, join(dir, 'content/posts/up'));
    const { names, diagnostics } = list(join(dir, 'content'));
    expect(names).toEqual(['posts/a.md']);
    expect(diagnostics).toMatchObject([
      { file: join(dir, 'content/posts/up'), message: expect.stringMatching(/loop/) },
    ]);
  });

  test('links that lead nowhere are errors, but for an Emacs lock', () => {
    const dir = folderOf('z.md');
    symlinkSync('gone.md', join(dir, 'a.md'));
    symlinkSync('b.md', join(dir, 'b.md'));
    symlinkSync('user@host.1', join(dir, '.#z.md'));
    expect(list(dir, true)).toMatchObject({
      names: ['z.md'],
      said: [expect.stringMatching(/^error .*"gone.md", which does not exist/), expect.stringMatching(/^error .*loop/)],
    });
  });

  test('a pipe is skipped, since reading it would never end', () => {
    const dir = folderOf();
    execFileSync('mkfifo', [join(dir, 'a.md')]);
    expect(list(dir)).toMatchObject({ names: [], said: [expect.stringMatching(/^warning .*pipe/)] });
  });

  test.skipIf(process.getuid?.() === 0)('an unreadable folder is an error, and the rest is listed', () => {
    const dir = folderOf('locked/a.md', 'z.md');
    chmodSync(join(dir, 'locked'), 0);
    const listed = list(dir);
    chmodSync(join(dir, 'locked'), 0o700);
    expect(listed).toMatchObject({ names: ['z.md'], said: [expect.stringMatching(/^error .*permission/)] });
  });
});
