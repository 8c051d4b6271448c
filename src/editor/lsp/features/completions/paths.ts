// Completes what strings and links name: templates, assets, pages, files, anchors, phrases and keys.
import { posix } from 'node:path';
import { CompletionItemKind } from 'vscode-languageserver/node';
import { ignore } from '../../../../base/diagnostics/diagnostic.js';
import { memoize } from '../../../../base/lazy.js';
import type { Span } from '../../../../base/spans.js';
import { scanRoute } from '../../../../check/links/scan-site.js';
import { parentKey } from '../../../../site/content-name.js';
import { isExternal } from '../../../../site/paths.js';
import { SUPER } from '../../../../theme/theme-loader.js';
import type { Token } from '../../syntax/tokens.js';
import { ownerAt } from '../members.js';
import type { SiteFile } from '../site-file.js';
import { kindOfString, targetOfLink, templateNamed } from '../strings.js';
import type { Choice, Choices } from './choices.js';
import { keys } from './names.js';

const { File, Reference, Text } = CompletionItemKind;
const BEFORE_PICTURE = /!\[[^\]]*\]\(<?$|<img\b[^>]*$/;
const PICTURE = /\.(?:avif|gif|jpe?g|png|svg|webp)$/i;

export function inString(token: Token, offset: number, file: SiteFile): Choices | undefined {
  const { ctx, analysis } = file;
  const list = token.within!;
  // The quote that seems to close it may belong to the HTML after it.
  const rest = file.textOf({ start: offset, end: token.end });
  const isClosed =
    /^["']\s*[),\]\s]/.test(file.textOf({ start: token.end, end: token.end + 2 })) && !/[\n()<>]/.test(rest);
  const span = { start: token.start, end: isClosed ? token.end : offset + /^[\w./-]*/.exec(rest)![0].length };
  const typed = file.textOf({ start: token.start, end: offset });
  if (typed.includes('\n')) return undefined;
  const named = (names: Iterable<string>, kind: CompletionItemKind): Choices => ({
    ...span,
    choices: Array.from(new Set(names), (label) => ({ label, kind })),
  });

  switch (kindOfString(token, file)) {
    case 'template':
      return named(templateNames(typed, list.callee.name === 'parse', file), File);
    case 'asset':
      return named(ctx.assets.names.toReversed(), File);
    case 'phrase':
      return named(
        [...ctx.theme.phrases.values()].flatMap((phrases) => [...phrases.keys()].reverse()),
        Text,
      );
    case 'key':
      return { ...span, choices: keys(ownerAt(file, list)!) };
    case 'itemKey': {
      const items = file.scopeAt(token.start).evaluate(file.textOf(list.items[0]!));
      return { ...span, choices: keys(analysis.templates.values.properties.itemsOf(items)) };
    }
    case 'page':
      return { ...span, choices: typed.startsWith('/') ? addresses(file, false) : contentFiles('', file, false) };
    case 'sitePath':
      return links(span, offset, file, false);
    case 'link':
      return picturesFirst(links(span, offset, file, true), /^(?:image|figure)$/.test(list.callee.name));
    default:
      return undefined;
  }
}

export function inUrl(url: Span, offset: number, file: SiteFile): Choices | undefined {
  const before = file.textOf({ start: Math.max(0, url.start - 300), end: url.start });
  const found = picturesFirst(links(url, offset, file, true), BEFORE_PICTURE.test(before));
  if (!found || /[<"']/.test(file.source.text.charAt(url.start - 1))) return found;
  // Markdown ends a bare URL at a space or a bracket.
  const encoded = (choice: Choice): Choice => {
    const text = choice.label.replace(/[ ()%]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
    return text === choice.label ? choice : { ...choice, text, filterText: text };
  };
  return { ...found, choices: found.choices.map(encoded) };
}

function picturesFirst(found: Choices | undefined, wantsPicture: boolean): Choices | undefined {
  const rankOf = ({ label }: Choice): number => Number(!PICTURE.test(label));
  return found && wantsPicture ? { ...found, choices: found.choices.toSorted((a, b) => rankOf(a) - rankOf(b)) } : found;
}

function templateNames(typed: string, isParsed: boolean, file: SiteFile): string[] {
  const own = file.analysis.nameInLayer(file.source.path);
  const isLibrary = (name: string): boolean => /^macros\/|^VM_global_library/.test(name);
  const rankOf = (name: string): number => {
    // #include does not render a template.
    if (!isParsed) return name.endsWith('.vm') ? 2 : Number(/^(?:i18n\/|[^/]+$)/.test(name));
    return name.startsWith('partials/') ? 0 : isLibrary(name) ? 2 : 1;
  };
  const names = [...new Set(file.ctx.theme.files.names())]
    .filter((name) => !isParsed || !/^(?:assets|static|i18n)\/|^theme\.(?:json|config\.\w+)$/.test(name))
    .map((name) => ({ name, rank: rankOf(name) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ name }) => name);
  const below = (typed.startsWith(SUPER) ? names : names.filter((name) => name === own && isParsed))
    .map((name) => SUPER + name)
    .filter((name) => templateNamed(name, file));
  return typed.startsWith(SUPER) ? below : [...below, ...names.filter((name) => name !== own)];
}

function links(span: Span, offset: number, file: SiteFile, isRelative: boolean): Choices | undefined {
  const typed = file.textOf({ start: span.start, end: offset });
  if (isExternal(typed)) return undefined;
  const hash = typed.indexOf('#');
  if (hash >= 0)
    return { start: span.start + hash + 1, end: span.end, choices: anchors(typed.slice(0, hash), file, isRelative) };
  const end = offset + file.textOf({ start: offset, end: span.end }).search(/[?#]|$/);
  if (typed.startsWith('/')) return { start: span.start, end, choices: addresses(file, true) };
  const folder = isRelative && file.page?.entry ? parentKey(file.page.entry.name) : '';
  const files = contentFiles(folder, file, true);
  const withDot = (choice: Choice): Choice =>
    choice.label.startsWith('../') ? choice : { ...choice, label: `./${choice.label}` };
  return { start: span.start, end, choices: typed.startsWith('./') ? files.map(withDot) : files };
}

/** The files of the site's content, named from a folder of it. The nearest come first. */
function contentFiles(folder: string, { analysis, ctx, page }: SiteFile, withAttachments: boolean): Choice[] {
  const wayTo = memoize((other: string) => posix.relative(`/${folder}`, `/${other}`));
  const choiceOf = (name: string, detail?: string): Choice => {
    const way = wayTo(parentKey(name));
    return { label: (way && `${way}/`) + name.slice(name.lastIndexOf('/') + 1), kind: File, detail };
  };
  const choices = [
    ...[...analysis.pagesByFile().values()].flatMap((other) =>
      other === page ? [] : choiceOf(other.entry!.name, other.title),
    ),
    ...(withAttachments ? ctx.model.attachments.map(({ name }) => choiceOf(name)) : []),
  ];
  const distanceOf = ({ label }: Choice): number => (label.startsWith('../') ? 2 : Number(label.includes('/')));
  return [0, 1, 2].flatMap((distance) => choices.filter((choice) => distanceOf(choice) === distance));
}

/** Site paths, to which vsite adds the base path. */
function addresses({ analysis, ctx }: SiteFile, withFiles: boolean): Choice[] {
  const files = withFiles ? ctx.copied.toSorted((a, b) => Number(a.fromTheme) - Number(b.fromTheme)) : [];
  return [
    ...analysis.pages.map(({ path, title }) => ({ label: path, kind: File, detail: title })),
    ...Array.from(new Set(files.map(({ path }) => path)), (label) => ({ label, kind: File })),
  ];
}

/** A page's headings, then the other ids of its finished HTML, which the link check accepts too. */
function anchors(path: string, file: SiteFile, isRelative: boolean): Choice[] {
  const { page } = targetOfLink(`${path}#`, file, isRelative);
  const route = page && file.analysis.site.routes.get(page.path);
  const headings = new Map(page?.entry?.document.headings.map(({ id, text }) => [id, text]));
  const ids = new Set([
    ...headings.keys(),
    ...((route && scanRoute(route, file.analysis.site.renderer, ignore)?.anchors) ?? []),
  ]);
  return Array.from(ids, (label) => ({ label, kind: Reference, detail: headings.get(label) }));
}
