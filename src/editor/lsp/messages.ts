// What the process that speaks to the editor and the process of a site say to each other, besides the editor's requests.
import {
  type ClientCapabilities,
  type Diagnostic,
  NotificationType,
  NotificationType0,
} from 'vscode-languageserver/node';

export interface OpenDocument {
  readonly uri: string;
  readonly languageId: string;
  readonly version: number;
  readonly text: string;
}

export interface FileDiagnostics {
  readonly uri: string;
  /** The version of the buffer that the diagnostics were found in. */
  readonly version?: number;
  readonly diagnostics: Diagnostic[];
}

/** A site answers a request with this, or with null where the file is not one of its own. */
export interface Answer {
  readonly result: unknown;
}

/** The editor's requests that a site answers. */
export const REQUESTS = [
  'textDocument/completion',
  'textDocument/hover',
  'textDocument/signatureHelp',
  'textDocument/definition',
  'textDocument/references',
  'textDocument/documentSymbol',
  'textDocument/codeAction',
] as const;

/** A request with no result, which only asks whether a file is the site's. */
export const OWNS = 'vsite/owns';

export const START = new NotificationType<{ capabilities: ClientCapabilities; documents: OpenDocument[] }>(
  'vsite/start',
);
export const EDITED = new NotificationType<OpenDocument>('vsite/edited');
export const CLOSED = new NotificationType<{ uri: string }>('vsite/closed');
/** The editor has saved a file, or has seen one change. Some disks send the site's own watcher no events. */
export const DISK_CHANGED = new NotificationType0('vsite/diskChanged');

/** For the files whose diagnostics or text have changed. */
export const DIAGNOSED = new NotificationType<{ files: FileDiagnostics[] }>('vsite/diagnosed');
export const CONFIG_RUNNING = new NotificationType<{ isRunning: boolean }>('vsite/configRunning');
/** A problem that belongs to no file. */
export const PROBLEM = new NotificationType<{ message: string }>('vsite/problem');
