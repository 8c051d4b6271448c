// What a shortcode becomes: a form that vsite has, else a macro made from its template, else a macro to fill in.
import { alert, type Argument, call, dedent, fence, GENERATED, isAlertName, withoutMarks } from '../markdown/forms.js';
import type { Conversion } from '../model.js';
import { quote } from '../notes.js';
import { isPictureName, MACRO_FILE, type MacroSource, type Shortcode, type Variables } from './library.js';

/** The first of these arguments that is given, by name or position. */
export function argumentOf(
  { positional, named }: Shortcode,
  ...keys: readonly (string | number)[]
): string | undefined {
  const value = keys
    .map((key) => (typeof key === 'number' ? positional[key] : named.get(key)))
    .find((it) => it !== undefined);
  return value === undefined || value === '' ? undefined : String(value);
}

type Counterpart = (shortcode: Shortcode, conversion: Conversion) => string | undefined;

const asBlock = (body: string): string => `\n${body}\n`;

/** By the names that generators and their popular themes use. */
const COUNTERPARTS: readonly (readonly [RegExp, Counterpart])[] = [
  [/^(?:alert|admonition|callout|notice|hint|note|tip|info|warning|caution|important|danger|pageinfo)$/, box],
  [/^(?:tabs|tabgroup|tabpane)$/, ({ body }) => body && call('tabs', [], asBlock(body))],
  [/^tab$/, tab],
  [/^(?:details?|expand|collapse|spoiler)$/, details],
  [/^steps$/, ({ body }) => body && call('steps', [], asBlock(body))],
  [/^(?:figure|img|image)$/, figure],
  [/^button$/, button],
  [/^mermaid$/, ({ body }) => body && fence('mermaid', dedent(body))],
  [/^(?:katex|math)$/, math],
  [/^(?:raw_?html|html|unsafe)$/, ({ body }) => body && dedent(body).trim()],
  [/^(?:toc|table_of_contents)$/, ({ body }) => (body === undefined ? call('toc') : undefined)],
  [/^youtube$/, embed('a YouTube video', (id) => player(`https://www.youtube-nocookie.com/embed/${id}`))],
  [/^vimeo(?:_simple)?$/, embed('a Vimeo video', (id) => player(`https://player.vimeo.com/video/${id}`))],
  [/^gist$/, gist],
  [/^(?:x|tweet|twitter)(?:_simple)?$/, post((user, id) => `https://x.com/${user ?? 'i'}/status/${id}`)],
  [/^instagram(?:_simple)?$/, post((_, id) => `https://www.instagram.com/p/${id}/`)],
];

