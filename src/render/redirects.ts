// Pages that send the reader on: a page's `aliases`, and the config's `redirects`.
import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { attempt, Fault } from '../base/diagnostics/fault.js';
import type { Hint } from '../base/diagnostics/fix.js';
import type { Place } from '../base/diagnostics/source-text.js';
import { runsScript } from '../base/html/urls.js';
import type { Language } from '../config/config.js';
import type { Page } from '../site/model.js';
import { decodePath, isExternal, outputFileOf, parseSitePath } from '../site/paths.js';
import { createObject, type Properties, property } from './context/object-type.js';
import { renderLayout } from './layouts.js';
import type { RenderContext } from './render-context.js';
import { renderAt } from './route.js';
import type { RouteTable } from './route-table.js';

/** Where a reader is sent. */
interface Destination {
  /** From the host's root, or of another site. */
  readonly url: string;
  /** The target's site path, unless it is on another site. */
  readonly path?: string;
  readonly page?: Page;
}

export interface Redirect {
  readonly from: string;
  readonly to: Destination;
  readonly language: Language;
  readonly at: Place | string;
}

/** `$redirect`. */
export const REDIRECT: Properties<Destination> = {
  url: property('Url', "Where it leads: from the host's root, or on another site.", ({ url }) => url),
  absoluteUrl: property('Url', 'The same with the origin.', ({ url }, { config }) =>
    isExternal(url) ? url : config.origin + url,
  ),
  title: property(
    'String',
    'The title of the page that it leads to, else the URL.',
    ({ page, url }) => page?.title ?? url,
  ),
};

export function addAliases(page: Page, table: RouteTable, report: Report): void {
  const source = page.entry?.source;
  for (const alias of source?.fields.aliases ?? []) {
    const path = attempt(report, () => parseSitePath(alias, 'alias', () => source!.placeOf('aliases')));
    if (path === undefined) continue;
    const render = (ctx: RenderContext): string =>
      renderRedirect({ url: ctx.links.urlOf(page.path), page }, page.language, ctx);
    table.addAlias({
      type: 'alias',
      path,
      page,
      leadsTo: page.path,
      render: renderAt(path, render),
    });
  }
}

/** Gives those that it has added. One that leads to another goes straight to the end of the chain. */
export function addRedirects(table: RouteTable, planning: RenderContext, report: Report): Redirect[] {
  const all = Object.entries(planning.config.redirects).flatMap(
    ([from, to]) => attempt(report, () => readRedirect(from, to.trim(), planning)) ?? [],
  );
  const byFile = new Map(all.map((redirect) => [outputFileOf(redirect.from), redirect]));
  return all.filter((redirect) => {
    const { from: path, language, at } = redirect;
    const to = attempt(report, () => endOfChain(redirect, byFile));
    if (!to) return false;
    const render = (ctx: RenderContext): string => renderRedirect(to, language, ctx);
    return table.addRedirect({
      type: 'alias',
      path,
      at,
      leadsTo: to.path,
      render: renderAt(path, render),
    });
  });
}

/** Only a warning, since the host may serve more than this site has. */
export function warnOfDeadEnds(redirects: readonly Redirect[], table: RouteTable, report: Report): void {
  for (const { from, to, at } of redirects) {
    if (to.path !== undefined && table.get(to.path)?.type === 'feed') {
      const hint = 'To keep the old address, give its name to "feeds" too.';
      report(
        warning('broken-link', `The redirect from ${from} leads to a feed, and feed readers will not follow it.`, {
          at,
          hint,
          isSuspicion: true,
        }),
      );
    }
    if (to.path === undefined || table.get(to.path) || table.get(`${to.path}/`)) continue;
    const hint =
      'Name a page by its address or its file, such as /about/ or about.md. For another site, start with https://.';
    report(
      warning('broken-link', `The redirect from ${from} leads to ${to.path}, where the site has nothing.`, {
        at,
        hint,
        isSuspicion: true,
      }),
    );
  }
}

/** Undefined where it leads to a hidden page. */
function readRedirect(written: string, target: string, ctx: RenderContext): Redirect | undefined {
  const { config, links } = ctx;
  const at = config.file.placeOf('redirects', written);
  const from = parseSitePath(written, 'redirect', () => at);
  const language = config.languages.findLast(({ homePath }) => from.startsWith(homePath))!;
  const refuse = (cause: string, hint?: Hint): never => {
    throw new Fault('invalid-redirect', `The redirect from ${from} ${cause}`, { at, hint });
  };
  const example = 'Write a path such as /about/, a content file such as about.md, or a URL that starts with https://.';
  if (runsScript(target) || /^data:/i.test(target)) refuse('leads to a URL that would run a script.', example);
  if (/[\p{Cc}\\]/u.test(target) || /^[?#]/.test(target))
    refuse(`leads to ${JSON.stringify(target)}, which is no address.`, example);

  const site = config.origin + config.basePath;
  const local = config.origin !== '' && target.startsWith(site) ? target.slice(site.length - 1) : target;
  if (isExternal(local)) {
    if (!URL.canParse(local, 'https://site.invalid')) refuse(`leads to "${target}", which is no URL.`, example);
    return { from, to: { url: local }, language, at };
  }
  const name = local.split(/[?#]/, 1)[0]!;
  if (decodePath(name).split('/').includes('..'))
    refuse(`leads to "${target}", which leaves the site with "..".`, example);

  const { url, page, problem } = links.resolve(local, language);
  if (!page && links.namesHidden(name, language)) return undefined;
  if (problem) refuse(`is broken. ${problem.message}`, problem.hint);
  const path = decodePath(url.split(/[?#]/, 1)[0]!.slice(config.basePath.length - 1));
  return { from, to: { url: url.replaceAll(' ', '%20'), path, page }, language, at };
}

/** A query or a fragment on the way must reach the end, so the reader takes such a step instead of skipping it. */
function endOfChain(start: Redirect, byFile: ReadonlyMap<string, Redirect>): Destination {
  const after = ({ to: { path, page } }: Redirect): Redirect | undefined =>
    path === undefined || page ? undefined : (byFile.get(outputFileOf(path)) ?? byFile.get(outputFileOf(`${path}/`)));
  const chain = [start];
  for (let next = after(start); next; next = after(next)) {
    if (chain.includes(next)) {
      const circle = [...chain, next].map(({ from }) => from).join(' → ');
      throw new Fault('invalid-redirect', `This redirect never ends, because of a loop: ${circle}.`, {
        at: start.at,
        hint: 'Point one of them at a page.',
      });
    }
    chain.push(next);
  }
  return (chain.find(({ to }) => /[?#]/.test(to.url)) ?? chain.at(-1)!).to;
}

function renderRedirect(to: Destination, language: Language, ctx: RenderContext): string {
  return renderLayout('redirect.html', { ...ctx.contextFor(language), redirect: createObject(REDIRECT, to, ctx) }, ctx);
}
