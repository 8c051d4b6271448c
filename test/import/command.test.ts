import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTree, vsite } from '../support/site.js';
import { tempFolder } from '../support/temp-folder.js';
import { page } from './support.js';

const OLD = { 'old/_config.yml': 'title: Shed', 'old/a.md': page('title: A', '{% map %}') };

test('it says what it kept, what is left and what to type, and leaves the old site as it was', () => {
  const dir = tempFolder(OLD);
  const before = readTree(join(dir, 'old'));
  const { status, stdout } = vsite(['import', 'old', 'my site'], dir, { npm_command: '' });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Jekyll: 1 page.* 1 of their 1 addresses[^]*import-report\.md lists 1 task left to do[^]*cd .my site.\n {2}npm install\n {2}npm run dev/,
  );
  expect(readTree(join(dir, 'old'))).toEqual(before);
});

test.each([
  [['old', 'used'], /not empty: it holds "a\.txt"/],
  [['old', 'old/new'], /within the old site/],
  [['gone', 'new'], /no such folder/],
  [['.', '../new'], /Its folder "old" holds one/],
  [['used', 'new'], /--from jekyll\|hugo/],
  [['old', 'new', '--from', 'mkdocs'], /no pages for MkDocs/],
  [['old', 'new', '--against', 'gone'], /no file or folder "gone"/],
  [['wrong', 'new'], /_config\.yml:2:4: error: .*\[import-failed\]/],
])('import %j fails and writes nothing', (args, message) => {
  const dir = tempFolder({ ...OLD, 'used/a.txt': '', 'wrong/_config.yml': 'a: 1\n  b: [' });
  const before = readTree(dir);
  const { status, stderr } = vsite(['import', ...args], dir);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(readTree(dir)).toEqual(before);
  expect(existsSync(join(dir, 'new'))).toBe(false);
});

test('--against lists the addresses that the old build had beyond the pages', () => {
  const dir = tempFolder({ ...OLD, 'built/a.html': '', 'built/by-plugin/index.html': '' });
  expect(vsite(['import', 'old', 'new', '--against', 'built'], dir).status).toBe(0);
  const report = readTree(join(dir, 'new'))['import-report.md'];
  expect(report).toContain('/by-plugin/ no longer answers');
  expect(report).not.toContain('/a.html no longer');
});

test('it reads what the repository holds, and nothing beyond', () => {
  const dir = tempFolder({
    'secret.txt': 'OUTSIDE',
    'repo/.git/config': 'OUTSIDE',
    'repo/shared.txt': 'Inside',
    'repo/book/book.toml': '',
    'repo/book/src/SUMMARY.md': '- [A](a.md)\n- [B](../../../secret.txt)\n- [C](../../c.md)',
    'repo/c.md': '# C',
    'repo/book/src/a.md': ['../../shared.txt', '../../../secret.txt', '../../.git/config']
      .map((name) => `{{#include ${name}}}`)
      .join('\n'),
  });
  mkdirSync(join(dir, 'repo/book/src/img'));
  if (process.platform !== 'win32') symlinkSync(join(dir, 'secret.txt'), join(dir, 'repo/book/src/img/link.txt'));
  const others = Object.keys(readTree(dir));
  expect(vsite(['import', 'repo/book', 'out/new'], dir).status).toBe(0);
  const made = readTree(join(dir, 'out/new'));
  expect(made['content/a.md']).toContain('Inside');
  expect(Object.values(made).join()).not.toContain('OUTSIDE');
  expect(Object.keys(readTree(dir)).filter((name) => !name.startsWith('out/new/'))).toEqual(others);
});

test("a build in another generator's folder names that generator and the command", () => {
  const dir = tempFolder({ ...OLD, 'hugo/hugo.toml': '', 'hugo/content/a.md': 'A' });
  const jekyll = vsite(['build', 'old'], dir);
  expect([jekyll.status, jekyll.stderr.match(/Jekyll.*vsite import/g)?.length]).toEqual([1, 1]);
  const hugo = vsite(['build', 'hugo', '--strict'], dir);
  expect([hugo.status, hugo.stderr]).toEqual([0, expect.stringMatching(/Hugo.*vsite import/)]);
});
