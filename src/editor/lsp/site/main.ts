import {
  type ClientCapabilities,
  type CodeActionParams,
  type CompletionParams,
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  type ReferenceParams,
} from 'vscode-languageserver/node';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import type { Parse } from '../../../content/markdown/syntax-tree.js';
import { diagnosticOf } from '../../../serve/uncaught-errors.js';
import { complete } from '../features/completion.js';
import { definitionsAt } from '../features/definition.js';
import { hoverAt } from '../features/hover.js';
import { outlineOf } from '../features/outline.js';
import { quickFixes } from '../features/quick-fixes.js';
import { referencesAt } from '../features/references.js';
import { signatureAt } from '../features/signature-help.js';
import { SiteFile } from '../features/site-file.js';
import * as messages from '../messages.js';
import { loadMarkdownParser } from '../syntax/markdown.js';
import { Publisher, textOf } from './publisher.js';
import { Session } from './session.js';

/** Each request has the part of these that it needs. */
type Params = CompletionParams & ReferenceParams & CodeActionParams;
type Method = (typeof messages.REQUESTS)[number] | typeof messages.OWNS;

/** These requests follow a keystroke, and do not wait for the site to be loaded with it. */
const WHILE_TYPING: readonly Method[] = ['textDocument/completion', 'textDocument/signatureHelp'];

/** Serves one site to the process that speaks to the editor. */
export async function serveSite(dir: string): Promise<void> {
  const connection = createMessageConnection(new IPCMessageReader(process), new IPCMessageWriter(process));
  let lastProblem: string | undefined;
  const tell = (message: string): void => {
    // A timer may throw the same error again and again.
    if (message !== lastProblem) void connection.sendNotification(messages.PROBLEM, { message });
    lastProblem = message;
  };
  const problem = (diagnostic: Diagnostic): void => tell(textOf(diagnostic));
  containUserCode((thrown) => problem(diagnosticOf(thrown)));
  const parse = loadMarkdownParser();

  connection.onNotification(messages.START, ({ capabilities, documents }) => {
    const session = new Session(dir, documents, {
      diagnosed(diagnostics) {
        const { files, unplaced } = publisher.update(diagnostics);
        void connection.sendNotification(messages.DIAGNOSED, { files });
        unplaced.forEach(tell);
      },
      configRunning: (isRunning) => connection.sendNotification(messages.CONFIG_RUNNING, { isRunning }),
      problem,
    });
    const publisher = new Publisher(dir, session.buffers);
    connection.onNotification(messages.EDITED, (document) => {
      session.edited(document);
      publisher.invalidate(document.uri);
    });
    connection.onNotification(messages.CLOSED, ({ uri }) => session.closed(uri));
    connection.onNotification(messages.DISK_CHANGED, () => session.diskChanged());
    for (const method of [...messages.REQUESTS, messages.OWNS] as const)
      connection.onRequest(method, (params: Params) =>
        answer(method, params, { session, publisher, capabilities, parse }),
      );
  });
  connection.listen();
}

interface Services {
  readonly session: Session;
  readonly publisher: Publisher;
  readonly capabilities: ClientCapabilities;
  readonly parse: Promise<Parse>;
}

async function answer(method: Method, params: Params, services: Services): Promise<messages.Answer | null> {
  const { session, publisher, capabilities } = services;
  const { buffers } = session;
  const { uri } = params.textDocument;
  // The position is in the text as it is now, and more may be typed during the wait.
  const typed = buffers.get(uri)?.source;
  let analysis = await session.analysis(WHILE_TYPING.includes(method) ? uri : undefined);
  const path = buffers.pathOf(uri);
  if (path === undefined) return null;
  const source = typed ?? buffers.read(path);
  if (method === messages.OWNS || !source) return { result: null };
  if (method === 'textDocument/codeAction') {
    const diagnostics = await session.diagnostics();
    return { result: quickFixes(params, source, diagnostics, { buffers, publisher, capabilities }) };
  }
  if (!analysis) return { result: null };

  const parse = await services.parse;
  const offset = params.position ? buffers.offsetOf(source, params.position) : 0;
  let file = new SiteFile(source, analysis, buffers, parse);
  if (file.isAheadOfAnalysis(offset)) {
    analysis = (await session.analysis()) ?? analysis;
    file = new SiteFile(source, analysis, buffers, parse);
  }
  const features = {
    'textDocument/completion': () => complete(file, offset, params.context, capabilities),
    'textDocument/hover': () => hoverAt(file, offset, capabilities),
    'textDocument/signatureHelp': () => signatureAt(file, offset, capabilities),
    'textDocument/definition': () => definitionsAt(file, offset).map((at) => buffers.locationOf(at)),
    'textDocument/references': () =>
      referencesAt(file, offset, params.context?.includeDeclaration ?? true).map((at) => buffers.locationOf(at)),
    'textDocument/documentSymbol': () => outlineOf(file, capabilities),
  };
  return { result: features[method]() ?? null };
}

/** A config that calls `process.exit` gets an error at that line, as if it had thrown. */
function containUserCode(onUncaught: (thrown: unknown) => void): void {
  const exit = process.exit.bind(process);
  process.exit = (code) => {
    throw new Error(`process.exit(${code ?? ''}) was called.`);
  };
  process.on('uncaughtException', onUncaught).on('unhandledRejection', onUncaught);
  process.once('disconnect', () => exit(0));
}
