import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI, CLI_ENV, PROJECT, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';
import { startServer } from './client.mjs';

export const LAYOUT = 'theme/layouts/page.vm';
export const LIBRARY = 'theme/VM_global_library.vm';
export const CURSOR = '‸';

/** What VS Code announces, as far as the server asks. */
export const RICH = {
  workspace: { workspaceEdit: { resourceOperations: ['rename'] } },
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

/** An editor with a folder open. Files are named from that folder. `params` go into `initialize`. */
export async function editorIn(dir: string, params = {}) {
  const client = startServer(CLI, dir, CLI_ENV);
  onTestFinished(() => client.stop());
  const uriOf = (name: string) => pathToFileURL(resolve(dir, name)).href;
  await client.request('initialize', { processId: null, rootUri: uriOf('.'), capabilities: {}, ...params });
  await client.notify('initialized', {});
  const documents = new Map<string, TextDocument>();
  const documentAt = (uri: string) =>
    documents.get(uri) ??
    TextDocument.create(uri, '', 0, existsSync(new URL(uri)) ? readFileSync(new URL(uri), 'utf8') : '');
  const shown = ({ range, code }, uri: string) => `${code} ${documentAt(uri).getText(range)}`;

  /** "file:line text", where the bundled themes' files start with themes/. */
  function described({ uri, range }) {
    const path = fileURLToPath(uri);
    const name = relative(path.startsWith(resolve(PROJECT, 'themes')) ? PROJECT : dir, path).replaceAll('\\', '/');
    return `${name}:${range.start.line + 1} ${documentAt(uri).getText(range)}`.trim();
  }

  /** Puts a text into a file's buffer, without saving it. */
  function type(name: string, marked: string) {
    const [uri, text] = [uriOf(name), marked.replace(CURSOR, '')];
    const version = (documents.get(uri)?.version ?? 0) + 1;
    const languageId = name.endsWith('.md') ? 'markdown' : name.endsWith('.vm') ? 'velocity' : 'plaintext';
    if (version === 1) client.notify('textDocument/didOpen', { textDocument: { uri, version, text, languageId } });
    else client.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    const document = TextDocument.create(uri, languageId, version, text);
    documents.set(uri, document);
    const position = document.positionAt(marked.indexOf(CURSOR));
    const ask = (what: string, more = {}) =>
      client.request(`textDocument/${what}`, { textDocument: { uri }, position, ...more });
    const items = async () => (await ask('completion')).items;
    const actions = () =>
      ask('codeAction', {
        range: { start: document.positionAt(0), end: document.positionAt(text.length) },
        context: { diagnostics: [] },
      });
    return {
      ask,
      items,
      actions,
      labels: async () => (await items()).map(({ label }) => label),
      /** The text after a completion is chosen. */
      accept: async (label: string) =>
        TextDocument.applyEdits(document, [(await items()).find((item) => item.label === label).textEdit]),
      hover: async () => (await ask('hover'))?.contents.value,
      definitions: async () => (await ask('definition')).map(described),
      references: async (includeDeclaration = true) =>
        (await ask('references', { context: { includeDeclaration } })).map(described).sort(),
      diagnostics: () => client.diagnosticsOf(uri, version),
      /** "code marked text" */
      marks: async () => (await client.diagnosticsOf(uri, version)).map((one) => shown(one, uri)),
      /** The text after all quick fixes. */
      fixed: async () =>
        TextDocument.applyEdits(
          document,
          (await actions()).flatMap(({ edit }) => edit.changes[uri]),
        ),
    };
  }

  function close(name: string) {
    documents.delete(uriOf(name));
    client.notify('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
  }

  /** For `await marksIn(name).toEqual(…)`, which waits until the file's diagnostics are so. */
  const marksIn = (name: string) =>
    expect.poll(() => client.published.get(uriOf(name))?.diagnostics.map((one) => shown(one, uriOf(name))), {
      timeout: 30_000,
    });

  return { client, uriOf, type, close, marksIn };
}

/** A site with a bare theme, open in an editor. */
export async function editor(files: Files = {}, capabilities = {}) {
  const made = site(files);
  return { ...made, ...(await editorIn(made.dir, { capabilities })) };
}
