// Since Zola 0.23 a page is a Tera 2 template, and calls components where it called shortcodes.
import type { ShortcodeTag } from '../../macros/nested.js';
import type { Argument } from '../../markdown/forms.js';
import { spanOfMatch } from '../../markdown/parsed.js';
import type { SourceFolder } from '../../source/source-folder.js';

export const STRING = String.raw`"[^"]*"|'[^']*'|\x60[^\x60]*\x60`;
const NAME = String.raw`[A-Za-z_][\w.]*`;
const BRACED = String.raw`\{(?:${STRING}|\{[^{}]*\}|[^{}"'\x60])*\}`;
const ARGUMENTS = String.raw`(?:\s+(?:\w+(?:\s*=\s*(?:${STRING}|${BRACED}))?|${BRACED}))*`;
const RAW = String.raw`\{%-?\s*raw\s*-?%\}(?<raw>[^]*?)\{%-?\s*endraw\s*-?%\}`;
const TAG = new RegExp(
  String.raw`${RAW}|\{[{%]-?\s*<(?:/(?<closed>${NAME})|(?<name>${NAME})(?<args>${ARGUMENTS}))\s*(?<alone>/)?>\s*-?[}%]\}`,
  'g',
);
const ARGUMENT = new RegExp(String.raw`(\w+)\s*=\s*(${STRING}|${BRACED})`, 'g');
const ONLY_STRING = new RegExp(`^(?:${STRING})$`);
/** A component sees only its arguments, so a page hands these on. A macro of vsite's needs none of them. */
const CONTEXT = /^(?:page|section|config|lang)$/;
const DEFINITION = new RegExp(
  String.raw`\{%-?\s*component\s+(${NAME})\s*\(((?:${STRING}|[^)"'\x60])*)\)[^%]*%\}([^]*?)\{%-?\s*endcomponent\b`,
  'g',
);
const DEFAULT = new RegExp(String.raw`(\w+)\s*(?::\s*\w+\s*)?=\s*(${STRING}|true\b|-?\d+\b)`, 'g');

export interface Component {
  readonly template: string;
  /** The default arguments that print something. */
  readonly defaults: ReadonlyMap<string, Argument>;
}

/** A string, a number or a truth value. Any other expression stays as it is written. */
export function literalOf(written: string): Argument {
  if (ONLY_STRING.test(written)) return written.slice(1, -1);
  return /^(?:true|false)$/.test(written) ? written === 'true' : /^-?\d+$/.test(written) ? Number(written) : written;
}

/** Any template may define components. Of two with one name, that of the earlier folder counts. */
export function readComponents(source: SourceFolder, folders: readonly string[]): Map<string, Component> {
  const names = folders.toReversed().flatMap((folder) => source.list(folder).map((name) => `${folder}/${name}`));
  const texts = names.filter((name) => /\.(?:html|md|tera)$/.test(name)).map((name) => source.text(name) ?? '');
  return new Map(
    texts
      .flatMap((text) => [...text.matchAll(DEFINITION)])
      .map(([, name, parameters, template]) => {
        const defaults = Array.from(parameters!.matchAll(DEFAULT), ([, key, it]) => [key!, literalOf(it!)] as const);
        return [name!, { template: template!, defaults: new Map(defaults.filter(([, value]) => value !== '')) }];
      }),
  );
}

export function callsComponent(text: string): boolean {
  return [...text.replace(/^ *(`{3,}|~{3,})[^]*?^ *\1|`[^`\n]*`/gm, '').matchAll(TAG)].length > 0;
}

export function findComponentTags(text: string): ShortcodeTag[] {
  return Array.from(text.matchAll(TAG), (match): ShortcodeTag => {
    const { raw, closed, name, args = '', alone } = match.groups!;
    const span = spanOfMatch(match);
    if (raw !== undefined) return withoutTagLines(text, span.start, span.end, raw);
    if (name === undefined) return { ...span, kind: 'closing', name: closed };
    const named = Array.from(args.matchAll(ARGUMENT), ([, key, value]): [string, Argument] => [
      key!,
      literalOf(value!.replace(/^\{\s*([^]*?)\s*\}$/, '$1')),
    ]).filter(([key, value]) => !(CONTEXT.test(key) && CONTEXT.test(String(value))));
    return { ...span, kind: alone ? 'single' : 'opening', shortcode: { name, positional: [], named: new Map(named) } };
  });
}

/** `raw` and `endraw` on lines of their own would each leave an empty line, which shows in code. */
function withoutTagLines(text: string, start: number, end: number, raw: string): ShortcodeTag {
  const isAlone = (start === 0 || text[start - 1] === '\n') && /^\n[^]*\n$/.test(raw) && /^\n?$/.test(text.charAt(end));
  return { start, end, kind: 'escaped', text: isAlone ? raw.slice(1, -1) : raw };
}
