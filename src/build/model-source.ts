import type { Config } from '../config/config.js';
import { ignore, type Report } from '../diagnostics/diagnostic.js';
import { copiedRoutes } from '../render/copied-files.js';
import { keysReadBy } from '../render/read-keys.js';
import type { SiteInputs } from '../render/render-context.js';
import { createRenderer, type MakeView } from '../render/renderer.js';
import { buildModel, type Content } from '../site/build-model.js';
import { warnOfForeignKeys } from '../site/foreign-keys.js';
import type { Entry, SiteModel } from '../site/model.js';
import { withScheduledAsDrafts } from '../site/schedule.js';
import { lazy, memoize } from '../util/lazy.js';
import type { DataPages } from './data-pages.js';
import type { EntrySettings } from './entry.js';
import type { GitDates } from './git-dates.js';

/** What is known before there is a model. */
type Inputs = Omit<SiteInputs, 'model' | 'copied' | 'pictures'>;

/** Makes the model from what `content/` holds and what the config adds to it. Each addition loads only where it is used. */
export class ModelSource {
  readonly #options: { readonly incremental: boolean };
  #dataPages: DataPages | undefined;
  #gitDates: GitDates | undefined;

  constructor(options: { incremental: boolean }) {
    this.#options = options;
  }

  /** `runsPages` is false after an error in the data, from which errors in `pages()` would only follow. */
  async load(
    read: Content,
    inputs: Inputs,
    settings: EntrySettings,
    { runsPages }: { runsPages: boolean },
    report: Report,
  ): Promise<SiteModel> {
    const { config, theme } = inputs;
    const content = config.gitDates
      ? { ...read, entries: await this.#withGitDates(read.entries, config, report) }
      : read;
    const made = config.pages && runsPages ? await this.#runPages(content, inputs, settings, report) : [];
    const model = modelOf({ ...content, entries: [...content.entries, ...made] }, settings, report);
    const inSchemas = await judgeBySchemas(model, config, report);
    warnOfForeignKeys(model, config, keysReadBy({ config, theme, model }, inSchemas), report);
    return model;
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
      const model = modelOf(content, settings, ignore);
      return { ...inputs, model, copied: copiedRoutes({ ...inputs, model }, ignore), pictures: undefined };
    });
    const site = memoize((makeView?: MakeView) => createRenderer(ofContent(), makeView).ctx);
    return this.#dataPages.read(content.entries, { data: inputs.data, site }, settings, report);
  }
}

function modelOf({ entries, files }: Content, settings: EntrySettings, report: Report): SiteModel {
  const { config } = settings;
  return buildModel(
    { entries: config.future ? entries : withScheduledAsDrafts(entries), files },
    config,
    settings,
    report,
  );
}

/** Gives the front matter keys that the schemas name. */
async function judgeBySchemas(model: SiteModel, config: Config, report: Report): Promise<string[]> {
  if (Object.keys(config.schemas).length === 0) return [];
  const { checkSchemas, keysInSchemas } = await import('./schemas.js');
  await checkSchemas(model, config, report);
  return keysInSchemas(config);
}
