import type { Report } from '../base/diagnostics/diagnostic.js';
import { attempt, Fault, reportFault } from '../base/diagnostics/fault.js';
import type { Config, PageMaker } from '../config/config.js';
import { faultFor } from '../config/modules/errors.js';
import type { DataPage } from '../config/user-config.js';
import { withWordsAsBooleans } from '../content/copies.js';
import { pageFromValues, type PageOptions, type PageSource } from '../content/page-source.js';
import { type ContentName, parseContentName } from '../site/content-name.js';
import type { Entry } from '../site/model.js';
import { type EntrySettings, makeEntry } from './entry.js';
import { PagesInput, type PagesSources } from './pages-input.js';

const EXAMPLE = "Such as: pages: ({ data }) => [{ path: 'shop/jug', title: 'Jug', body: 'Holds **two** pints.' }]";

interface Run {
  readonly input: PagesInput;
  readonly results: readonly unknown[];
}

/** Runs the `pages` of the config and the themes. Each result is read as if it were a Markdown file at its `path`. */
export class DataPages {
  readonly #options: { readonly incremental: boolean };
  /** A new config has new makers, so its functions run again. */
  readonly #runs = new WeakMap<PageMaker, Run>();

  constructor(options: { incremental: boolean }) {
    this.#options = options;
  }

  /** `content` holds the entries of `content/`. */
  async read(
    content: readonly Entry[],
    sources: PagesSources,
    settings: EntrySettings,
    report: Report,
  ): Promise<Entry[]> {
    const idOf = ({ language, key }: Entry): string => `${language}:${key}`;
    let entries: Entry[] = [];
    for (const maker of settings.config.pages?.toReversed() ?? []) {
      try {
        const made = await entriesOf(await this.#run(maker, sources), maker, settings, report);
        const taken = new Set(maker.isOfTheme ? [...content, ...entries].map(idOf) : []);
        entries = [...made.filter((entry) => !taken.has(idOf(entry))), ...entries];
      } catch (thrown) {
        reportFault(thrown, report);
      }
    }
    return entries;
  }

  async #run(maker: PageMaker, sources: PagesSources): Promise<Run> {
    const last = this.#runs.get(maker);
    if (last?.input.holdsFor(sources)) return last;
    const input = new PagesInput(sources, this.#options);
    const results: unknown = await input.run(maker.run).catch((thrown: unknown) => {
      throw faultFor(thrown, 'pages() failed', maker.at);
    });
    if (!Array.isArray(results))
      throw new Fault('invalid-config', 'pages() must return a list of pages.', { at: maker.at, hint: EXAMPLE });
    this.#runs.set(maker, { input, results });
    return { input, results };
  }
}

async function entriesOf(
  { input, results }: Run,
  { at }: PageMaker,
  settings: EntrySettings,
  report: Report,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  const made = { mayHoldPages: input.hasGivenPages };
  for (const [index, page] of results.entries()) {
    const name = attempt(report, () => nameOf(page, index, at, settings.config));
    if (!name) continue;
    const { path, body, ...values } = page as DataPage;
    if (/\.html$/i.test(path)) values.permalink ??= path;
    const label = `${typeof at === 'string' ? at : at.source.path} (page ${index + 1} of pages(), "${path}")`;
    const read = (options: PageOptions): PageSource =>
      pageFromValues(withWordsAsBooleans(values) as typeof values, String(body ?? ''), label, options, report);
    entries.push({ made, ...(await makeEntry(name, label, read, settings, report)) });
  }
  return entries;
}

function nameOf(page: unknown, index: number, at: PageMaker['at'], { languages }: Config): ContentName {
  const refuse = (cause: string): never => {
    throw new Fault('invalid-config', `Page ${index + 1} of pages() ${cause}.`, {
      at,
      hint: EXAMPLE,
    });
  };
  const { path } = (page ?? {}) as Partial<DataPage>;
  if (typeof path !== 'string') return refuse('has no "path"');
  const segments = path.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
  if (segments.includes('..')) refuse(`has the path "${path}", which leaves the site with ".."`);
  return parseContentName(`${segments.join('/').replace(/\.(md|html)$/i, '') || 'index'}.md`, languages)!;
}
