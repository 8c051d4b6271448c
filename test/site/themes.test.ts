import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';

const NO_SITE_LAYER = { 'theme/layouts/page.vm': null, 'content/a.md': '' };

test('a theme may be an npm package that extends another by a relative path', async () => {
  const s = await built({
    ...NO_SITE_LAYER,
    'site.config.ts': config({ theme: '@kiln/theme' }),
    'node_modules/@kiln/theme/package.json': '{ "exports": {} }',
    'node_modules/@kiln/theme/theme.json': '{ "extends": "./base", "params": { "x": "top" } }',
    'node_modules/@kiln/theme/assets/a.css': 'top',
    'node_modules/@kiln/theme/base/assets/a.css': 'base',
    'node_modules/@kiln/theme/base/VM_global_library.vm': '#macro(one)base-#two()#end#macro(two)base#end',
    'node_modules/@kiln/theme/base/layouts/page.vm': '#one() $site.params.x #include("assets/a.css")',
    'theme/VM_global_library.vm': '#macro(two)site#end',
  });
  expect([s.out('/a/'), s.out('/assets/a.css')]).toEqual(['base-site top top', 'top']);
});

test('themes/default of a site can extend the bundled theme of that name', async () => {
  const s = await built({
    ...NO_SITE_LAYER,
    'site.config.ts': config({ theme: 'default' }),
    'themes/default/theme.json': '{ "extends": "default" }',
  });
  expect(s.out('/a/')).toMatch(/<!doctype html>/i);
});

test.each([
  [
    'one',
    { 'themes/one/theme.json': '{ "extends": "two" }', 'themes/two/theme.json': '{\n"extends": "one" }' },
    /two\/theme\.json:2: .*one → two → one/,
  ],
  ['one', { 'themes/one/theme.json': '{ "extends": "one" }' }, /cycle: one → one/],
  ['defualt', {}, /site\.config\.ts:1: .*Did you mean "default"\?/],
  ['./gone', {}, /"\.\/gone" was not found/],
  ['one', { 'themes/one/theme.json': '{ "extends": 1 }' }, /theme\.json:1: "extends" must be/],
])('the theme %s is a clear error', (theme, files, pattern) =>
  site({ 'site.config.ts': config({ theme }), ...files }).reports(false, pattern),
);

test('an unknown layout falls back where the config lowers its error', async () => {
  const s = site({
    'site.config.ts': config({ warnings: { 'unknown-layout': 'warning' } }),
    'content/a.md': page('title: A\nlayout: wdie'),
    'content/b.md': page('layout: wide'),
    'theme/layouts/wide.vm': 'wide',
  });
  await s.reports(true, /^warning content\/a\.md:3: .*Did you mean "wide"\?/);
  expect(['/a/', '/b/'].map(s.out)).toEqual(['[A]', 'wide']);
});

test('a missing layout or asset says how to fix it', async () => {
  await site(NO_SITE_LAYER).reports(false, /no layouts\/page\.vm.*"extends": "default"/);
  const files = {
    'content/a.md': '',
    'theme/assets/site.css': '',
    'theme/layouts/page.vm': '\n$site.asset("stie.css")',
  };
  await site(files).reports(false, /page\.vm:2: .*Did you mean "site\.css"\?/);
});

test.each(['../secret.txt', 'a/../../secret.txt', '..\\\\secret.txt', 'link.txt', 'folder/secret.txt'])(
  '#include("%s") cannot leave the theme',
  async (name) => {
    const s = site({ 'content/a.md': '', 'secret.txt': 'secret', 'theme/layouts/page.vm': `#include("${name}")` });
    symlinkSync(s.path('secret.txt'), s.path('theme/link.txt'));
    symlinkSync(s.dir, s.path('theme/folder'));
    // A linked folder is reported once, at the link.
    const atCall = /^error theme\/layouts\/page\.vm:1: .*outside the template root/;
    await s.reports(false, name.startsWith('folder') ? /^error theme\/folder: .*outside the theme/ : atCall);
  },
);

test("a theme cannot publish the user's other files through a link", async () => {
  const s = site({ 'content/a.md': '', '.env': 'secret', 'theme/static/ok.txt': '' });
  symlinkSync(s.path('.env'), s.path('theme/static/env.txt'));
  await s.reports(false, /^error theme\/static\/env\.txt: .*outside the theme/);
});

test.each([
  [{ 'directive.foreach.counter.initial.value': 5 }, {}],
  ['velocity.properties', { 'velocity.properties': '# loops\ndirective.foreach.counter.initial.value = 5\n' }],
])('Velocity properties reach the engine: %j', async (vtl, files) => {
  const s = await built({
    ...files,
    'site.config.ts': config({ vtl }),
    'content/x.txt.vm': '#foreach($i in [1])$velocityCount#end',
  });
  expect(s.out('/x.txt')).toBe('5');
});

test('a site that is its own theme is told why it cannot hold its output', async () => {
  const s = site({ 'site.config.ts': config({ theme: '.' }) });
  await s.reports(false, /is within the theme, which is the site's own folder.*into theme\//);
});
