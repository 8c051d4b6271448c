// Writes a page's front matter. Keys that do not change keep their text, their order and their comments.
import { isDeepStrictEqual } from 'node:util';
import { stringify as toToml } from 'smol-toml';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { DiagnosticList } from '../../base/diagnostics/diagnostic-list.js';
import { attempt } from '../../base/diagnostics/fault.js';
import { SourceText } from '../../base/diagnostics/source-text.js';
import type { FrontMatterBlock } from '../../content/front-matter-block.js';
import { type PageOptions, parsePage } from '../../content/page-source.js';
import type { ImportedPage } from '../model.js';
import { type Notes, quote } from '../notes.js';
import { toYaml } from '../source/formats.js';
import { splitEntries, tryParse } from '../source/page-file.js';
import { isTable, type Table } from '../source/values.js';

function faultIn(text: string, options: PageOptions): Diagnostic | undefined {
  const found = new DiagnosticList();
  attempt(found.report, () => parsePage(new SourceText('page.md', text), options, found.report));
  return found.all.find(({ severity, code }) => severity === 'error' || code === 'invalid-field');
}

/** Why vsite would refuse this value of a key. */
export function faultOfKey(key: string, value: unknown, options: PageOptions): Diagnostic | undefined {
  return faultIn(asYaml({ [key]: value }), options);
}

/** The text before the body. vsite is sure to read it without an error. */
export function frontMatterOf(page: ImportedPage, options: PageOptions, notes: Notes): string {
  const { block } = page.file;
  const edited = block && edit(block, page.file.data, page.data);
  const fault = edited === undefined ? undefined : faultIn(edited, options);
  if (edited !== undefined && fault === undefined) return edited;
  if (fault?.code === 'duplicate-key')
    notes.changed(page, 'A key of the front matter was given twice. The last value was kept.');

  const entries = new Map<string, [string, unknown]>();
  for (const [key, value] of Object.entries(page.data)) {
    const own = faultOfKey(key, value, options);
    const name = own ? `old_${key}` : key;
    if (own) notes.todo(page, `${own.message} The key is now named ${quote(name)}.`, name);
    entries.set(name.toLowerCase(), [name, value]);
  }
  const renamed = Object.fromEntries(entries.values());
  const second = block && edit(block, page.file.data, renamed);
  return second !== undefined && faultIn(second, options) === undefined ? second : asYaml(renamed);
}

function asYaml(data: Table): string {
  return Object.keys(data).length === 0
    ? ''
    : `---\n${Object.entries(data)
        .map(([key, value]) => yamlEntry(key, value))
        .join('')}---\n`;
}

function yamlEntry(key: string, value: unknown): string {
  const isShortList = Array.isArray(value) && !value.some(isTable) && value.join().length < 70;
  return toYaml({ [key]: value }, isShortList ? 1 : -1);
}

/** Undefined where the result would not read as the wanted values. */
function edit(
  { source, offset, text, bodyOffset, language }: FrontMatterBlock,
  old: Table,
  wanted: Table,
): string | undefined {
  const whole = source.text.slice(0, bodyOffset).replace(/(?<!\n)$/, '\n');
  if (isDeepStrictEqual(old, wanted)) return whole;
  if (language === 'json' || Object.keys(wanted).length === 0) return undefined;
  const entryOf = (key: string): string =>
    language === 'yaml'
      ? yamlEntry(key, wanted[key])
      : toToml({ [key]: wanted[key] })
          .replace(/\n*$/, '\n')
          .replace(/\[ (.*) \]$/m, '[$1]');

  const entries = splitEntries(text, language);
  const firstTable = language === 'toml' ? entries.findIndex((entry) => /^\s*\[/.test(entry)) : -1;
  const [top, tables] = firstTable === -1 ? [entries, []] : [entries.slice(0, firstTable), entries.slice(firstTable)];
  const kept = top.map((entry) => {
    const [key] = Object.keys(tryParse(entry, language) ?? {});
    if (key === undefined || isDeepStrictEqual(old[key], wanted[key])) return entry;
    return Object.hasOwn(wanted, key) ? entryOf(key) : '';
  });
  const added = Object.keys(wanted)
    .filter((key) => !Object.hasOwn(old, key))
    .map(entryOf);
  const edited = kept.join('').replace(/(?<=\n|^)(\n*)$/, (blank) => added.join('') + blank) + tables.join('');
  if (!isDeepStrictEqual(tryParse(edited, language), wanted)) return undefined;
  return whole.slice(0, offset) + edited + whole.slice(offset + text.length);
}
