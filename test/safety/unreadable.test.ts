import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { check } from '../../src/index.js';
import { clientOf, eventually } from '../server/support.js';
import { CLI, config, site } from '../support/site.js';
import { tempFolder } from '../support/temp-folder.js';

/** Root may read everything, so the command runs as nobody. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
const twice = (folder, extension) => ({ [`${folder}/a.${extension}`]: '1', [`${folder}/b.${extension}`]: '2' });

/** A site in which `path` has `mode`. */
function locked(path, mode) {
  const s = site({
    'site.config.ts': config({ theme: 'mine' }),
    'themes/mine/theme.json': '{ "extends": "default" }',
    'theme/layouts/page.vm': '#parse("partials/a.vm")#parse("partials/b.vm")$site.asset("a.css")$site.asset("b.css")',
    ...twice('theme/partials', 'vm'),
    ...twice('theme/assets', 'css'),
    ...twice('theme/unused/deep', 'vm'),
    ...twice('themes/mine/i18n', 'json'),
    ...twice('content/posts', 'md'),
    ...twice('data/shop', 'json'),
    ...twice('static/files', 'pdf'),
    'content/posts/c.pdf': '',
  });
  chmodSync(dirname(s.dir), 0o755);
  chmodSync(s.dir, 0o777);
  chmodSync(s.path(path), mode);
  const unlock = () => chmodSync(s.path(path), 0o755);
  onTestFinished(unlock);
  return { unlock, options: { cwd: s.dir, env: { ...process.env, NO_COLOR: '1' }, ...USER } };
}

describe.skipIf(process.platform === 'win32')('what may not be read is one error that names it', () => {
  test.each([
    ['theme', '000'],
    ['theme', '111'],
    ['theme/layouts', '644'],
    ['theme/partials', '000'],
    ['theme/partials/a.vm', '000'],
    ['theme/assets', '644'],
    ['theme/unused/deep', '644'],
    ['theme/unused/deep/a.vm', '000'],
    ['themes', '000'],
    ['themes/mine', '644'],
    ['themes/mine/theme.json', '000'],
    ['themes/mine/i18n/a.json', '000'],
    ['content', '644'],
    ['content/posts', '644'],
    ['content/posts/c.pdf', '000'],
    ['data/shop', '644'],
    ['static/files', '644'],
    ['static/files/a.pdf', '000'],
  ])('%s with mode %s, in build and check', (path, mode) => {
    const { options } = locked(path, parseInt(mode, 8));
    for (const command of ['build', 'check']) {
      const run = spawnSync(process.execPath, [CLI, command], { ...options, encoding: 'utf8' });
      const errors = (run.stdout + run.stderr).match(/^.*\berror: .*$/gm);
      expect(errors).toEqual([expect.stringMatching(`^${path}: error: Cannot read this \\w+: permission is denied`)]);
      expect(run.status).toBe(1);
    }
  });

  test.each(['theme/partials', 'static/files/a.pdf'])('%s in serve, until it is mended', async (path) => {
    const { options, unlock } = locked(path, 0);
    const child = spawn(process.execPath, [CLI, 'serve', '--port', '0'], options);
    const exited = once(child, 'exit');
    onTestFinished(async () => void (child.kill('SIGKILL'), await exited));
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    await eventually(() => output).toContain(`${path}: error: Cannot read`);
    await eventually(() => output).toContain('http://');
    const { get } = clientOf(/http:\/\/\S+/.exec(output)[0]);
    const reload = async () =>
      (await get('/posts/a/', { headers: { 'Cache-Control': 'max-age=0', Accept: 'text/html' } })).text();
    expect(await reload()).toContain('permission is denied');
    unlock();
    await eventually(reload).toMatch(/^12(?![^]*permission is denied)/);
  });
});

describe.skipIf(process.platform === 'win32')('a bad link to a folder of a theme is one error', () => {
  const names = ['page.vm', 'list.vm', 'a.vm', 'b.vm', 'deep/c.vm'];
  const targets = {
    'leads outside': () => tempFolder(Object.fromEntries(names.map((name) => [name, '']))),
    'does not exist': () => 'nowhere',
    'form a loop': (path) => path,
  };
  const cases = ['layouts', 'partials', 'macros', 'assets', 'static/deep', 'other'].flatMap((folder) =>
    Object.keys(targets).map((cause) => [folder, cause]),
  );

  test.each(cases)('%s: %s', async (folder, cause) => {
    const use = (name) => (folder === 'assets' ? `$site.asset("${name}")` : `#parse("${folder}/${name}")`);
    const s = site({
      'theme/theme.json': '{}',
      'theme/static/a.txt': '',
      'content/a.vm': use('a.vm'),
      'content/b.vm': use('deep/c.vm'),
    });
    if (folder === 'layouts') s.remove('theme/layouts');
    symlinkSync(targets[cause](s.path(`theme/${folder}`)), s.path(`theme/${folder}`));
    await s.reports(false, new RegExp(`^error theme/${folder}: .*${cause}`));
    expect((await check({ dir: s.dir })).diagnostics).toMatchObject([{ file: s.path(`theme/${folder}`) }]);
  });
});
