import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  createConnection,
  ErrorCodes,
  type InitializeParams,
  ResponseError,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { REQUESTS } from './messages.js';
import { pathOfUri } from './paths.js';
import type { SiteHost } from './workspace/site-process.js';
import { Workspace } from './workspace/workspace.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
  completionProvider: { triggerCharacters: ['$', '.', '#', '@', '{', '(', '"', "'", '/'] },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: [' ', '='] },
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Speaks the Language Server Protocol on stdin and stdout. It runs none of the user's code: `siteCommand` does. */
export function startServer(version: string, siteCommand: SiteHost['command']): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  let workspace: Workspace | undefined;
  let refusal = new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized.');

  connection.onInitialize((params) => {
    workspace = new Workspace(connection, siteCommand, params);
    connection.onInitialized(() => {
      workspace?.changeFolders(foldersOf(params));
      // In place of the library's own handler, which it has only for clients that announce this notification.
      connection.onNotification('workspace/didChangeWorkspaceFolders', ({ event }) =>
        workspace?.changeFolders(pathsOf(event.added), pathsOf(event.removed)),
      );
    });
    return { capabilities: CAPABILITIES, serverInfo: { name: 'vsite', version } };
  });
  connection.onShutdown(() => {
    workspace?.close();
    workspace = undefined;
    refusal = new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
  });
  for (const method of REQUESTS)
    connection.onRequest(method, (params) => (workspace ? workspace.request(method, params) : refusal));

  documents.onDidChangeContent(({ document }) => {
    const { uri, languageId, version } = document;
    workspace?.edited({ uri, languageId, version, text: document.getText() });
  });
  documents.onDidClose(({ document }) => workspace?.closed(document.uri));
  documents.onDidSave(() => workspace?.diskChanged());
  connection.onDidChangeWatchedFiles(() => workspace?.diskChanged());

  process.once('exit', () => workspace?.close());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));
  documents.listen(connection);
  connection.listen();
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return pathsOf(workspaceFolders);
  const root = pathOfUri(rootUri) ?? rootPath;
  return root ? [root] : [];
}

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOfUri(uri) ?? []);
}
