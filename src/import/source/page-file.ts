import { ignore } from '../../base/diagnostics/diagnostic.js';
import { attempt, Fault } from '../../base/diagnostics/fault.js';
import { SourceText } from '../../base/diagnostics/source-text.js';
import { findFrontMatter, type FrontMatterBlock } from '../../content/front-matter-block.js';
import type { PageFile } from '../model.js';
import { parseFormat } from './formats.js';
import type { SourceFolder } from './source-folder.js';
import { isTable, type Table, tableOf } from './values.js';

export const NO_FILE: PageFile = { source: '', hasFrontMatter: false, data: {}, body: '' };

/** Undefined where the file is not text. `formats` are the kinds of front matter that the old generator knows. */
export function readPageFile(source: SourceFolder, name: string, formats: readonly string[]): PageFile | undefined {
  const text = source.text(name);
  return text === undefined ? undefined : parsePageFile(source, name, text, formats);
}

export function parsePageFile(source: SourceFolder, name: string, text: string, formats: readonly string[]): PageFile {
  const withoutFrontMatter = { ...NO_FILE, source: name, body: text };
  const block = attempt(ignore, () => findFrontMatter(new SourceText('page.md', text), ignore));
  if (block === undefined || !formats.includes(block.language)) return withoutFrontMatter;
  const found = { source: name, hasFrontMatter: true, body: text.slice(block.bodyOffset) };
  try {
    const data = parseFormat(block, block.language);
    // Two horizontal rules may stand around a paragraph.
    return data == null || isTable(data) ? { ...found, block, data: tableOf(data) } : withoutFrontMatter;
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    const { line, message: cause } = thrown.diagnostic;
    const message = `The front matter has a fault on line ${line} (${cause.replace(/\.$/, '')}), so it was read key by key. Check the result.`;
    source.notes.todo(name, message);
    return { ...found, data: salvage(block) };
  }
}

/** The text of each top-level YAML key, or of each line of TOML with the lines that continue it. */
export function splitEntries(text: string, language: string): string[] {
  if (language === 'yaml') return text.split(/^(?=[^\s-]|-\S)/m);
  const entries: string[] = [];
  let open = '';
  for (const line of text.split(/^/m)) {
    open += line;
    if (tryParse(open, language) === undefined && /=\s*(?:[[{]|"""|''')/.test(open)) continue;
    entries.push(open);
    open = '';
  }
  return open === '' ? entries : [...entries, open];
}

export function tryParse(text: string, language: string): Table | undefined {
  return attempt(ignore, () => tableOf(parseFormat(text, language)));
}

/** An entry that cannot be read by itself, such as a title with a colon, is taken as text. */
function salvage({ text, language }: FrontMatterBlock): Table {
  const [top = '', ...tables] = language === 'toml' ? text.split(/^(?=\[)/m) : [text];
  const entries = [...splitEntries(top, language), ...tables].flatMap((entry): [string, unknown][] => {
    const parsed = tryParse(entry, language);
    if (parsed !== undefined && Object.keys(parsed).length > 0) return Object.entries(parsed);
    const [, key, value = ''] = /^\s*"?([\w-]+)"?\s*[:=]\s*([^]*?)\s*$/.exec(entry) ?? [];
    return key === undefined ? [] : [[key, value.replace(/^(["'])([^]*)\1$/, '$2')]];
  });
  return Object.fromEntries(entries);
}
