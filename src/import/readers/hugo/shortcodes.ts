import { posix } from 'node:path';
import { escapeHtml } from '../../../base/html/escape.js';
import type { Shortcode, Variables } from '../../macros/library.js';
import { convertNested, type ShortcodeTag } from '../../macros/nested.js';
import { argumentOf, convertShortcode } from '../../macros/shortcodes.js';
import { type ArgumentOf, BODY, translateTemplate } from '../../macros/translate.js';
import { type Argument, dedent, fence, trimLines } from '../../markdown/forms.js';
import { spanOfMatch } from '../../markdown/parsed.js';
import type { Conversion, ImportedPage } from '../../model.js';
import { quote } from '../../notes.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, lowerKeys, type Table, textOf, textsOf } from '../../source/values.js';
import { startsUrl } from '../common.js';

export interface ShortcodeSite {
  readonly source: SourceFolder;
  /** The config of the page's language. */
  readonly config: Table;
  /** The page that `ref` names, and its URL from the host's root. */
  readonly findPage: (path: string) => { page?: ImportedPage; url: string } | undefined;
}

const TAG = /\{\{([<%])(?:\/\*([^]*?)\*\/|((?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^"`])*?))([>%])\}\}/g;
const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|`([^`]*)`|(\S+))/g;

function findTags(text: string): ShortcodeTag[] {
  return [...text.matchAll(TAG)].flatMap((match): ShortcodeTag[] => {
    const [, opening, escaped, inner, closing] = match;
    const span = spanOfMatch(match);
    if (inner === undefined) return [{ ...span, kind: 'escaped', text: `{{${opening}${escaped}${closing}}}` }];
    const [, slash, name, rest = '', selfClosing] = /^\s*(\/?)\s*([\w./-]*[\w])([^]*?)(\/?)\s*$/.exec(inner) ?? [];
    if (name === undefined) return [];
    if (slash) return [{ ...span, kind: 'closing', name }];
    const positional: Argument[] = [];
    const named = new Map<string, Argument>();
    for (const [, key, double, raw, bare = ''] of rest.matchAll(ARGUMENT)) {
      const value =
        double?.replaceAll('\\"', '"') ?? raw ?? (bare === 'true' || bare === 'false' ? bare === 'true' : bare);
      if (key === undefined) positional.push(value);
      else named.set(key, value);
    }
    return [{ ...span, kind: selfClosing ? 'single' : 'opening', shortcode: { name, positional, named } }];
  });
}

const hugoArgument: ArgumentOf = (expression) => {
  if (/^\$?\.Inner(?:Deindent)?$|^(?:markdownify|\$?\.Page\.RenderString) \.Inner$/.test(expression)) return BODY;
  const [, name, position] = /^(?:\$?\.Get|index \.Params) +(?:"([\w-]+)"|(\d))$/.exec(expression) ?? [];
  return name ?? (position === undefined ? undefined : Number(position));
};

export function convertShortcodes(body: string, site: ShortcodeSite, conversion: Conversion): string {
  if (!/\{\{[<%]/.test(body)) return body;
  const convert = (
    shortcode: Shortcode,
    { isInCode, before }: { isInCode: boolean; before: string },
  ): string | undefined => {
    const { name } = shortcode;
    if (name === 'ref' || name === 'relref')
      return ref(shortcode, !isInCode && startsUrl(before, before.length), site, conversion);
    if (name === 'param') return param(shortcode, isInCode, site, conversion);
    if (isInCode) return undefined;
    if (name === 'highlight') return highlight(shortcode, conversion);
    if (name === 'comment') return `<!--${shortcode.body?.replaceAll('--', '- -') ?? ''}-->`;
    const origin = `the Hugo shortcode "${name}"`;
    // The body of an inline shortcode is a Go template, and not text to show.
    if (name.endsWith('.inline')) return convertShortcode({ ...shortcode, body: undefined }, { origin }, conversion);
    const translate = (variables: Variables): string | undefined => {
      const template = templateOf(`${name}.html`, site);
      return template && translateTemplate(template, hugoArgument, variables);
    };
    return convertShortcode(shortcode, { origin, translate, markdown: templateOf(`${name}.md`, site) }, conversion);
  };
  return convertNested(
    body,
    { findTags, convert, holdsCode: (name) => /^(?:highlight|mermaid|katex|comment)$|\.inline$/.test(name) },
    conversion,
  );
}

function templateOf(name: string, { source, config }: ShortcodeSite): string | undefined {
  const roots = ['.', ...textsOf(config.theme).map((theme) => posix.join(textOf(config.themesdir) ?? 'themes', theme))];
  const file = source.find(
    ...roots.flatMap((root) => ['shortcodes', '_shortcodes'].map((folder) => `${root}/layouts/${folder}/${name}`)),
  );
  return file && source.text(file);
}

function ref(shortcode: Shortcode, isUrl: boolean, { findPage }: ShortcodeSite, conversion: Conversion): string {
  const written = argumentOf(shortcode, 'path', 0) ?? '';
  const cut = written.search(/#|$/);
  if (cut === 0) return written;
  const found = findPage(written.slice(0, cut));
  if (found) return (isUrl && found.page ? conversion.linkTo(found.page) : found.url) + written.slice(cut);
  conversion.todo(`The reference ${quote(written)} names no page.`, written);
  return written;
}

function param(shortcode: Shortcode, isInCode: boolean, { config }: ShortcodeSite, conversion: Conversion): string {
  const path = (argumentOf(shortcode, 0) ?? '').toLowerCase().split('.');
  const { data, inherited } = conversion.page;
  const front = lowerKeys({ ...inherited, ...data });
  const own = dig(front, ...path) ?? dig(front.params, ...path);
  const value = own ?? dig(config.params, ...path);
  const reference = isInCode
    ? undefined
    : own === undefined
      ? conversion.param(path, value)
      : conversion.value(['page', ...path], dig(data, ...path));
  return reference ?? String(value ?? '');
}

function highlight(shortcode: Shortcode, conversion: Conversion): string {
  const [language = '', options = ''] = [argumentOf(shortcode, 0), argumentOf(shortcode, 1)];
  const code = dedent(shortcode.body ?? '');
  if (conversion.isHtml)
    return `<pre><code class="language-${escapeHtml(language)}">${escapeHtml(trimLines(code))}</code></pre>`;
  if (/hl_inline=true/i.test(options)) return `<code>${escapeHtml(code)}</code>`;
  const known = options.split(/\s*,\s*/).filter((option) => /^(?:linenos|linenostart|hl_lines)=/i.test(option));
  return fence([language, ...known.map((option) => option.replace(/=(.* .*)/, '="$1"'))].join(' '), code);
}
