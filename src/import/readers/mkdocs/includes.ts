// What MkDocs' extensions and plugins put into a page before Markdown is read: other files, and variables.
import { posix } from 'node:path';
import { convertShortcode } from '../../macros/shortcodes.js';
import { dedent, prefixFurtherLines } from '../../markdown/forms.js';
import { Parsed, spanOfMatch } from '../../markdown/parsed.js';
import type { Conversion } from '../../model.js';
import { quote } from '../../notes.js';
import { folderOfName } from '../../source/addresses.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, textOf, textsOf } from '../../source/values.js';
import { DEEPEST_INCLUDE } from '../common.js';
import type { MkDocsConfig } from './config.js';

const SNIPPET = /^([ \t>]*)(;*)-+8<-+(?:[ \t]+["'](.+)["']|[ \t]*\n([^]*?)\n[ \t]*-+8<-+)[ \t]*$/gm;
const SECTION_MARK = /-+8<-+\s+\[\s*(start|end)\s*:\s*([\w-]+)\s*\]/;
const INCLUDE_TAG = /^([ \t]*)(?:\{%-?\s*include(?:-markdown)?\s+["']([^"']+)["']([^]*?)%\}|\{!>?\s*([^!\s]+)\s*!\})/gm;

export class Includes {
  readonly #source: SourceFolder;
  readonly #config: MkDocsConfig;
  readonly #conversion: Conversion;

  constructor(source: SourceFolder, config: MkDocsConfig, conversion: Conversion) {
    this.#source = source;
    this.#config = config;
    this.#conversion = conversion;
  }

  expand(body: string): string {
    const { extensions, plugins } = this.#config;
    const hasTags =
      ['include-markdown', 'macros'].some((name) => plugins.has(name)) ||
      ['markdown_include.include', 'mdx_include'].some((name) => extensions.has(name));
    const text = hasTags ? this.#expandTags(body) : body;
    const snippets = extensions.get('pymdownx.snippets');
    if (snippets === undefined) return text;
    // The appended files hold abbreviations and link targets, of which a page needs only those that it uses.
    const appended = textsOf(snippets.auto_append).flatMap(
      (name) => this.#find(name, this.#snippetFolders())?.split('\n') ?? [],
    );
    const used = appended.filter((line) =>
      text.toLowerCase().includes(/\[([^\]]+)\] ?:/.exec(line)?.[1]!.toLowerCase() ?? '\0'),
    );
    return this.#expandSnippets(text, 0) + (used.length === 0 ? '' : `\n${used.join('\n')}\n`);
  }

  #snippetFolders(): string[] {
    const written = textsOf(this.#config.extensions.get('pymdownx.snippets')?.base_path ?? '.');
    return written.map((folder) =>
      folder
        .replace(/^!relative$/, folderOfName(this.#conversion.page.file.source))
        .replace('$config_dir', '.')
        .replace('$docs_dir', this.#config.root),
    );
  }

  #find(name: string, folders: readonly string[]): string | undefined {
    const file = this.#source.find(...folders.map((folder) => posix.join(folder, name)));
    return file && this.#source.text(file)?.replace(/\n$/, '');
  }

  #noteResult(name: string, text: string | undefined, written: string): string {
    if (text === undefined)
      this.#conversion.todo(`${quote(name)} was to be included here, but is no file of the repository.`, written);
    else this.#conversion.changed(`${quote(name)} is no longer included: a copy of it stands here.`, text);
    return text ?? written.trim();
  }

  #expandSnippets(text: string, depth: number): string {
    const expanded = text.replace(
      SNIPPET,
      (written, indent: string, escape: string, single?: string, many?: string) => {
        if (escape !== '') return written.replace(';', '');
        const names = (single ?? many ?? '')
          .split('\n')
          .map((line) => line.trim())
          .filter((line) => line !== '' && !line.startsWith(';'));
        const parts = names.map((name) => {
          const [path = '', ...range] = name.split(':');
          const whole = depth < DEEPEST_INCLUDE ? this.#find(path, this.#snippetFolders()) : undefined;
          return this.#noteResult(
            name,
            whole && this.#expandSnippets(partOf(whole, range.join(':')), depth + 1),
            `--8<-- "${name}"`,
          );
        });
        return indent + prefixFurtherLines(parts.join('\n'), indent);
      },
    );
    return expanded.replace(new RegExp(`^(?!.*;-+8<).*${SECTION_MARK.source}.*\\n?`, 'gm'), '');
  }

  #expandTags(text: string): string {
    const { root, extensions, plugins } = this.#config;
    const base =
      extensions.get('markdown_include.include')?.base_path ??
      extensions.get('mdx_include')?.base_path ??
      plugins.get('macros')?.include_dir;
    const folders = [folderOfName(this.#conversion.page.file.source), ...textsOf(base), root, '.'];
    return text.replace(
      INCLUDE_TAG,
      (written, indent: string, tagged: string | undefined, options = '', bare?: string) => {
        const name = tagged ?? bare!;
        const [start, end] = ['start', 'end'].map(
          (key) => new RegExp(`\\b${key}=(["'])(.*?)\\1`).exec(options as string)?.[2],
        );
        const whole = this.#find(name, folders);
        const rest = start === undefined ? whole : whole?.split(start).slice(1).join(start);
        return (
          indent +
          prefixFurtherLines(this.#noteResult(name, end === undefined ? rest : rest?.split(end)[0], written), indent)
        );
      },
    );
  }
}

/** Ranges of lines such as `4:6,9:`, or the name of a marked section. */
function partOf(text: string, range: string): string {
  const lines = text.split('\n');
  if (range === '') return text;
  if (/^[\d:,-]+$/.test(range)) {
    const slices = range
      .split(',')
      .map((pair) => pair.split(':').map((bound) => (bound === '' ? undefined : Number(bound))));
    return slices.flatMap(([from = 1, to]) => lines.slice(from > 0 ? from - 1 : from, to)).join('\n');
  }
  const indexOf = (side: string): number =>
    lines.findIndex((line) => SECTION_MARK.exec(line)?.slice(1).join() === `${side},${range}`);
  return dedent(lines.slice(indexOf('start') + 1, indexOf('end') === -1 ? undefined : indexOf('end')).join('\n'));
}

/** The Jinja of the plugin `macros`. Values of `extra` become params, and functions become macros to fill in. */
export function convertJinja(body: string, { values }: MkDocsConfig, conversion: Conversion): string {
  const parsed = new Parsed(body);
  const edits = [
    ...body.matchAll(/\{%-?\s*raw\s*-?%\}([^]*?)\{%-?\s*endraw\s*-?%\}|\{\{-?\s*(.*?)\s*-?\}\}|\{%[^]*?%\}/g),
  ].flatMap((match) => {
    const [written, raw, expression = ''] = match;
    const span = spanOfMatch(match);
    const literal = raw ?? /^(["'])(.*)\1$/.exec(expression)?.[2];
    if (literal !== undefined) return { ...span, text: literal };
    const path = expression.replace(/^(?:config\.)?extra\./, '').split('.');
    const value =
      dig(values.extra, ...path) ??
      dig({ config: values, page: { meta: conversion.page.file.data }, ...conversion.page.file.data }, ...path);
    const isInCode = parsed.isCode(span.start);
    if (textOf(value) !== undefined)
      return {
        ...span,
        text:
          (isInCode || dig(values.extra, ...path) === undefined ? undefined : conversion.param(path, value)) ??
          String(value),
      };
    const [, name, args] = /^(\w+)\((.*)\)$/.exec(expression) ?? [];
    if (name !== undefined && !isInCode) {
      const positional = Array.from(
        args!.matchAll(/"([^"]*)"|'([^']*)'|([^\s,"']+)(?=\s*(?:,|$))/g),
        ([, double, single, bare]) => double ?? single ?? bare!,
      );
      return {
        ...span,
        text: convertShortcode(
          { name, positional, named: new Map() },
          { origin: `the Python macro "${name}"` },
          conversion,
        ),
      };
    }
    if (!isInCode) conversion.todo(`The Jinja in ${quote(written)} was not run. Put in what it printed.`, written);
    return [];
  });
  return parsed.edit(edits).text;
}
