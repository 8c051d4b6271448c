// A client of the Language Server Protocol, for the tests and the benchmark.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createMessageConnection } from 'vscode-languageserver/node';

/** Starts `vsite lsp`. `published` has the latest diagnostics of each URI. */
export function startServer(cli, cwd, env = process.env) {
  const server = spawn(process.execPath, [cli, 'lsp', '--stdio'], { cwd, env });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const events = new EventEmitter().setMaxListeners(0);
  const client = {
    server,
    published: new Map(),
    shown: [],
    stdout: '',
    stderr: '',
    exited: once(server, 'exit').then(([code]) => code),
    request: (method, params) => connection.sendRequest(method, ...(params ? [params] : [])),
    notify: (method, params) => connection.sendNotification(method, ...(params ? [params] : [])),
    /** Resolves with the diagnostics that were found in that version of a document. */
    async diagnosticsOf(uri, version) {
      while (client.published.get(uri)?.version !== version) await once(events, 'published');
      return client.published.get(uri).diagnostics;
    },
    async stop() {
      connection.dispose();
      server.kill();
      await client.exited;
    },
  };
  server.stdout.on('data', (chunk) => (client.stdout = (client.stdout + chunk).slice(-100_000)));
  server.stderr.on('data', (chunk) => (client.stderr += chunk));
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    client.published.set(params.uri, params);
    events.emit('published');
  });
  connection.onNotification('window/showMessage', ({ message }) => void client.shown.push(message));
  connection.listen();
  return client;
}
