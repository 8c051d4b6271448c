import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { extname, join, posix } from 'node:path';
import { compileFunction } from 'node:vm';
import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { expect, test, vi } from 'vitest';
import { run } from '../support/npm.js';
import { PROJECT } from '../support/site.js';
import { tempFolder } from '../support/temp-folder.js';

function packed() {
  const dir = tempFolder();
  run(process.execPath, ['scripts/pack-vscode.js', dir], PROJECT);
  const entries = Object.entries(unzipSync(readFileSync(join(dir, readdirSync(dir)[0]))));
  return Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));
}

function attributesOf(xml: string, tag: string) {
  const found = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => name === tag && found.push(attributes));
  parser.write(xml).close();
  return found;
}

/** Stands for any part of VS Code's API that the test does not give. */
function stub(given = {}) {
  return new Proxy(function () {}, {
    get: (target, key) =>
      key in given
        ? given[key]
        : key === 'prototype'
          ? target.prototype
          : typeof key === 'symbol' || key === 'then'
            ? undefined
            : stub(),
    apply: () => stub(),
    construct: () => stub(),
  });
}

test('the .vsix holds all that its manifests name, and the licences of what it bundles', () => {
  const files = packed();
  const { main, contributes, version, name, publisher } = JSON.parse(files['extension/package.json']);
  const named = [main, contributes.languages[0].configuration, ...contributes.grammars.map(({ path }) => path)];
  const assets = attributesOf(files['extension.vsixmanifest'], 'Asset').map(({ Path }) => Path);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([...named.map((it) => posix.join('extension', it)), ...assets]),
  );
  for (const { path, scopeName } of contributes.grammars)
    expect(JSON.parse(files[posix.join('extension', path)]).scopeName).toBe(scopeName);
  expect(attributesOf(files['extension.vsixmanifest'], 'Identity')).toMatchObject([
    { Id: name, Version: version, Publisher: publisher },
  ]);
  const types = attributesOf(files['[Content_Types].xml'], 'Default').map(({ Extension }) => Extension);
  expect(Object.keys(files).filter((file) => !types.includes(extname(file)))).toEqual(['[Content_Types].xml']);
  expect(files['extension/ThirdPartyNotices.txt']).toMatch(/^vscode-languageclient [^]*Microsoft/m);
});

test("the packed extension starts the site's vsite once trust is granted, and needs no other package", async () => {
  const dir = tempFolder({
    'web/site.config.ts': '',
    'web/node_modules/vsite/package.json': '{ "bin": { "vsite": "main.cjs" } }',
    'web/node_modules/vsite/main.cjs': "require('fs').writeFileSync('started', process.argv.slice(2).join(' '));",
  });
  const uriOf = (name: string) => ({ scheme: 'file', fsPath: join(dir, name) });
  const workspace = {
    isTrusted: false,
    workspaceFolders: [{ uri: uriOf('.') }],
    textDocuments: [{ uri: uriOf('web/content/a.md'), languageId: 'markdown' }],
    onDidGrantWorkspaceTrust: vi.fn(),
  };
  const window = { showInformationMessage: vi.fn(async () => {}), showErrorMessage: vi.fn(async () => {}) };
  const vscode = stub({ version: '1.101.0', workspace: stub(workspace), window: stub(window) });
  const require = (name: string) => {
    if (name !== 'vscode' && !isBuiltin(name)) throw new Error(`The extension needs ${name}.`);
    return name === 'vscode' ? vscode : createRequire(import.meta.url)(name);
  };
  const extension = {};
  compileFunction(packed()['extension/extension.cjs'], ['exports', 'require'])(extension, require);

  extension.activate({ subscriptions: [] });
  expect(window.showInformationMessage.mock.calls).toEqual([
    [expect.stringContaining('Restricted Mode'), expect.any(String)],
  ]);
  expect(existsSync(join(dir, 'web/started'))).toBe(false);

  workspace.isTrusted = true;
  workspace.onDidGrantWorkspaceTrust.mock.calls[0][0]();
  // This vsite exits at once, as one with no language server does.
  const message = expect.stringContaining(`did not start in ${join(dir, 'web')}`);
  await vi.waitFor(() => expect(window.showErrorMessage).toHaveBeenCalledWith(message, 'Show Log'), 60_000);
  await vi.waitFor(() => expect(readFileSync(join(dir, 'web/started'), 'utf8')).toBe('lsp --stdio'), 60_000);
  await extension.deactivate();
});

test('the language configuration indents and folds blocks', () => {
  const { indentationRules, folding } = JSON.parse(
    readFileSync(join(PROJECT, 'src/editor/vscode/language-configuration.json'), 'utf8'),
  );
  const lines = [
    '#if($a)',
    '  #@box("a")',
    '#{else}',
    '#if($a)b#end',
    '#set($a = 1)',
    '#iframe()',
    '  #end',
    '#endless',
  ];
  const matching = (pattern: string) => lines.filter((line) => new RegExp(pattern).test(line));
  expect(matching(indentationRules.increaseIndentPattern)).toEqual(['#if($a)', '  #@box("a")', '#{else}']);
  expect(matching(indentationRules.decreaseIndentPattern)).toEqual(['#{else}', '  #end']);
  expect([matching(folding.markers.start), matching(folding.markers.end)]).toEqual([
    ['#if($a)', '  #@box("a")'],
    ['  #end'],
  ]);
});
