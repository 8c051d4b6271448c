import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { configPaths } from '../../src/config/load-config.js';
import { Servers } from '../../src/editor/vscode/servers.js';
import { CONFIG_FILES } from '../../src/editor/vscode/sites.js';
import { type Files, tempFolder, writeFiles } from '../support/temp-folder.js';

const CONFIG = "import { defineConfig } from 'vsite';";
const vsiteIn = (dir: string) => ({
  [`${dir}/node_modules/vsite/package.json`]: '{ "bin": { "vsite": "main.js" } }',
  [`${dir}/node_modules/vsite/main.js`]: '',
});
const siteIn = (dir: string) => ({ [`${dir}/site.config.ts`]: CONFIG, ...vsiteIn(dir) });

function editor(files: Files, open: string[], folders = ['.']) {
  const dir = tempFolder(files);
  const short = (path: string) => relative(dir, path).replaceAll('\\', '/') || '.';
  const state = { isTrusted: true, fails: false, open, folders };
  const events: string[] = [];
  const filters = new Map();
  const servers = new Servers({
    isTrusted: () => state.isTrusted,
    workspaceFolders: () => state.folders.map((name) => join(dir, name)),
    openFiles: () => state.open.map((name) => join(dir, name)),
    show: ({ kind, site }) => events.push(`${kind} ${short(site)}`),
    createServer(site, script, serves) {
      filters.set(short(site), serves);
      return {
        async start() {
          if (state.fails) throw new Error('Exited');
          events.push(`start ${short(site)} with ${short(script).replace('node_modules/vsite/main.js', '*')}`);
        },
        stop: async () => void events.push(`stop ${short(site)}`),
      };
    },
  });
  /** What happens, where the editor asks twice at once. */
  const update = async () => (await Promise.all([servers.update(), servers.update()]), events.splice(0));
  const serves = (site: string, file: string) => filters.get(site)(join(dir, file));
  return { dir, state, servers, update, serves };
}

test('the extension looks for the same config files as vsite', () => {
  expect(CONFIG_FILES).toEqual(configPaths('.', 'site'));
});

test.each<[string, Files, string, string[]]>([
  ['a site at the top', siteIn('.'), 'content/a.md', ['start . with *']],
  [
    'a site in a subfolder',
    siteIn('web/café [1]'),
    'web/café [1]/theme/a.vm',
    ['start web/café [1] with web/café [1]/*'],
  ],
  [
    'packages that are installed above',
    { 'web/site.config.mjs': '', ...vsiteIn('.') },
    'web/a.md',
    ['start web with *'],
  ],
  [
    'a site with no config',
    { 'package.json': '\uFEFF{ "devDependencies": { "vsite": "" } }', 'content/a.md': '', ...vsiteIn('.') },
    'content/a.md',
    ['start . with *'],
  ],
  [
    "a theme's own site in node_modules",
    { ...siteIn('.'), ...siteIn('node_modules/t') },
    'node_modules/t/a.vm',
    ['start . with *'],
  ],
  ['no vsite', { 'site.config.ts': CONFIG }, 'content/a.md', ['not-installed .']],
  ['a config in UTF-16', { 'site.config.ts': Buffer.from(`\uFEFF${CONFIG}`, 'utf16le') }, 'a.md', ['not-installed .']],
  ['a config that imports nothing', { 'site.config.ts': '' }, 'theme/a.vm', ['not-installed .']],
  [
    'a vsite that is not compiled',
    { ...siteIn('.'), './node_modules/vsite/main.js': null },
    'a.md',
    ['not-installed .'],
  ],
  ["another tool's project", { 'site.config.ts': '', 'package.json': '{', 'content/a.md': '' }, 'content/a.md', []],
  [
    'a theme above its site',
    { 'theme.json': '', ...siteIn('demos/a') },
    'layouts/a.vm',
    ['start demos/a with demos/a/*'],
  ],
  ['a template of no theme', siteIn('web'), 'mail/a.vm', []],
  ['a file beside a site', siteIn('web'), 'README.md', []],
])('%s', async (_, files, open, events) => {
  expect(await editor(files, [open]).update()).toEqual(events);
});

test('nothing starts before the workspace is trusted', async () => {
  const { state, update, servers } = editor({ ...siteIn('a'), ...siteIn('b') }, ['a/a.md', 'b/b.md']);
  state.isTrusted = false;
  expect(await update()).toEqual(['untrusted a']);
  await servers.restart();
  expect(await update()).toEqual(['untrusted a']);
  state.isTrusted = true;
  expect(await update()).toEqual(['start a with a/*', 'start b with b/*']);
});

test('a config outside the trusted folders is not run', async () => {
  const files = { ...siteIn('a'), ...siteIn('b'), ...siteIn('bc') };
  expect(await editor(files, ['a/content/a.md', 'bc/a.md'], ['a/content', 'b']).update()).toEqual([]);
});

test('a missing vsite is reported once, and starts when it is installed', async () => {
  const { dir, update } = editor({ 'site.config.ts': CONFIG }, ['a.md']);
  expect([await update(), await update()]).toEqual([['not-installed .'], []]);
  writeFiles(dir, vsiteIn('.'));
  expect(await update()).toEqual(['start . with *']);
});

test('each workspace folder has its own server, which stops when the folder is removed', async () => {
  const { state, update } = editor({ ...siteIn('a'), ...siteIn('b') }, ['a/a.md'], ['a', 'b']);
  expect(await update()).toEqual(['start a with a/*']);
  state.open = ['b/b.md'];
  expect(await update()).toEqual(['start b with b/*']);
  state.folders = ['a'];
  expect(await update()).toEqual(['stop b']);
});

test("a site's server does not hear of another site's files, even one within it", async () => {
  const { update, serves } = editor({ ...siteIn('a'), ...siteIn('a/demo') }, ['a/a.md', 'a/demo/a.md']);
  await update();
  const files = ['a/a.md', 'a/demo/a.md', 'shared-theme/a.vm'];
  expect(['a', 'a/demo'].map((site) => files.filter((file) => serves(site, file)))).toEqual([
    ['a/a.md', 'shared-theme/a.vm'],
    ['a/demo/a.md', 'shared-theme/a.vm'],
  ]);
});

test('a server that fails is reported, and tried again only on request', async () => {
  const { state, update, servers } = editor(siteIn('.'), ['a.md']);
  state.fails = true;
  expect(await update()).toEqual(['failed .']);
  state.fails = false;
  expect(await update()).toEqual([]);
  await servers.restart();
  expect(await update()).toEqual(['stop .', 'start . with *']);
});
