import { type ChildProcess, fork } from 'node:child_process';
import { unwatchFile, watchFile } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  createMessageConnection,
  DiagnosticSeverity,
  ErrorCodes,
  IPCMessageReader,
  IPCMessageWriter,
  type MessageConnection,
  Range,
  ResponseError,
} from 'vscode-languageserver/node';
import type { DiagnosticCode } from '../../../base/diagnostics/codes.js';
import { isFile } from '../../../base/file-stats.js';
import { configPaths } from '../../../config/load-config.js';
import * as messages from '../messages.js';

export interface SiteHost {
  /** The script and the arguments that start a site's process, before its folder. */
  readonly command: readonly [script: string, ...args: string[]];
  readonly capabilities: ClientCapabilities;
  documents(): messages.OpenDocument[];
  publish(site: SiteProcess, files: readonly messages.FileDiagnostics[]): void;
  /** Takes back all that a site has published. */
  withdraw(site: SiteProcess): void;
  warn(message: string): void;
}

/** Requests wait this long for a config. It may fetch something, or never end. */
const SLOW_CONFIG_MS = 5000;
const POLLING_MS = 250;
const STDERR = 2;

/**
 * One site, loaded in a process of its own. A config is code, and may print, read stdin, exit or never end. None of that
 * can then reach the protocol, and it runs in its own folder, as under `vsite check`.
 */
export class SiteProcess {
  readonly dir: string;
  readonly #host: SiteHost;
  #running: { child: ChildProcess; connection: MessageConnection } | undefined;
  /** Set while the config runs. */
  #slowTimer: NodeJS.Timeout | undefined;
  #isSlow = false;
  /** The config has changed during its present run. */
  #hasNewConfig = false;
  /** Ends each request that is under way, with no answer. */
  readonly #pending = new Set<() => void>();

  constructor(dir: string, host: SiteHost) {
    this.dir = dir;
    this.#host = host;
    for (const path of configPaths(dir))
      watchFile(path, { interval: POLLING_MS, persistent: false }, this.#restartIfStuck);
    this.#start();
  }

  edited(document: messages.OpenDocument): void {
    this.#send((connection) => connection.sendNotification(messages.EDITED, document));
  }

  closed(uri: string): void {
    this.#send((connection) => connection.sendNotification(messages.CLOSED, { uri }));
  }

  diskChanged(): void {
    if (!this.#running) this.#start();
    else this.#send((connection) => connection.sendNotification(messages.DISK_CHANGED));
  }

  /** Null where the file is not this site's. A site that is down claims every file, so that no other is tried for it. */
  request(method: string, params: object): Promise<messages.Answer | null> {
    const connection = this.#running?.connection;
    if (!connection || this.#isSlow) return Promise.resolve({ result: null });
    return new Promise((resolve, reject) => {
      const giveUp = (): void => resolve({ result: null });
      this.#pending.add(giveUp);
      (async () => connection.sendRequest<messages.Answer | null>(method, params))()
        .then(resolve, (thrown) =>
          thrown instanceof ResponseError && thrown.code === ErrorCodes.InternalError ? reject(thrown) : giveUp(),
        )
        .finally(() => this.#pending.delete(giveUp));
    });
  }

  close(): void {
    for (const path of configPaths(this.dir)) unwatchFile(path, this.#restartIfStuck);
    this.#stop();
  }

  readonly #restartIfStuck = (): void => {
    // A run that is under way may be the one of this very change, and a restart would lose the last working config.
    this.#hasNewConfig = this.#slowTimer !== undefined;
    if (this.#running && !this.#isSlow) return;
    this.#stop();
    this.#start();
  };

  #start(): void {
    const [script, ...args] = this.#host.command;
    const child = fork(script, [...args, this.dir], { cwd: this.dir, stdio: ['ignore', STDERR, STDERR, 'ipc'] });
    const connection = createMessageConnection(new IPCMessageReader(child), new IPCMessageWriter(child));
    this.#running = { child, connection };
    this.#host.withdraw(this);
    const ended = (cause: string): void => {
      if (this.#running?.child !== child) return;
      this.#stop();
      this.#host.withdraw(this);
      this.#fail(`The process that loads this site has ended (${cause}).`, 'It starts again when you save a file.');
    };
    child.on('exit', (code, signal) => ended(signal ?? `exit code ${code}`));
    child.on('error', ({ message }) => child.pid === undefined && ended(message));
    connection.onNotification(messages.DIAGNOSED, ({ files }) => this.#host.publish(this, files));
    connection.onNotification(messages.PROBLEM, ({ message }) => this.#host.warn(message));
    connection.onNotification(messages.CONFIG_RUNNING, ({ isRunning }) => this.#watchConfig(isRunning));
    connection.listen();
    const { capabilities } = this.#host;
    this.#send(() => connection.sendNotification(messages.START, { capabilities, documents: this.#host.documents() }));
  }

  #stop(): void {
    const running = this.#running;
    this.#running = undefined;
    this.#watchConfig(false);
    for (const giveUp of this.#pending) giveUp();
    running?.connection.dispose();
    // The site's process has nothing to save, and may be in a loop that lets no handler run.
    running?.child.kill('SIGKILL');
  }

  #watchConfig(isRunning: boolean): void {
    clearTimeout(this.#slowTimer);
    this.#isSlow = this.#hasNewConfig = false;
    const onSlow = (): void => {
      this.#isSlow = true;
      if (this.#hasNewConfig) return this.#restartIfStuck();
      for (const giveUp of this.#pending) giveUp();
      this.#host.warn(`The config in ${this.dir} is still running. vsite has no answers until it ends or is changed.`);
    };
    this.#slowTimer = isRunning ? setTimeout(onSlow, SLOW_CONFIG_MS) : undefined;
  }

  #fail(message: string, hint: string): void {
    const config = configPaths(this.dir).find(isFile);
    if (config === undefined) return this.#host.warn(`${this.dir}: ${message} ${hint}`);
    const diagnostic = {
      range: Range.create(0, 0, 0, 0),
      severity: DiagnosticSeverity.Error,
      code: 'config-failed' satisfies DiagnosticCode,
      source: 'vsite',
      message: `${message}\n${hint}`,
    };
    this.#host.publish(this, [{ uri: pathToFileURL(config).href, diagnostics: [diagnostic] }]);
  }

  /** A message to a process that has just ended is lost, and its exit is reported. */
  #send(send: (connection: MessageConnection) => Promise<void>): void {
    const connection = this.#running?.connection;
    if (connection) (async () => send(connection))().catch(() => undefined);
  }
}
