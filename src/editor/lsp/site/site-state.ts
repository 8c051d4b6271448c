import { join } from 'node:path';
import type { DiagnosticCode } from '../../../base/diagnostics/codes.js';
import { type Diagnostic, ignore, type Report } from '../../../base/diagnostics/diagnostic.js';
import { DiagnosticList, Recorded } from '../../../base/diagnostics/diagnostic-list.js';
import type { SourceText } from '../../../base/diagnostics/source-text.js';
import { SiteLoader } from '../../../build/site-loader.js';
import { type Config, resolveConfig } from '../../../config/config.js';
import { UnsavedFiles } from '../../../content/unsaved-files.js';
import { Analysis } from './analysis.js';

/** These codes are faults under any config. */
const SYNTAX_CODES: readonly DiagnosticCode[] = [
  'template-syntax',
  'markdown-syntax',
  'invalid-front-matter',
  'invalid-data',
];

/** Loads a site again and again, and keeps what it needs to answer while the config or the choice of theme is broken. */
export class SiteState {
  /** The latest. Until the site has loaded once, it is made with the default config. */
  analysis: Analysis | undefined;
  readonly #dir: string;
  readonly #loader: SiteLoader;
  /** The last valid one. */
  #config: Config | undefined;
  #configDiagnostics: Diagnostic[] = [];
  #hasLoaded = false;
  #standIn: { loader: SiteLoader; config: Config } | undefined;

  constructor(dir: string) {
    this.#dir = dir;
    // What an author edits is often a draft.
    this.#loader = new SiteLoader({ dir, drafts: true, incremental: true });
  }

  get inputs(): string[] {
    // Installing a package changes package.json, and may fix a config or a theme that needs it.
    const others = [...(this.#standIn?.loader.inputs ?? []), join(this.#dir, 'package.json')];
    // The loader leaves out the built-in templates, which an editor can still open.
    const layers = this.analysis?.ctx.theme.layers.map(({ dir }) => dir) ?? [];
    return [...new Set([...this.#loader.inputs, ...others, ...layers])];
  }

  get outDir(): string | undefined {
    return this.#config?.outDir;
  }

  /** Only a saved config is run, since half-typed code may do anything. */
  async loadConfig(): Promise<void> {
    const { value, diagnostics } = new Recorded((report) => this.#loader.loadConfig(report));
    this.#config = (await value) ?? this.#config;
    this.#configDiagnostics = diagnostics;
  }

  hasMissedChanges(isCancelled: () => boolean): Promise<boolean> {
    return this.#loader.hasMissedChanges(isCancelled);
  }

  /**
   * `changed` has the paths that have changed on disk, unless any may have. `loaded` is undefined where the site could not
   * be loaded, and then `found` says why.
   */
  async load(
    buffers: readonly SourceText[],
    changed: readonly string[] | undefined,
  ): Promise<{ loaded: Analysis | undefined; found: DiagnosticList }> {
    const unsaved = new UnsavedFiles(buffers);
    const found = new DiagnosticList();
    found.levels = this.#loader.warningLevels;
    this.#configDiagnostics.forEach(found.report);
    const site = this.#config && (await this.#loader.loadWith(this.#config, unsaved, found.report, { changed }));
    if (site) {
      [this.#hasLoaded, this.#standIn] = [true, undefined];
      return { loaded: (this.analysis = new Analysis(site, found.report)), found };
    }
    if (!this.#hasLoaded) await this.#loadStandIn(unsaved, found.report);
    return { loaded: undefined, found };
  }

  async #loadStandIn(unsaved: UnsavedFiles, report: Report): Promise<void> {
    const dir = this.#config?.root ?? this.#dir;
    this.#standIn ??= {
      loader: new SiteLoader({ dir, drafts: true, incremental: true }),
      config: resolveConfig({ dialect: this.#config?.dialect }, { dir, placeOf: () => dir }, {}),
    };
    const reportSyntax: Report = (diagnostic) => (SYNTAX_CODES.includes(diagnostic.code) ? report : ignore)(diagnostic);
    const site = await this.#standIn.loader.loadWith(this.#standIn.config, unsaved, reportSyntax);
    this.analysis = site && new Analysis(site, reportSyntax);
  }
}
