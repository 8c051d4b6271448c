import { dirname, join, posix, relative, sep } from 'node:path';
import { type Hint, suggest } from '../base/diagnostics/fix.js';
import { isFile } from '../base/file-stats.js';
import { lazy } from '../base/lazy.js';
import { percentDecode } from '../base/percent-decode.js';
import type { Config, Language } from '../config/config.js';
import { contentLabel, contentNameOf } from '../config/content-paths.js';
import { anchorsOf, withAnchorForm } from '../content/markdown/transforms/anchors.js';
import { namesId } from '../content/markdown/transforms/title.js';
import { parentKey, parseContentName } from '../site/content-name.js';
import type { Page, SiteModel } from '../site/model.js';
import { indexOf } from '../site/page-index.js';
import { decodePath, folderOf, isExternal, urlOf } from '../site/paths.js';
import { slugify } from '../site/slug.js';
import type { CopiedRoute } from './file-route.js';
import { HIDDEN_URL } from './hidden-links.js';
import { MARKDOWN_FILE, PageNames } from './page-names.js';

interface Problem {
  readonly code: 'broken-link';
  readonly message: string;
  readonly hint: Hint;
}

/** Where a link that someone wrote leads. */
export interface Target {
  /** From the host's root, with the base path. */
  readonly url: string;
  readonly page?: Page;
  readonly file?: CopiedRoute;
  /** Set where it names a source file that is not there, or is not published. */
  readonly problem?: Problem;
}

const PICTURE = /\.(?:png|jpe?g|gif|webp|avif|svg)$/i;

function withheldFile(path: string): Problem {
  return {
    code: 'broken-link',
    message: `The file "${decodePath(path)}" is not published, since it is private and nothing published has its name written out.`,
    hint: 'Name it in the page or its front matter, or move it out of the hidden folder.',
  };
}

/** `/a/`, `/a` and `/a/index.html` are one address. */
function bareAddress(path: string): string {
  return path.replace(/\/(?:index\.html)?$/, '');
}

function aliasAddress(alias: string): string {
  return bareAddress(posix.join('/', decodePath(alias)));
}

/** Where a relative link leads, from the file of the page that holds it. */
function pathOnDisk(path: string, from: Page | undefined): string | undefined {
  if (!from?.entry || from.entry.made || path === '' || path.startsWith('/')) return undefined;
  return join(dirname(from.entry.source.source.path), decodePath(path));
}

/**
 * Resolves links. A link is first taken as the name of a file in `content/`, as an editor would, and else as a URL.
 * Where nothing is at that URL, it is taken as the name of a folder, or of a page's file without its extension.
 */
export class Links {
  /** Broken URLs that a menu has warned of, so that `check` does not report them again. */
  readonly reportedUrls = new Set<string>();
  readonly #config: Config;
  readonly #model: SiteModel;
  readonly #files: ReadonlyMap<string, CopiedRoute>;
  readonly #index: ReturnType<typeof indexOf>;

