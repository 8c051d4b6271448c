export type LineRange = readonly [first: number, last: number];

/** What a fence's info string says, in the spellings of Hugo, Zola, MkDocs, Docusaurus and VitePress. */
export interface FenceOptions {
  readonly language: string | undefined;
  readonly title: string | undefined;
  /** As written. `parseLineRanges` reads it. */
  readonly markedLines: string | undefined;
  /** The number of the first line, if the lines are numbered. */
  readonly firstLine: number | undefined;
}

/** A first word that is not the key of an option. */
const LANGUAGE = /^(?:\{\s*\.?|\.)?(?!\d+[-,}\s]|(?:linenos|showLineNumbers)\b)([\w#+-]+)(?![\w#+-]*=)/;
/** An unquoted list of lines may hold spaces and commas: `hl_lines=1 3-4`. */
const VALUE = String.raw`"((?:[^"\\]|\\.)*)"|'([^']*)'|(\[[^\]]*\]|\d[\d-]*(?:[ ,]\d[\d-]*)*(?![^\s,}])|[^\s,}]*)`;
const OPTION = new RegExp(String.raw`\{(\s*\d[\d\s,-]*)\}|([A-Za-z][\w-]*)(?:=(?:${VALUE}))?`, 'g');

/** Undefined where the info string has none of the options. */
export function parseFenceOptions(info: string): FenceOptions | undefined {
  const language = LANGUAGE.exec(info)?.[1];
  const options = new Map(optionsIn(info).map(([key, value]) => [key.toLowerCase(), value]));
  const numbering = ['linenos', 'linenums', 'showlinenumbers'].find((key) => options.has(key));
  const isNumbered = numbering !== undefined && options.get(numbering) !== 'false';
  const start = parseInt(options.get('linenostart') ?? options.get(numbering ?? '') ?? '', 10);
  const firstLine = !isNumbered ? undefined : start >= 0 ? start : 1;
  const [title, markedLines] = [options.get('title') || undefined, options.get('hl_lines') || undefined];
  return (title ?? markedLines ?? firstLine) === undefined ? undefined : { language, title, markedLines, firstLine };
}

/** Every option, known or not, as it is written. One with no value is true. */
export function fenceOptionsOf(info: string): Readonly<Record<string, string | true>> {
  return Object.freeze(Object.fromEntries(optionsIn(info).map(([key, value]) => [key, value ?? true] as const)));
}

function optionsIn(info: string): [key: string, value: string | undefined][] {
  return Array.from(info.replace(LANGUAGE, '').matchAll(OPTION), ([, lines, key, double, single, bare]) => [
    key ?? 'hl_lines',
    lines ?? double?.replace(/\\(["\\])/g, '$1') ?? single ?? bare,
  ]);
}

/** Reads `1,3-4`, `1 3-4` or `[1,"3-4"]`. Undefined where it is no such list. */
export function parseLineRanges(text: string): LineRange[] | undefined {
  const ranges: LineRange[] = [];
  for (const item of text
    .replace(/\s+/g, ' ')
    .replace(/ ?- ?/g, '-')
    .match(/[^\s,"'[\]]+/g) ?? []) {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
    if (!(Number(first) >= 1 && Number(last) >= Number(first))) return undefined;
    ranges.push([Number(first), Number(last)]);
  }
  return ranges;
}
