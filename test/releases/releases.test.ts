// A site written against a release keeps working in every later one. Each folder here holds a release's own sites,
// unchanged, and beside each the addresses that the release published for it.
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT, readTree, vsite } from '../support/site.js';
import { tempFolder } from '../support/temp-folder.js';

const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

/** The names of these hold hashes that depend on the versions of sharp and Pagefind. */
const GENERATED_NAME = /^(?:resized|pagefind)\/|^\.vsite/;

function addressesOf(release: string, name: string, { withoutTheme = false } = {}) {
  const dir = tempFolder();
  cpSync(join(import.meta.dirname, release, name), dir, {
    recursive: true,
    filter: (path) => !(withoutTheme && path.endsWith(join(name, 'theme'))),
  });
  symlinkSync(join(PROJECT, 'node_modules'), join(dir, 'node_modules'), 'junction');
  const out = tempFolder();
  expect(vsite(['build', '--strict', '--out', out], dir)).toMatchObject({ status: 0, stderr: '' });
  return Object.keys(readTree(out)).filter((path) => !GENERATED_NAME.test(path));
}

function recorded(release: string, name: string) {
  return readFileSync(join(import.meta.dirname, release, `${name}.txt`), 'utf8').match(/.+/g);
}

test('there is a release to keep working', () => {
  expect(RELEASES).toContain('0.1.0');
});

describe.each(RELEASES)('the sites of release %s build strictly, and lose no address', (release) => {
  test.each([
    ['the example site', 'example', 'example', {}],
    ['the starter site', 'starter', 'starter', { withoutTheme: true }],
    ['the starter site under the starter theme', 'starter', 'starter-with-theme', {}],
  ])('%s', (_, folder, list, options) => {
    const published = addressesOf(release, folder, options);
    const released = recorded(release, list);
    expect(released.length).toBeGreaterThan(5);
    expect(published).toEqual(expect.arrayContaining(released));
    // A theme may gain files. A new page would be one that was hidden, or one at a second address.
    expect(published.filter((path) => path.endsWith('index.html'))).toEqual(
      released.filter((path) => path.endsWith('index.html')),
    );
  });
});