  readonly #aliases = lazy(
    () => new Set(this.#index.aliases().concat(Object.keys(this.#config.redirects)).map(aliasAddress)),
  );
  /** The names of hidden pages, by what a link without an extension would call them. */
  readonly #hiddenStems = lazy(
    () => new Set(Array.from(this.#model.hidden.keys(), (name) => name.replace(/(?:\/_?index)?\.\w+$/, ''))),
  );
  readonly #hiddenAliases = lazy(
    () => new Set([...this.#model.hidden.values()].flatMap(({ source }) => source.fields.aliases.map(aliasAddress))),
  );
  readonly #pageNames = lazy(
    () => new PageNames([...this.#index.byName().keys(), ...this.#index.attachments().keys()]),
  );
  /** The search for a near name is slow, and one link may be resolved many times. */
  readonly #problems = new Map<string, Problem>();

  /** `files` are by site path. */
  constructor(config: Config, model: SiteModel, files: ReadonlyMap<string, CopiedRoute>) {
    this.#config = config;
    this.#model = model;
    this.#files = files;
    this.#index = indexOf(model);
  }

  urlOf(path: string): string {
    return urlOf(this.#config.basePath, path);
  }

  absoluteUrlOf(path: string): string {
    return this.#config.origin + this.urlOf(path);
  }

  /** The same page in another language. */
  translation({ key }: Page, { code }: Language): Page | undefined {
    return this.#index.byKey().get(`${code}:${key}`);
  }

  /** The page of this model that one of another model stands for. */
  samePage(page: Page): Page | undefined {
    return page.entry ? this.#index.byName().get(page.entry.name) : this.translation(page, page.language);
  }

  /** Whether a site path is one that only a hidden page would have. */
  isHiddenPath(path: string): boolean {
    if (this.#model.hidden.size === 0) return false;
    const pages = this.#model.hiddenPages();
    return pages.has(path) || pages.has(`${bareAddress(path)}/`) || this.#hiddenAliases().has(bareAddress(path));
  }

  /** Whether a name such as `findPage` takes is that of a hidden page, or of a folder of those. */
  namesHidden(written: string, language: Language): boolean {
    const name = this.#nameFromRoot(decodePath(written).replace(/^\/|\/+$/g, ''));
    const isHidden = (path: string): boolean => this.resolve(path, language).url === HIDDEN_URL;
    return (
      [written, name, language.homePath + name].some(isHidden) ||
      [...this.#model.hidden.keys()].some((it) => it.startsWith(`${name}/`))
    );
  }

  /** A page by its file's name, its place in the tree, its site path or its URL; in `language` if it exists in that. */
  findPage(written: string, language: Language): Page | undefined {
    const name = decodePath(written).replace(/^\/+|\/+$/g, '');
    const byPath = this.#pageAt(language.homePath + name) ?? this.#pageAt(`/${name}`);
    const page = this.#pageNamed(name, language) ?? byPath ?? this.#index.byKey().get(`${language.code}:${name}`);
    return page ?? this.#pageNamed(this.#nameFromRoot(name), language) ?? this.resolveOwn(written)?.page;
  }

  /** Resolves a link written on the page `from`, or from the top of the site. */
  resolve(written: string, language: Language, from?: Page): Target {
    const target = this.#targetOf(written, language, from);
    if (!target.url.includes('#') || target.url === HIDDEN_URL) return target;
    const document = (written.startsWith('#') ? from : target.page)?.entry?.document;
    const cut = target.url.indexOf('#');
    // The layout shows a title without its heading's id, at the top of the page.
    if (target.page && document?.titleId !== undefined && namesId(target.url.slice(cut), document.titleId))
      return { ...target, url: target.url.slice(0, cut) };
    return { ...target, url: withAnchorForm(target.url, () => document && anchorsOf(document)) };
  }

  /** The page or the file at a URL that vsite has made, and that so has the base path. */
  resolveOwn(url: string): Target | undefined {
    const { basePath } = this.#config;
    if (!url.startsWith(basePath) || isExternal(url)) return undefined;
    const path = decodePath(url.slice(basePath.length - 1).split(/[?#]/, 1)[0]!);
    const [page, file] = [this.#pageAt(path), this.#files.get(path)];
    return page || file ? { url, page, file } : undefined;
  }

  /** Where a link on a page names a file that exists, but outside the content. */
  unpublishedFile(path: string, from: Page | undefined): Problem | undefined {
    const onDisk = pathOnDisk(path, from);
    if (onDisk === undefined || contentNameOf(onDisk, this.#config) !== undefined || !isFile(onDisk)) return undefined;
    const source = relative(this.#config.root, onDisk).replaceAll(sep, '/');
    const purpose = MARKDOWN_FILE.test(source) ? 'make a page of it' : 'publish it';
    return {
      code: 'broken-link',
      message: `The link "${decodePath(path)}" leads to a file outside ${contentLabel(this.#config)}, which is not published.`,
      hint: `To ${purpose}, add to the config: mounts: { '${posix.basename(source).toLowerCase()}': '${source}' }. Or link to it by a full URL.`,
    };
  }

  /** A page's file may also be named from the site's folder, as `sourcePath` has it. */
  #nameFromRoot(path: string): string {
    return contentNameOf(join(this.#config.root, path), this.#config) ?? path.replace(/^content\//, '');
  }

  #targetOf(written: string, language: Language, from?: Page): Target {
    if (isExternal(written) || written.startsWith('#')) return { url: written };
    const cut = written.search(/[?#]|$/);
    // Zola's users write "@/" for the top of content/.
    const path = written.slice(0, cut).replace(/^(@|%40)\//, '/');
    const suffix = written.slice(cut);

    const folder = from?.entry && !path.startsWith('/') ? parentKey(from.entry.name) : '';
    const inContent = posix.join(folder, decodePath(path).replace(/^\/+/, ''));
    const name = this.#nameOnDisk(path, inContent, from) ?? inContent;
    const page = path === '' ? from : this.#pageNamed(name, language);
    if (page) return { url: this.urlOf(page.path) + suffix, page };
    const attached = this.#index.attachments().get(name);
    if (attached !== undefined) {
      const file = this.#files.get(attached);
      return file ? { url: this.urlOf(attached) + suffix, file } : { url: HIDDEN_URL, problem: withheldFile(path) };
    }
    if (this.#model.hidden.has(name)) return { url: HIDDEN_URL };

    const start = from && !path.startsWith('/') ? urlOf('/', folderOf(from.path)) : '/';
    const encoded = posix.join(start, path).replace(/\/\.$/, '/');
    const sitePath = decodePath(encoded);
    const file = this.#files.get(sitePath);
    const atUrl = this.#pageAt(sitePath);
    let source = MARKDOWN_FILE.test(path) && !file ? name : undefined;
    if (source === undefined && !atUrl && !this.isOtherAddress(sitePath)) {
      const stem = name.replace(/\.html?$|(?:\.md|\.markdown)?\/$/i, '').replace(/^\.$/, '');
      const meant = this.#pageWithStem(stem, language);
      if (meant) return { url: this.urlOf(meant.path) + suffix, page: meant };
      if (this.#hiddenStems().has(stem) || this.isHiddenPath(sitePath)) return { url: HIDDEN_URL };
      if (this.#index.byName().has(`${stem}.md.vm`)) source = `${stem}.md.vm`;
      // From the host's root, a picture may be one that something else on the host serves.
      else if (from && !path.startsWith('/') && PICTURE.test(path)) source = name;
    }
    const problem =
      source === undefined ? undefined : (this.unpublishedFile(path, from) ?? this.#problemOf(path, source, folder));
    const isFolder = /(^|\/)\.\.?$/.test(path) && !encoded.endsWith('/');
    // Everything is published with composed accents (NFC), and hosts do not take one form for the other.
    const address =
      percentDecode(encoded) === sitePath ? this.#config.basePath + encoded.slice(1) : this.urlOf(sitePath);
    const url = address + (isFolder ? '/' : '') + suffix;
    return { url, page: atUrl, file, problem };
  }

  /** A link to a mounted file, or from one, is written for the place where the files really are. */
  #nameOnDisk(path: string, inContent: string, from: Page | undefined): string | undefined {
    if (this.#config.mounts.length === 0 && !inContent.startsWith('../')) return undefined;
    const onDisk = pathOnDisk(path, from);
    const name = onDisk === undefined ? undefined : contentNameOf(onDisk, this.#config);
    return name !== undefined && path.endsWith('/') ? posix.join(name, '/') : name;
  }

  #pageAt(path: string): Page | undefined {
    const pages = this.#index.byPath();
    return pages.get(path) ?? pages.get(`${path.replace(/\/index\.html$/, '')}/`);
  }

  /** Whether a copied file, an alias or a redirect answers at a path. Hosts add `/index.html` to a path, and many add `.html`. */
  isOtherAddress(path: string): boolean {
    const bare = bareAddress(path);
    if (this.#files.has(path) || this.#aliases().has(bare)) return true;
    return this.#files.has(`${bare}/index.html`) || this.#files.has(`${path}.html`);
  }

  /** The page of a file that is named without its extension, or of a folder. */
  #pageWithStem(stem: string, language: Language): Page | undefined {
    const named = this.#pageNamed(`${stem}.md`, language);
    if (named) return named;
    const parsed = parseContentName(`${stem || 'index'}.md`, this.#config.languages);
    if (!parsed) return undefined;
    const codes = parsed.language === this.#config.language ? [language.code, parsed.language] : [parsed.language];
    return codes.map((code) => this.#index.byKey().get(`${code}:${parsed.key}`)).find((page) => page !== undefined);
  }

  /** `b.md` means the reader's language where there is a translation; `b.de.md` always means German. */
  #pageNamed(name: string, language: Language): Page | undefined {
    const page = this.#index.byName().get(name);
    if (this.#config.languages.length === 1) return page;
    const parsed = parseContentName(name, this.#config.languages);
    if (parsed?.language !== this.#config.language) return page;
    // A README may stand for its folder, which its name alone does not tell.
    const inLanguage = page ?? this.#index.byName().get(name.replace(/\.\w+$/, `.${language.code}$&`));
    const [translated, original] = [language.code, parsed.language].map((code) =>
      this.#index.byKey().get(`${code}:${inLanguage?.key ?? parsed.key}`),
    );
    const saysNoLanguage = !name.includes(`.${parsed.language}.`);
    return saysNoLanguage && translated?.entry ? translated : (page ?? (original?.entry && original));
  }

  #problemOf(path: string, name: string, folder: string): Problem {
    const key = `${folder}\n${path}`;
    if (!this.#problems.has(key)) this.#problems.set(key, this.#whyNoPage(path, name, folder));
    return this.#problems.get(key)!;
  }

  /** The page that an alias or a redirect leads to, from the address that a file of this name would have. */
  #movedPage(name: string): Page | undefined {
    const { languages, redirects } = this.#config;
    const parsed = parseContentName(name, languages);
    const language = languages.find(({ code }) => code === parsed?.language);
    if (!parsed || !language) return undefined;
    const addresses = [parsed.key, parsed.key.split('/').map(slugify).join('/')].map((key) => language.homePath + key);
    const isOld = (alias: string): boolean => addresses.includes(aliasAddress(alias).replace(/\.html$/, ''));
    const redirect = Object.entries(redirects).find(([from]) => isOld(from));
    if (redirect) return this.findPage(redirect[1].replace(/[?#].*/, ''), language);
    return this.#index.all.find(({ entry }) => entry?.source.fields.aliases?.some(isOld));
  }

  #whyNoPage(path: string, name: string, folder: string): Problem {
    const content = contentLabel(this.#config);
    // Maven's sites make a page of a file such as `a.md.vm`.
    if (this.#index.byName().has(name)) {
      return {
        code: 'broken-link',
        message: `The link "${decodePath(path)}" leads nowhere: ${content}${name} makes a Markdown file, not a page.`,
        hint: 'To make a page of it, take ".vm" off its name, and write its variables as ${site.params.name}.',
      };
    }
    const meant = this.#movedPage(name)?.entry?.name ?? this.#pageNames().nearest(name);
    // The old address in "aliases" would not mend this link, which names a file.
    const hint = meant
      ? suggest({ wrong: decodePath(path), right: posix.relative(`/${folder}`, `/${meant}`) })
      : 'Correct the link or remove it. If the file has moved, write its new name.';
    return {
      code: 'broken-link',
      message: `The link "${decodePath(path)}" leads nowhere: there is no ${content}${name}.`,
      hint,
    };
  }
}
