// The connection to one site's `vsite lsp`.
import { basename } from 'node:path';
import { type LogOutputChannel, Uri } from 'vscode';
import { LanguageClient, type Middleware, RevealOutputChannelOn } from 'vscode-languageclient/node';
import type { Server } from './servers.js';

export const LANGUAGES = ['velocity', 'markdown'];

export function createClient(
  site: string,
  script: string,
  serves: (file: string) => boolean,
  outputChannel: LogOutputChannel,
): Server {
  // The editor's own Node is new enough, and the one on PATH may be missing or old.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', NO_COLOR: '1' };
  const client = new LanguageClient(
    'vsite',
    `vsite (${basename(site)})`,
    { command: process.execPath, args: [script, 'lsp', '--stdio'], options: { cwd: site, env } },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: 'file', language })),
      workspaceFolder: { uri: Uri.file(site), name: basename(site), index: 0 },
      // The user has not trusted a config above the workspace, and one within it has a server of its own.
      initializationOptions: { sitesAbove: false },
      middleware: onlyFor(serves),
      outputChannel,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    },
  );
  return { start: () => client.start(), stop: () => client.dispose() };
}

/** A selector's pattern cannot leave out a site within a site, so the messages about its files are dropped here. */
function onlyFor(serves: (file: string) => boolean): Middleware {
  const passes = (params: unknown): boolean => {
    const uri = (params as { textDocument?: { uri?: string } } | undefined)?.textDocument?.uri;
    return uri === undefined || serves(Uri.parse(uri).fsPath);
  };
  return {
    sendRequest: async (type, params, token, next) => (passes(params) ? next(type, params, token) : (null as never)),
    sendNotification: async (type, next, params) => (passes(params) ? next(type, params) : undefined),
  };
}
