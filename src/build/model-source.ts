import { ignore, type Report } from '../base/diagnostics/diagnostic.js';
import { Recorded } from '../base/diagnostics/diagnostic-list.js';
import { lazy, memoize } from '../base/lazy.js';
import type { Config } from '../config/config.js';
import { restrictionsOf } from '../content/restrictions.js';
import { copiedFiles } from '../render/copied-files.js';
import type { SiteInputs } from '../render/render-context.js';
import { createRenderer, type MakeView } from '../render/renderer.js';
import { ownCodeOf } from '../render/withheld-files.js';
import { buildModel, type Content } from '../site/build-model.js';
import { warnOfForeignKeys } from '../site/foreign-keys.js';
import type { Entry, SiteModel } from '../site/model.js';
import { indexOf } from '../site/page-index.js';
import { updateModel } from '../site/update-model.js';
import { isLeftOut, withVisibility } from '../site/visibility.js';
import { cascadesOf, withCascades } from './cascades.js';
import type { ReadContent } from './content-source.js';
import type { DataPages } from './data-pages.js';
import type { EntrySettings } from './entry.js';
import type { GitDates } from './git-dates.js';

/** What is known before there is a model. */
type Inputs = Omit<SiteInputs, 'model' | 'copied' | 'withheld' | 'pictures'>;

interface KeptModel {
  readonly content: Content;
  readonly model: Recorded<SiteModel>;
  /** The files whose text has changed since the load before, if that had this model too. */
  readonly edited: ReadonlySet<string>;
}

/** Makes the model from what `content/` holds and what the config adds to it. Each addition loads only where it is used. */
export class ModelSource {
  readonly #options: { readonly incremental: boolean };
  #dataPages: DataPages | undefined;
  #gitDates: GitDates | undefined;
  #kept: KeptModel | undefined;

  constructor(options: { incremental: boolean }) {
    this.#options = options;
  }

  /**
   * `runsPages` is false after an error in the data, from which errors in `pages()` would only follow.
   * Where the edits since the last load allow it, the result is the last model, with the new entries.
   */
  async load(
    read: ReadContent,
    inputs: Inputs,
    settings: EntrySettings,
    { runsPages }: { runsPages: boolean },
    report: Report,
  ): Promise<{ model: SiteModel; edited: KeptModel['edited'] }> {
    const { config } = inputs;
    const dated = config.gitDates ? await this.#withGitDates(read.entries, config, report) : read.entries;
    const ofFiles = decided(dated, read.files, settings, report);
    const leftOut = new Set(
      ofFiles.entries.flatMap((entry) => (isLeftOut(entry, settings) ? entry.source.source.path : [])),
    );
    for (const diagnostic of read.diagnostics) if (!leftOut.has(diagnostic.file ?? '')) report(diagnostic);
    const made = config.pages && runsPages ? await this.#runPages(ofFiles, inputs, settings, report) : [];
    const all = made.length === 0 ? ofFiles : decided(dated.concat(made), read.files, settings, report);

    const earlier = this.#kept;
    this.#kept = undefined;
    this.#kept = (earlier && updated(earlier, all, config)) ?? built(all, settings);
    const { edited } = this.#kept;
    const model = this.#kept.model.replay(report);
    if (Object.keys(config.schemas).length > 0)
      await (await import('./schemas.js')).checkSchemas(model, config, report);
    warnOfForeignKeys(
      model,
      memoize((key: string) => isKeyRead(key, model, inputs)),
      report,
    );
    return { model, edited };
  }

  async #withGitDates(entries: readonly Entry[], config: Config, report: Report): Promise<readonly Entry[]> {
    const { GitDates } = await import('./git-dates.js');
    this.#gitDates ??= new GitDates(this.#options);
    return this.#gitDates.apply(entries, config, report);
  }

  async #runPages(content: Content, inputs: Inputs, settings: EntrySettings, report: Report): Promise<Entry[]> {
    const { DataPages } = await import('./data-pages.js');
    this.#dataPages ??= new DataPages(this.#options);
    // The faults of this first model are found again in the whole site's.
    const ofContent = lazy((): SiteInputs => {
      const model = built(content, settings).model.value;
      return { ...inputs, model, ...copiedFiles({ ...inputs, model }, ignore), pictures: undefined };
    });
    const site = memoize((makeView?: MakeView) => createRenderer(ofContent(), makeView).ctx);
    return this.#dataPages.read(content.entries, { data: inputs.data, site }, settings, report);
  }
}

/** Applies what one file says of others, and then decides what is published. */
function decided(read: readonly Entry[], files: Content['files'], settings: EntrySettings, report: Report): Content {
  const cascades = cascadesOf(read, settings.config, report);
  const ofFolders = [...settings.defaults.all, ...cascades.filter(({ isTarget }) => !isTarget)]
    .map((defaults) => ({ ...defaults, restrictions: restrictionsOf(defaults.meta) }))
    .filter(({ restrictions }) => restrictions.length > 0);
  return { ...withVisibility(withCascades(read, cascades, settings), ofFolders, settings.config), files };
}

function built(content: Content, settings: EntrySettings): KeptModel {
  const model = new Recorded((report) => buildModel(content, settings.config, settings, report));
  return { content, model, edited: new Set() };
}

/** The same array of `files` means that the config and the listing of the content are the same too. */
function updated(kept: KeptModel, content: Content, config: Config): KeptModel | undefined {
  const before = kept.content.entries;
  if (kept.content.files !== content.files || before.length !== content.entries.length) return undefined;
  const edits = new Map<Entry, Entry>();
  for (let index = 0; index < before.length; index++)
    if (before[index] !== content.entries[index]) edits.set(before[index]!, content.entries[index]!);
  const edited = new Set(
    Array.from(edits).flatMap(([old, { source }]) => (old.source.source === source.source ? [] : source.source.path)),
  );
  if (kept.model.quotesAny(edited) || !updateModel(kept.model.value, edits, config)) return undefined;
  return { ...kept, content, edited };
}

/** Whether the site's own templates or its config name a key. `$page.url` is the address, so that key is read through `meta`. */
function isKeyRead(key: string, model: SiteModel, inputs: Inputs): boolean {
  const pattern = key === 'url' ? /meta\W{1,7}(?:get\W+)?url\b/ : new RegExp(`(?:[.'"]|[{,]\\s*)${key}\\b`);
  const ofPages = indexOf(model).all.flatMap(({ entry }) => (entry?.format === 'vtl' ? entry.source.source.text : []));
  return [...ownCodeOf(inputs), ...ofPages].some((text) => pattern.test(text));
}
