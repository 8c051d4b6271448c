import type { Config } from '../config/config.js';
import { faultFor } from '../config/modules/errors.js';
import type { DataPage } from '../config/user-config.js';
import { pageFromValues } from '../content/page-source.js';
import type { Report } from '../diagnostics/diagnostic.js';
import { attempt, Fault } from '../diagnostics/fault.js';
import { type ContentName, parseContentName } from '../site/content-name.js';
import type { Entry } from '../site/model.js';
import { type EntrySettings, makeEntry } from './entry.js';

const EXAMPLE = "Such as: pages: ({ data }) => [{ path: 'shop/jug', title: 'Jug', body: 'Holds **two** pints.' }]";

/** Runs the config's `pages`. Each result is read as if it were a Markdown file at its `path` in `content/`. */
export async function readDataPages(
  data: Record<string, unknown>,
  settings: EntrySettings,
  report: Report,
): Promise<Entry[]> {
  const { config } = settings;
  const entries: Entry[] = [];
  for (const [index, page] of (await runPages(config, data)).entries()) {
    const name = attempt(report, () => nameOf(page, index, config));
    if (!name) continue;
    const { path, body, ...values } = page as DataPage;
    if (/\.html$/i.test(path)) values.permalink ??= path;
    const at = config.file.placeOf('pages');
    const label = `${typeof at === 'string' ? at : at.source.path} (page ${index + 1} of pages(), "${path}")`;
    entries.push(
      await makeEntry(
        name,
        label,
        (options) => pageFromValues(values, String(body ?? ''), label, options, report),
        settings,
        report,
      ),
    );
  }
  return entries;
}

async function runPages({ pages, file }: Config, data: Record<string, unknown>): Promise<readonly unknown[]> {
  if (!pages) return [];
  let result: unknown;
  try {
    result = await pages({ data });
  } catch (thrown) {
    throw faultFor(thrown, 'pages() failed', file.placeOf('pages'));
  }
  if (Array.isArray(result)) return result;
  throw new Fault('invalid-config', 'pages() must return a list of pages.', {
    at: file.placeOf('pages'),
    hint: EXAMPLE,
  });
}

function nameOf(page: unknown, index: number, { file, languages }: Config): ContentName {
  const refuse = (cause: string): never => {
    throw new Fault('invalid-config', `Page ${index + 1} of pages() ${cause}.`, {
      at: file.placeOf('pages'),
      hint: EXAMPLE,
    });
  };
  const { path } = (page ?? {}) as Partial<DataPage>;
  if (typeof path !== 'string') return refuse('has no "path"');
  const segments = path.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
  if (segments.includes('..')) refuse(`has the path "${path}", which leaves the site with ".."`);
  return parseContentName(`${segments.join('/').replace(/\.(md|html)$/i, '') || 'index'}.md`, languages)!;
}
