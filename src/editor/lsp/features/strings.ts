// What a string among a call's arguments names, such as a template, an asset or a page.
import type { Place, SourceText } from '../../../base/diagnostics/source-text.js';
import { percentDecode } from '../../../base/percent-decode.js';
import { textsOf } from '../../../check/templates/values/known-texts.js';
import { ASSETS_PATH } from '../../../render/file-route.js';
import type { Target } from '../../../render/links.js';
import type { Page } from '../../../site/model.js';
import { parameterAt } from '../../../vtl/host.js';
import { argumentIndexAt, isArgumentOf, type Token } from '../syntax/tokens.js';
import { macroCalledBy, parameterIndexAt } from './macros.js';
import { overloadsOf, ownerAt } from './members.js';
import type { SiteFile } from './site-file.js';

/** A `link` starts from the page that it is on, and a `sitePath` from the top of the site. */
export type StringKind = 'template' | 'asset' | 'page' | 'sitePath' | 'link' | 'phrase' | 'key' | 'itemKey';

/** By the declared type of the parameter, else by its name. */
const KINDS: Readonly<Partial<Record<string, StringKind>>> = {
  AssetName: 'asset',
  PageName: 'page',
  SitePath: 'sitePath',
  Key: 'itemKey',
  K: 'key',
  path: 'link',
  phrase: 'phrase',
};

export function kindOfString(token: Token, file: SiteFile): StringKind | undefined {
  const list = token.within;
  if (token.kind !== 'string' || !list) return undefined;
  if (isArgumentOf(token, 'parse', 'include')) return 'template';
  const { callee } = list;
  if (callee.kind === 'variable') return 'key';
  if (callee.kind === 'tag') {
    const macro = macroCalledBy(callee, file);
    return /(?:^p|P)ath$/.test(macro?.parameters[parameterIndexAt(macro, list, token.start)] ?? '')
      ? 'link'
      : undefined;
  }
  return overloadsOf(ownerAt(file, callee)!, callee.name)
    .flatMap((member) => parameterAt(member, argumentIndexAt(list, token.start)) ?? [])
    .map(({ type, name }) => KINDS[type.name] ?? KINDS[name])
    .find(Boolean);
}

/** Every text that a string may be. One that holds a reference may be several. */
export function textsOfString(token: Token, file: SiteFile): readonly string[] {
  if (!token.name.includes('$') || file.source.text[token.start - 1] !== '"') return [token.name];
  return textsOf(file.scopeAt(token.start).evaluate(`"${token.name}"`)) ?? [];
}

/** The file that `#parse` reads for a name. */
export function templateNamed(name: string, { ctx, source }: SiteFile): SourceText | undefined {
  try {
    return ctx.theme.runtime.loader.readRelative?.(name, source) ?? ctx.theme.files.read(name);
  } catch {
    // The diagnostics say why.
    return undefined;
  }
}

/** The files that a string names. */
export function filesNamedBy(token: Token, file: SiteFile): (Place | string)[] {
  const kind = kindOfString(token, file);
  const { theme, links } = file.ctx;
  return (kind ? textsOfString(token, file) : []).flatMap((name) => {
    if (kind === 'template') return templateNamed(name, file)?.path ?? [];
    if (kind === 'page') return fileOfPage(links.findPage(name, file.language)) ?? [];
    if (kind === 'link' || kind === 'sitePath') return placeOfLink(name, file, kind === 'link') ?? [];
    if (kind === 'phrase') return translationsOf(name, file);
    if (kind !== 'asset') return [];
    const ofTheme = theme.assets.flat().findLast((asset) => asset.name.normalize() === name.normalize());
    return links.resolve(ASSETS_PATH + name, file.language).file?.source ?? ofTheme?.path ?? [];
  });
}

/** Where the layers translate a phrase into the site's languages, the highest layer first. */
function translationsOf(phrase: string, { ctx: { config, theme }, buffers }: SiteFile): Place[] {
  const tags = config.languages.flatMap(({ code }) => [code.toLowerCase(), code.toLowerCase().split('-')[0]]);
  const files = theme.files.listByLayer('i18n').flat().reverse();
  return files.flatMap(({ name, path }) => {
    const source = tags.includes(name.toLowerCase().replace(/\.\w+$/, '')) ? buffers.read(path) : undefined;
    const keys = source?.text.matchAll(/(["'])((?:(?!\1).)+)\1(?=\s*[:=])|^()([^\s"'{][^:=\n]*?)(?= *[:=])/gm) ?? [];
    const found = [...keys].find((key) => (key[2] ?? key[4]) === phrase);
    return found ? source!.at(found.index + (found[1]?.length ?? 0), phrase.length) : [];
  });
}

export function targetOfLink(url: string, { ctx, language, page }: SiteFile, isRelative = true): Target {
  const target = ctx.links.resolve(url, language, isRelative ? page : undefined);
  return url.startsWith('#') ? { ...target, page } : target;
}

/** The file that a link leads to, at the line of its anchor. */
export function placeOfLink(url: string, file: SiteFile, isRelative = true): Place | string | undefined {
  const { page, file: copied } = targetOfLink(url, file, isRelative);
  const id = percentDecode(url.split('#')[1] ?? '');
  return (id && page && placeOfAnchor(page, id, file)) || (fileOfPage(page) ?? copied?.source);
}

export function fileOfPage(page: Page | undefined): string | undefined {
  return page?.entry && !page.entry.made ? page.entry.source.source.path : undefined;
}

/** Compiled HTML has no positions, so a heading is found by its letters, and among equal ones by its order. */
function placeOfAnchor({ entry }: Page, id: string, file: SiteFile): Place | undefined {
  if (!entry || entry.made) return undefined;
  const { source, bodyOffset } = entry.source;
  const lettersOf = (text: string): string => text.replace(/\]\([^)]*\)|<[^>]*>|[^\p{L}\p{N}]/gu, '');
  const written = [`{#${id}}`, `{#${id} `, `id="${id}"`, `name="${id}"`].map((form) =>
    source.text.indexOf(form, bodyOffset),
  );
  const { headings } = entry.document;
  const heading = headings.find((other) => other.id === id);
  const lines = [...source.text.matchAll(/^[ \t>]*#{1,6}[ \t].*|^.+(?=\n(?:=+|-+)[ \t]*$)|<h[1-6]\b.*/gm)].filter(
    ({ 0: line, index }) =>
      heading &&
      index >= bodyOffset &&
      lettersOf(line) === lettersOf(heading.text) &&
      !file.other(source).isCode(index + line.length),
  );
  const offset =
    written.find((index) => index >= 0) ??
    lines[headings.filter(({ text }) => text === heading?.text).indexOf(heading!)]?.index;
  return offset === undefined ? undefined : source.at(offset, 0);
}
