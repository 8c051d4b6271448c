import { renameSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { config, page, site } from '../support/site.js';
import { tempFolder, writeFiles } from '../support/temp-folder.js';
import { eventually, served, serving } from './support.js';

describe('a change shows', () => {
  test('in a page, and in the lists and feeds that hold it', async () => {
    const s = await served({ 'content/posts/a.md': page('title: Old\ndate: 2024-01-01\ntags: x') });
    s.write({ 'content/posts/a.md': page('title: New\ndate: 2024-01-01\ntags: y') });
    await s.until('/posts/', '200 [New]');
    expect(await s.read('/tags/y/')).toBe('200 [New]');
    expect(await s.read('/tags/x/')).toMatch(/^404/);
    expect(await s.read('/feed.xml')).toContain('New');
  });

  test.each([
    ['data/d.json', '$data.d.v', (v) => `{"v": "${v}"}`],
    ['theme/partials/p.vm', '#parse("partials/p.vm")', (v) => v],
    ['theme/assets/i.txt', '#include("assets/i.txt")', (v) => v],
    ['theme/VM_global_library.vm', '#m()', (v) => `#macro(m)${v}#end`],
    ['theme/macros/more.vm', '#m()', (v) => `#macro(m)${v}#end`],
    ['theme/theme.json', '$site.params.v', (v) => `{"params": {"v": "${v}"}}`],
    ['site.config.ts', '$site.title', (title) => config({ title })],
  ])('in %s', async (file, layout, text) => {
    const s = await served({ 'content/a.md': 'a', 'theme/layouts/page.vm': layout, [file]: text('one') });
    expect(await s.read('/a/')).toBe('200 one');
    s.write({ [file]: text('two') });
    await s.until('/a/', '200 two');
  });

  test('in a module that the config comes to import, which at first is missing', async () => {
    const s = await served({ 'content/a.md': 'a', 'theme/layouts/page.vm': '$site.title' });
    s.write({ 'site.config.ts': `import { title } from './lib/deep/title.js';\n${config({}, 'title')}` });
    await s.until('/a/', /^500[^]*There is no file/);
    for (const title of ['one', 'two']) {
      s.write({ 'lib/deep/title.ts': `export const title: string = '${title}';` });
      await s.until('/a/', `200 ${title}`);
    }
  });

  test("when a new file overrides the theme's, and when it goes again", async () => {
    const s = await served({
      'site.config.ts': config({ theme: '../base' }),
      '../base/layouts/page.vm': 'base',
      '../base/layouts/list.vm': '',
      'theme/layouts/page.vm': null,
      'theme/layouts/list.vm': null,
      'content/a.md': 'a',
    });
    s.write({ 'theme/layouts/page.vm': 'mine' });
    await s.until('/a/', '200 mine');
    s.remove('theme');
    await s.until('/a/', '200 base');
    s.write({ '../base/layouts/page.vm': 'edited' });
    await s.until('/a/', '200 edited');
  });

  test('after a folder is renamed, in its files too', async () => {
    const s = await served({ 'content/posts/a.md': page('title: A') });
    s.rename('content/posts', 'content/notes');
    await s.until('/posts/a/', /^404/);
    s.write({ 'content/notes/a.md': page('title: B') });
    await s.until('/notes/a/', '200 [B]');
  });

  test.each([0, 150])('in a folder that is deleted and made again %i ms later', async (pause) => {
    const s = await served({ 'content/posts/a.md': 'a' });
    for (const round of [1, 2, 3]) {
      s.remove('content');
      if (pause > 0) await sleep(pause);
      for (const title of [`new ${round}`, `edited ${round}`]) {
        s.write({ 'content/posts/a.md': page(`title: ${title}`) });
        await s.until('/posts/', `200 [${title}]`);
      }
    }
  });

  test("when the site's whole folder is replaced", async () => {
    const s = await served({ 'content/a.md': page('title: A') });
    renameSync(s.dir, `${s.dir}-old`);
    renameSync(site({ 'content/a.md': page('title: B') }).dir, s.dir);
    await s.until('/a/', '200 [B]');
    s.write({ 'content/a.md': page('title: C') });
    await s.until('/a/', '200 [C]');
  });

  test.each([
    ['content', 'a.md', (text: string) => page(`title: ${text}`)],
    ['theme', 'layouts/page.vm', (text: string) => `[${text}]`],
  ])('when another folder is moved into the place of %s/', async (folder, name, fileWith) => {
    const s = await served({ 'content/a.md': page('title: A'), [`next/${name}`]: fileWith('B') });
    s.rename(folder, 'old');
    s.rename('next', folder);
    await s.until('/a/', '200 [B]');
    s.write({ [`${folder}/${name}`]: fileWith('C') });
    await s.until('/a/', '200 [C]');
  });

  test('when content/ is a link and is pointed elsewhere', async () => {
    const made = site({ '../one/a.md': page('title: One'), '../two/a.md': page('title: Two') });
    symlinkSync(made.path('../one'), made.path('content'));
    const { until } = await serving({ dir: made.dir });
    symlinkSync(made.path('../two'), made.path('next'));
    renameSync(made.path('next'), made.path('content'));
    await until('/a/', '200 [Two]');
  });

  test('in a static folder that appears later, dotfiles included', async () => {
    const s = await served();
    s.write({ 'static/x.txt': 'x' });
    await s.until('/x.txt', '200 x');
    s.write({ 'static/.well-known/y.txt': 'y' });
    await s.until('/.well-known/y.txt', '200 y');
  });

  test('behind symbolic links', async () => {
    const made = site({ 'content/index.md': '', '../notes/a.md': page('title: A'), '../b.md': page('title: B') });
    symlinkSync(made.path('../notes'), made.path('content/notes'));
    symlinkSync(made.path('../b.md'), made.path('content/b.md'));
    const { until } = await serving({ dir: made.dir });
    made.write({ '../notes/a.md': page('title: A2') });
    await until('/notes/a/', '200 [A2]');
    made.write({ '../b.md': page('title: B2') });
    await until('/b/', '200 [B2]');
  });

  test('when a link is pointed elsewhere', async () => {
    const made = site({ 'content/index.md': '', '../one/a.md': page('title: One'), '../two/a.md': page('title: Two') });
    symlinkSync(made.path('../one'), made.path('content/notes'));
    const { until } = await serving({ dir: made.dir });
    symlinkSync(made.path('../two'), made.path('next'));
    renameSync(made.path('next'), made.path('content/notes'));
    await until('/notes/a/', '200 [Two]');
    made.write({ '../two/a.md': page('title: Edited') });
    await until('/notes/a/', '200 [Edited]');
  });

  test("that keeps the file's size and time, as a restore from an archive does", async () => {
    const made = site();
    function restore(title: string) {
      made.write({ 'content/a.md': page(`title: ${title}`) });
      utimesSync(made.path('content/a.md'), 1e9, 1e9);
    }
    restore('A');
    const { until } = await serving({ dir: made.dir });
    restore('B');
    await until('/a/', '200 [B]');
  });

  test('when a package that the config needs is installed', async () => {
    const s = await served({ 'site.config.ts': `import 'needed';\n${config()}`, 'content/a.md': page('title: A') });
    expect(await s.read('/a/')).toContain('npm install needed');
    s.write({
      'node_modules/needed/package.json': '{"main": "main.js"}',
      'node_modules/needed/main.js': '',
      'package.json': '{}',
    });
    await s.until('/a/', '200 [A]');
  });

  test.each(['.hidden', 'node_modules', 'backup.tmp'])('in a site that is under %s', async (parent) => {
    const dir = join(tempFolder(), parent, 'site');
    writeFiles(dir, { 'content/a.txt.vm': 'one' });
    const { until } = await serving({ dir });
    writeFiles(dir, { 'content/a.txt.vm': 'two' });
    await until('/a.txt', '200 two');
  });

  test('that was made while the site was first being read', async () => {
    const made = site({ 'content/a.md': page('title: Before') });
    const edit = () => made.write({ 'content/a.md': page('title: After') });
    const { read } = await serving({ dir: made.dir, onProgress: edit });
    expect(await read('/a/')).toBe('200 [After]');
  });

  test("in a folder made during a flood of events, which overflows the system's queue", async () => {
    const s = await served({ 'content/a.md': 'a', 'content/b.md': 'b' });
    for (let round = 0; round < 10_000; round++) {
      for (const name of ['a', 'b']) utimesSync(s.path(`content/${name}.md`), round, round);
    }
    s.write({ 'content/late/c.md': page('title: First') });
    await s.until('/late/c/', '200 [First]');
    await sleep(300);
    s.write({ 'content/late/c.md': page('title: Second') });
    await s.until('/late/c/', '200 [Second]');
  });

  test('after atomic saves, and after a burst of saves of one length', async () => {
    const s = await served({ 'content/a.md': 'a' });
    for (const title of ['U', 'V', 'W']) {
      s.write({ 'content/a.md.123': page(`title: ${title}`) });
      s.rename('content/a.md.123', 'content/a.md');
      await s.until('/a/', `200 [${title}]`);
    }
    for (let save = 10; save <= 40; save++) {
      writeFileSync(s.path('content/a.md'), page(`title: N${save}`));
      await sleep(save % 3);
    }
    await s.until('/a/', '200 [N40]');
  });
});

test("the output folder, caches and editors' files cause no reload", async () => {
  const s = await served({ 'site.config.ts': config({ theme: '.' }), 'layouts/page.vm': '', 'content/a.md': 'a' });
  s.write({
    '_site/index.html': '',
    '.vsite-cache/images/x': '',
    '.git/index': '',
    'node_modules/x/index.js': '',
    'content/.a.md.swp': '',
    'content/.obsidian/workspace.json': '',
  });
  await sleep(100);
  s.write({ 'content/a.md': 'b' });
  await eventually(() => s.changes).toContain(s.path('content/a.md'));
  expect([...new Set(s.changes)]).toEqual([s.path('content/a.md')]);
});
