import { DateError } from '../base/dates/date-error.js';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import type { Config } from '../config/config.js';
import { Body } from '../content/markdown/body.js';
import type { PageHtml } from '../content/markdown/convert.js';
import { type Document, EMPTY_DOCUMENT } from '../content/markdown/document.js';
import { reportForeignSyntax } from '../content/markdown/foreign-syntax.js';
import { compileHtml, type MarkdownProcessor } from '../content/markdown/processor.js';
import { parseAsHtml } from '../content/markdown/syntax-tree.js';
import { pageFromValues, type PageOptions, type PageSource, withDefaults } from '../content/page-source.js';
import { parseDate } from '../content/parse-date.js';
import type { SiteDate } from '../content/site-date.js';
import { reportUnreadDraft } from '../content/unread-draft.js';
import { NO_LAYOUT } from '../render/layouts.js';
import { type ContentName, lastSegment, splitDatePrefix } from '../site/content-name.js';
import type { Entry } from '../site/model.js';
import type { SectionDefaults } from './defaults.js';

/** What decides how a page is read. */
export interface EntrySettings {
  readonly config: Config;
  readonly markdown: MarkdownProcessor;
  readonly defaults: SectionDefaults;
  readonly drafts: boolean;
}

/** Makes the entry for one page. A page that cannot be read is reported, and gives an entry that holds the failure. */
export async function makeEntry(
  name: ContentName,
  path: string,
  read: (options: PageOptions) => PageSource,
  settings: EntrySettings,
  report: Report,
  ready?: PageHtml,
): Promise<Entry> {
  const { timeZone, taxonomies } = settings.config;
  const options = { timeZone, taxonomies, language: name.language };
  let written: PageSource | undefined;
  let source: PageSource | undefined;
  let date: SiteDate | undefined;
  try {
    source = written = read(options);
    if (!name.makesFile) reportUnreadDraft(source, report);
    date = source.fields.date ?? dateInName(name, path, options);
    for (const defaults of settings.defaults.of(name)) source = withDefaults(source, defaults, options);
    date ??= source.fields.date;
    // With the spread first, V8 would give every entry a shape of its own, and read all of them slowly.
    const document = isNeverShown(name, written, settings)
      ? EMPTY_DOCUMENT
      : await compileBody(name, source, settings, report, ready);
    return { source, written, date, document, ...name };
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    report(thrown.diagnostic);
    source ??= pageFromValues({}, '', path, options, report);
    return { source, written: written ?? source, date, document: EMPTY_DOCUMENT, failure: thrown.diagnostic, ...name };
  }
}

/** Whether the file alone shows that its body is not needed. Other causes are known only once all files are read. */
function isNeverShown({ isSetAside }: ContentName, { meta }: PageSource, { drafts }: EntrySettings): boolean {
  return isSetAside || (meta.draft === true && !drafts);
}

function compileBody(
  { format }: ContentName,
  { source, bodyOffset, fields }: PageSource,
  { markdown }: EntrySettings,
  report: Report,
  ready: PageHtml | undefined,
): Document | Promise<Document> {
  // The layout prints the title, so a heading that serves as the title leaves the body.
  const takeTitle = fields.layout !== NO_LAYOUT && (fields.title ?? true);
  if (format === 'markdown') return markdown.compile(source, bodyOffset, { takeTitle, ready }, report);
  if (format === 'html') reportForeignSyntax(Body.of(source, bodyOffset, parseAsHtml), report, { isHtml: true });
  const document = compileHtml(source, bodyOffset, takeTitle);
  // A template's body is known only once it runs. Its source tells no more than roughly how long it is.
  return format === 'html' ? document : { ...EMPTY_DOCUMENT, html: document.html, textStart: document.textStart };
}

function dateInName({ key, makesFile }: ContentName, path: string, options: PageOptions): SiteDate | undefined {
  const { date } = splitDatePrefix(lastSegment(key));
  try {
    return date === undefined || makesFile ? undefined : parseDate(date, options);
  } catch (thrown) {
    if (!(thrown instanceof DateError)) throw thrown;
    throw new Fault('invalid-date', `The date in this file's name is wrong. ${thrown.message}`, {
      at: path,
      hint: thrown.hint,
    });
  }
}