export function convertShortcode(shortcode: Shortcode, source: MacroSource, conversion: Conversion): string {
  if (conversion.isHtml) {
    const words = [shortcode.name, ...shortcode.positional, ...Array.from(shortcode.named, (pair) => pair.join('='))];
    const comment = `<!-- ${words.join(' ').replace(/-(?=-)|-$/g, '- ')} -->`;
    conversion.todo(`Write the HTML of ${source.origin} here: an HTML page cannot call a macro.`, comment);
    return comment + (shortcode.body ?? '');
  }
  const own = COUNTERPARTS.find(([names]) => names.test(shortcode.name.toLowerCase()))?.[1](shortcode, conversion);
  if (own !== undefined) return own;
  if (source.markdown !== undefined && !/\{[{%]/.test(source.markdown)) {
    conversion.changed(`A copy of the text of ${source.origin} stands here.`, source.markdown);
    return source.markdown.trim();
  }
  const { macros } = conversion.needs;
  if (macros.isTranslated(shortcode.name, source)) return macros.call(shortcode, source);
  const withPath = (value: Argument): Argument =>
    isPictureName(value) ? conversion.rewriteArgument(String(value)) : value;
  const named = new Map(Array.from(shortcode.named, ([key, value]) => [key, withPath(value)]));
  const written = macros.call({ ...shortcode, positional: shortcode.positional.map(withPath), named }, source);
  const head = /^[^(]*\(/.exec(withoutMarks(written))![0];
  conversion.todo(
    `Fill in the macro ${quote(head.replace(/[@(]/g, ''))} in ${MACRO_FILE}. It stands for ${source.origin}.`,
    head,
  );
  return written;
}

function box(shortcode: Shortcode): string | undefined {
  const { name, body = argumentOf(shortcode, 'text', 'content') } = shortcode;
  if (body === undefined) return undefined;
  const kind = argumentOf(shortcode, 'type', 'style', 'color', 'kind', 'context', 0);
  const isKind = kind !== undefined && isAlertName(kind);
  const title = argumentOf(shortcode, 'title', 'header', isKind ? 1 : 0);
  return alert(isKind ? kind : isAlertName(name) && name !== 'notice' ? name : 'note', title, body);
}

function tab(shortcode: Shortcode): string | undefined {
  const label = argumentOf(shortcode, 'name', 'title', 'header', 'label', 'tabName', shortcode.positional.length - 1);
  const language = argumentOf(shortcode, 'lang', 'codelang');
  const { body } = shortcode;
  if (label === undefined || body === undefined) return undefined;
  return call('tab', [label], asBlock(language === undefined ? body : fence(language, dedent(body))));
}

function details(shortcode: Shortcode): string | undefined {
  const summary = argumentOf(shortcode, 'summary', 'title', 0) ?? 'Details';
  const isOpen = argumentOf(shortcode, 'open', 'expanded') === 'true' || argumentOf(shortcode, 1) === 'open';
  return shortcode.body && call('details', isOpen ? [summary, true] : [summary], asBlock(shortcode.body));
}

function button(shortcode: Shortcode, conversion: Conversion): string | undefined {
  const text = shortcode.body?.trim() ?? argumentOf(shortcode, 'text', 'label', 'title');
  const url = argumentOf(shortcode, 'href', 'url', 'link', 'relref');
  return text && url && !/[\n<*`\uFDD0]/.test(text) ? call('button', [text, conversion.rewriteLink(url)]) : undefined;
}

function figure(shortcode: Shortcode, conversion: Conversion): string | undefined {
  const path = argumentOf(shortcode, 'src', 'path', 'url', 'image_path');
  if (path === undefined || shortcode.body !== undefined) return undefined;
  const caption = ['title', 'caption', 'attr'].flatMap((key) => argumentOf(shortcode, key) ?? []).join(' ');
  const alt = argumentOf(shortcode, 'alt') ?? '';
  const link = argumentOf(shortcode, 'link');
  const url = conversion.rewriteArgument(path);
  // The macro shows its caption as text, and has no link.
  if (link === undefined && !/\]\(|[*`<]/.test(caption))
    return call('figure', caption === '' ? [url, alt] : [url, alt, caption]);
  const picture = `![${alt.replace(/[[\]]/g, '\\$&')}](<${GENERATED}${url}>)`;
  const parts = ['<figure>', link === undefined ? picture : `[${picture}](<${link}>)`];
  return [...parts, ...(caption === '' ? [] : ['<figcaption>', caption, '</figcaption>']), '</figure>'].join('\n\n');
}

function math({ body, positional, named }: Shortcode, conversion: Conversion): string | undefined {
  conversion.hasMath = true;
  // Alone, it only loaded the script that typeset the page's formulas.
  if (body === undefined) return '';
  const tex = body.trim();
  if (tex.includes('$')) return tex;
  return body.includes('\n') || positional.includes('display') || (named.get('block') ?? false) !== false
    ? `$$\n${tex}\n$$`
    : `$${tex}$`;
}

function player(url: string): string {
  return `<iframe src="${url}" title="Video" loading="lazy" allowfullscreen style="width: 100%; aspect-ratio: 16 / 9; border: 0"></iframe>`;
}

function embed(origin: string, html: (id: string) => string): Counterpart {
  return (shortcode, { needs }) => {
    const id = argumentOf(shortcode, 'id', 0)?.replace(/^https?:.*[/=]/, '');
    const translate = (variables: Variables): string => html(`$!{${variables('id')}}`);
    const name = shortcode.name.replace('_simple', '');
    return id && needs.macros.call({ name, positional: [], named: new Map([['id', id]]) }, { origin, translate });
  };
}

function gist(shortcode: Shortcode): string | undefined {
  const words = shortcode.positional.map(String);
  // Jekyll writes `user/id` or the id alone, and Hugo `user id`. Either may name a file last.
  const idAt = words.findIndex((word) => /(?:^|\/)[\da-f]{5,}$/.test(word));
  const url =
    argumentOf(shortcode, 'url') ??
    (idAt === -1 ? undefined : `https://gist.github.com/${words.slice(0, idAt + 1).join('/')}`);
  const file = argumentOf(shortcode, 'file', idAt + 1);
  return (
    url &&
    `<script src="${encodeURI(url)}.js${file === undefined ? '' : `?file=${encodeURIComponent(file)}`}"></script>`
  );
}

/** The old generator fetched such a post while it built the site. */
function post(urlOf: (user: string | undefined, id: string) => string): Counterpart {
  return (shortcode, conversion) => {
    const id = argumentOf(shortcode, 'id', 0);
    if (id === undefined) return undefined;
    const url = encodeURI(/^https?:/.test(id) ? id : urlOf(argumentOf(shortcode, 'user'), id));
    conversion.changed('An embedded post of a social network became a link to it.', url);
    return `<${url}>`;
  };
}
