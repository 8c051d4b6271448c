// Decides which language servers run: one for each site that has had a file open, and none without trust.
import { isWithin, siteOf, sitesFor, vsiteOf } from './sites.js';

export interface Server {
  start(): Promise<void>;
  stop(): Promise<void>;
}

export type Problem =
  | { readonly kind: 'untrusted' | 'not-installed'; readonly site: string }
  | { readonly kind: 'failed'; readonly site: string; readonly cause: unknown };

/** What this needs of the editor. */
export interface Editor {
  isTrusted(): boolean;
  workspaceFolders(): string[];
  /** The templates and Markdown files. */
  openFiles(): string[];
  /** `serves` says which files the server should hear of. */
  createServer(site: string, script: string, serves: (file: string) => boolean): Server;
  show(problem: Problem): void;
}

export class Servers {
  readonly #editor: Editor;
  /** By site. One that failed stays, so that it is not started again until the user asks. */
  readonly #servers = new Map<string, Server>();
  readonly #shown = new Set<string>();

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Call it after anything that may change which servers should run. */
  async update(): Promise<void> {
    const folders = this.#editor.workspaceFolders();
    const gone = [...this.#servers.keys()].filter((site) => !folders.some((folder) => isWithin(folder, site)));
    const sites = new Set(this.#editor.openFiles().flatMap((file) => sitesFor(file, folders)));
    await Promise.all([...gone.map((site) => this.#stop(site)), ...[...sites].map((site) => this.#start(site))]);
  }

  async restart(): Promise<void> {
    await this.stopAll();
    this.#shown.clear();
    await this.update();
  }

  async stopAll(): Promise<void> {
    await Promise.all([...this.#servers.keys()].map((site) => this.#stop(site)));
  }

  async #start(site: string): Promise<void> {
    if (this.#servers.has(site)) return;
    if (!this.#editor.isTrusted()) return this.#showOnce({ kind: 'untrusted', site });
    const script = vsiteOf(site);
    if (script === undefined) return this.#showOnce({ kind: 'not-installed', site });
    const server = this.#editor.createServer(site, script, (file) => this.#serves(site, file));
    this.#servers.set(site, server);
    try {
      await server.start();
    } catch (cause) {
      if (this.#servers.get(site) === server) this.#showOnce({ kind: 'failed', site, cause });
    }
  }

  async #stop(site: string): Promise<void> {
    const server = this.#servers.get(site);
    this.#servers.delete(site);
    // A server that never started refuses to stop, and has nothing to clean up.
    await server?.stop().catch(() => {});
  }

  /** A file in no site may be in a theme or a content folder beside one. Only the server knows that. */
  #serves(site: string, file: string): boolean {
    return (siteOf(file, this.#editor.workspaceFolders()) ?? site) === site;
  }

  #showOnce(problem: Problem): void {
    const key = problem.kind === 'untrusted' ? problem.kind : `${problem.kind} ${problem.site}`;
    if (this.#shown.has(key)) return;
    this.#shown.add(key);
    this.#editor.show(problem);
  }
}
