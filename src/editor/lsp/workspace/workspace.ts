import { dirname } from 'node:path';
import {
  type ClientCapabilities,
  type Connection,
  type Diagnostic,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
} from 'vscode-languageserver/node';
import { isWithin, realPathOf } from '../../../base/paths.js';
import { type FileDiagnostics, type OpenDocument, OWNS } from '../messages.js';
import { pathOfUri } from '../paths.js';
import { hasConfig, sitesAbove, sitesWithin } from './find-sites.js';
import { type SiteHost, SiteProcess } from './site-process.js';

/** A template of no site above it may be in a theme that sites beside it share. Each that is tried costs a process. */
const MAX_SITES_TRIED = 4;

/** The editor's folders and open documents, and the sites that they belong to. */
export class Workspace implements SiteHost {
  readonly command: SiteHost['command'];
  readonly capabilities: ClientCapabilities;
  readonly #connection: Connection;
  /** VS Code's trust covers a folder and what is in it, so its client turns this off. */
  readonly #runsSitesAbove: boolean;
  #folders: string[] = [];
  /** Stays true when the last folder is removed. */
  #hasFolders = false;
  #isClosed = false;
  readonly #documents = new Map<string, OpenDocument>();
  /** By the real path of their folder. */
  readonly #sites = new Map<string, SiteProcess>();
  /** By URI. Sites that share a theme each have their own for its files. */
  readonly #published = new Map<string, Map<SiteProcess, Diagnostic[]>>();

  constructor(
    connection: Connection,
    command: SiteHost['command'],
    { capabilities, initializationOptions }: InitializeParams,
  ) {
    this.#connection = connection;
    this.command = command;
    this.capabilities = capabilities ?? {};
    this.#runsSitesAbove = initializationOptions?.sitesAbove !== false;
  }

  documents(): OpenDocument[] {
    return [...this.#documents.values()];
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    this.#folders = [...this.#folders.filter((folder) => !removed.includes(folder)), ...added];
    this.#hasFolders ||= added.length > 0;
    for (const [key, site] of this.#sites) {
      if (this.#isTrusted(site.dir)) continue;
      site.close();
      this.withdraw(site);
      this.#sites.delete(key);
    }
    for (const folder of added) {
      // Of several sites, each starts when one of its files is opened.
      const [only, other] = sitesWithin(folder);
      if (only !== undefined && other === undefined)
        this.#siteAt(sitesAbove(only).find((dir) => this.#isTrusted(dir))!);
    }
    for (const { uri } of this.#documents.values()) this.#startSiteOf(uri);
  }

  edited(document: OpenDocument): void {
    const isNew = !this.#documents.has(document.uri);
    this.#documents.set(document.uri, document);
    for (const site of this.#sites.values()) site.edited(document);
    if (isNew) this.#startSiteOf(document.uri);
  }

  closed(uri: string): void {
    this.#documents.delete(uri);
    for (const site of this.#sites.values()) site.closed(uri);
  }

  diskChanged(): void {
    for (const site of this.#sites.values()) site.diskChanged();
    // A config or a content/ folder may have come.
    for (const { uri } of this.#documents.values()) this.#startSiteOf(uri);
  }

  /** The answer of the first site that the file belongs to. */
  async request(method: string, params: { textDocument: { uri: string } }): Promise<unknown> {
    for (const site of this.#candidates(params.textDocument.uri)) {
      const answer = await site.request(method, params);
      if (answer) return answer.result;
    }
    return null;
  }

  publish(site: SiteProcess, files: readonly FileDiagnostics[]): void {
    for (const { uri, version, diagnostics } of files) {
      const bySite = (this.#published.get(uri) ?? new Map<SiteProcess, Diagnostic[]>()).set(site, diagnostics);
      if (diagnostics.length === 0) bySite.delete(site);
      this.#published.set(uri, bySite);
      const distinct = new Map(
        [...bySite.values()].flat().map((one) => [JSON.stringify([one.range, one.message]), one]),
      );
      void this.#connection.sendDiagnostics({ uri, version, diagnostics: [...distinct.values()] });
    }
  }

  withdraw(site: SiteProcess): void {
    for (const [uri, bySite] of this.#published) if (bySite.has(site)) this.publish(site, [{ uri, diagnostics: [] }]);
  }

  warn(message: string): void {
    void this.#connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }

  close(): void {
    for (const site of this.#sites.values()) site.close();
    this.#sites.clear();
    this.#isClosed = true;
  }

  /** Only a site can tell whether a file is its own, so this asks as a request does. */
  #startSiteOf(uri: string): void {
    this.request(OWNS, { textDocument: { uri } }).catch(() => undefined);
  }

  /** Starts each site only when the ones before it have declined. */
  *#candidates(uri: string): Generator<SiteProcess> {
    const path = pathOfUri(uri);
    if (path === undefined) return;
    const above = [...new Set([path, realPathOf(path)])].flatMap((form) => sitesAbove(dirname(form)));
    const trusted = above.filter((dir) => this.#isTrusted(dir));
    const tried = new Set<SiteProcess>();
    const steps = [
      () => trusted.filter(hasConfig),
      () => [...this.#sites.keys()],
      // A config may name a `root` beside its own folder.
      () => (above.length > 0 || path.endsWith('.vm') ? this.#sitesWithConfig().slice(0, MAX_SITES_TRIED) : []),
      () => trusted,
    ];
    for (const step of steps) {
      for (const dir of step()) {
        if (this.#isClosed) return;
        const site = this.#siteAt(dir);
        if (!tried.has(site)) yield site;
        tried.add(site);
      }
    }
  }

  #sitesWithConfig(): string[] {
    return this.#folders.flatMap(sitesWithin).filter(hasConfig);
  }

  /** A config is code. With folders open, none is run but those in them and above them. */
  #isTrusted(dir: string): boolean {
    const isRelated = (a: string, b: string): boolean => isWithin(b, a) || (this.#runsSitesAbove && isWithin(a, b));
    const isOf = (folder: string): boolean => isRelated(dir, folder) || isRelated(realPathOf(dir), realPathOf(folder));
    return !this.#hasFolders || this.#folders.some(isOf);
  }

  #siteAt(dir: string): SiteProcess {
    const key = realPathOf(dir);
    if (!this.#sites.has(key)) this.#sites.set(key, new SiteProcess(dir, this));
    return this.#sites.get(key)!;
  }
}
