import { posix } from 'node:path';
import { type Change, type Hint, suggest } from '../../base/diagnostics/fix.js';
import { lazy, memoize } from '../../base/lazy.js';
import { percentDecode } from '../../base/percent-decode.js';
import type { LoadedSite } from '../../build/site-loader.js';
import type { PlannedRoute } from '../../render/route.js';
import { SEARCH_PATH } from '../../render/search-routes.js';
import { decodePath } from '../../site/paths.js';
import { AnchorHints } from './anchor-hints.js';
import type { Link } from './link.js';
import { namesPage, NearestPath } from './nearest-path.js';
import { isCssPath } from './scan-css.js';
import type { Target, Targets } from './targets.js';

export interface Explanation {
  readonly message: string;
  readonly hint: Hint;
}

const OTHER_FORM = 'has an accent in another Unicode form than its target';
const BARE_DOMAIN = /^(?:www\.[\w.-]+|[\w-]+(?:\.[\w-]+)*\.(?:com|org|net|io|dev|edu|gov))(?:[/?#]|$)/i;
const BARE_EMAIL = /^[\w.+-]+@[a-z][\w-]*(?:\.[a-z]+)+(?<!\.(?:png|jpe?g|webp|gif|svg))$/i;

/** Says why a link is broken, and how to fix it. */
export class Explainer {
  readonly #site: LoadedSite;
  readonly #targets: Targets;
  readonly #paths = lazy(() => {
    const routes = this.#site.routes.all.filter(({ type }) => type !== 'alias');
    return new NearestPath(routes.map(({ path }) => path));
  });
  /** Empty where nothing is near. */
  readonly #nearest = memoize((path: string) => this.#paths().find(path) ?? '');
  readonly #anchorHints = memoize((anchors: ReadonlySet<string>) => new AnchorHints(anchors));

  constructor(site: LoadedSite, targets: Targets) {
    this.#site = site;
    this.#targets = targets;
  }

  /** `from` holds the link. `typed` is what stands at the place where the link is reported. */
  explain({ url, noun }: Link, target: Target, from: PlannedRoute, typed = ''): Explanation {
    const page = from.type === 'page' ? from.page : undefined;
    const unpublished = this.#site.ctx.links.unpublishedFile(typed.replace(/[?#].*/, ''), page);
    if (unpublished && !this.#targets.exists(target)) return unpublished;
    const printed = decodePath(url);
    const tail = decodePath(typed).replace(/^(?:\.\.?\/)+/, '');
    const shown = tail !== '' && printed.endsWith(tail) && !target.isOutside ? decodePath(typed) : printed;
    const { message, hint } = this.#cause(shown, target, isCssPath(from.path) ? from.path : undefined);
    return { message: `The ${noun} "${shown}" ${message}.`, hint };
  }

  /** `sheet` is the path of the style sheet that holds the URL, if one does. */
  #cause(url: string, target: Target, sheet: string | undefined): Explanation {
    const path = target.path.normalize();
    if (target.isOutside) return this.#outside(url, path, sheet);
    if (this.#targets.exists(target)) return this.#missingAnchor(target);
    if (this.#targets.exists({ ...target, path })) return inOtherForm(url, path, sheet);
    if (this.#site.ctx.links.isHiddenPath(path))
      return {
        message: 'leads to a hidden page',
        hint: 'Publish the page, or make the link with $site.link, which leaves only its text.',
      };

    const nearest = this.#nearest(path);
    if ([path, `${path}/`].some((form) => form.toLowerCase() === nearest.toLowerCase()))
      return {
        message: 'differs in case from its target, and most hosts tell the two apart',
        hint: `Write "${writtenIn(sheet, nearest)}".`,
      };
    const where = url === path ? '' : `: the site has no ${path}`;
    return { message: `leads nowhere${where}`, hint: this.#hintForMissing(url, path, nearest, sheet) };
  }

  #hintForMissing(url: string, path: string, nearest: string, sheet: string | undefined): Hint {
    const basePath = decodePath(this.#site.ctx.config.basePath);
    const withoutBase = path.slice(basePath.length - 1);
    if (basePath !== '/' && path.startsWith(basePath) && this.#targets.routeAt(withoutBase))
      return `It has the base path twice. vsite adds ${basePath} by itself, so write "${withoutBase}".`;
    if (path.startsWith(SEARCH_PATH)) return 'The search index exists only with "search: true" in the config.';
    if (BARE_EMAIL.test(url)) return suggest({ wrong: url, right: `mailto:${url}` });
    if (BARE_DOMAIN.test(url)) return suggest({ wrong: url, right: `https://${url}` });
    if (nearest !== '') return suggest(changeOfPath(url, path, nearest, sheet), `"${writtenIn(sheet, nearest)}"`);
    if (namesPage(path))
      return 'Correct the address or remove it. If the page has moved, give it this address under "aliases".';
    return `Correct the address, or put the file ${/^\/|:/.test(url) ? `at static${path}` : 'there'}.`;
  }

  #outside(url: string, path: string, sheet: string | undefined): Explanation {
    const basePath = decodePath(this.#site.ctx.config.basePath);
    const meant = this.#targets.routeAt(path) ? path : this.#nearest(path);
    const message = url.startsWith('/')
      ? `lacks the site's base path, ${basePath}`
      : `leaves the site's base path, ${basePath}`;
    if (sheet !== undefined && meant !== '')
      return { message, hint: `vsite adds no base path in a style sheet. Write "${writtenIn(sheet, meant)}".` };
    const hint =
      meant === ''
        ? 'The site has nothing at that path either. For another site on this host, write the full URL.'
        : `The address is ${basePath}${meant.slice(1)}. In a template, write $site.link("${meant}").`;
    return { message, hint };
  }

  #missingAnchor({ path, fragment }: Target): Explanation {
    const id = percentDecode(fragment);
    const hints = this.#anchorHints(this.#targets.anchorsAt(path)!);
    const meant = hints.inOtherForm(id);
    if (meant !== undefined)
      return {
        message: `${OTHER_FORM}, and browsers tell the two apart`,
        hint: `Write "#${encodeURIComponent(meant)}".`,
      };
    return { message: `leads nowhere: ${path} has no id "${id}"`, hint: hints.hintFor(id) };
  }
}

/** The two forms look the same, so the hint gives the right one percent-encoded. `url` is decoded and composed. */
function inOtherForm(url: string, path: string, sheet: string | undefined): Explanation {
  const encoded = url.replace(/^[^?#]*/, (written) => written.replace(/[^!-$&-~]+|%/g, encodeURIComponent));
  const alternative = sheet === undefined ? ` A template can also write $site.link("${path}").` : '';
  return {
    message: `${OTHER_FORM}, and most hosts tell the two apart`,
    hint: `Write "${encoded}": vsite publishes every name with composed accents (NFC).${alternative}`,
  };
}

/** Changes only the parts at the end that differ, since the start of a URL may be relative, or a template's reference. */
function changeOfPath(url: string, path: string, meant: string, sheet: string | undefined): Change {
  const written = url.replace(/[?#].*/, '');
  const [parts, meantParts] = [path.split(/(?<=\/)/), meant.split(/(?<=\/)/)];
  const same = parts.findIndex((part, index) => part !== meantParts[index] || index === parts.length - 1);
  const wrong = parts.slice(same).join('');
  return written.endsWith(wrong)
    ? { wrong, right: meantParts.slice(same).join('') }
    : { wrong: written, right: writtenIn(sheet, meant) };
}

/** In a style sheet a path is suggested relative to the sheet, which is right under any base path. */
function writtenIn(sheet: string | undefined, path: string): string {
  return sheet === undefined || path === '' ? path : posix.relative(posix.dirname(sheet), path);
}
