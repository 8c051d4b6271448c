import { posix } from 'node:path';
import { isLocal } from '../base/html/urls.js';
import { decodePath, folderOf } from '../site/paths.js';
import { GENERATED } from './markdown/forms.js';
import type { ImportedPage, ImportedSite } from './model.js';
import { addressOf, basePathOf, folderOfName, underBase } from './source/addresses.js';

/** A page or a file. */
export interface LinkTarget {
  readonly source: string;
  readonly address: string | undefined;
  /** Undefined for a file of `static/`. */
  readonly name: string | undefined;
}

/** Encodes only what would end or change a Markdown link. */
export function encodePath(path: string): string {
  return path.replace(/[\s%()<>"'#?]/g, (sign) =>
    sign < '\x80' ? `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}` : encodeURIComponent(sign),
  );
}

export function relativeLink(from: ImportedPage, name: string): string {
  return encodePath(posix.relative(posix.dirname(`/${from.name}`), `/${name}`));
}

/** Finds what a link led to in the old site, and rewrites it only where vsite would resolve it to something else. */
export class LinkRewriter {
  readonly #bySource = new Map<string, LinkTarget>();
  readonly #byAddress = new Map<string | undefined, LinkTarget>();
  readonly #byName = new Map<string | undefined, LinkTarget>();
  readonly #basePath: string;
  readonly #origin: string | undefined;
  readonly #contentFolder: string;

  constructor({ settings: { url }, contentFolder }: ImportedSite, targets: readonly LinkTarget[]) {
    for (const target of targets) {
      this.#bySource.set(posix.normalize(target.source).normalize('NFC'), target);
      this.#byAddress.set(target.address, target);
      this.#byName.set(target.name?.normalize('NFC'), target);
    }
    this.#basePath = basePathOf(url);
    this.#origin = url !== undefined && URL.canParse(url) ? new URL(url).origin : undefined;
    this.#contentFolder = contentFolder;
  }

  /** Hosts add `/` to an address, and many add `.html`. */
  at(address: string): LinkTarget | undefined {
    return this.#exactlyAt(address) ?? this.#byAddress.get(`${address}.html`);
  }

  leadsSomewhere(path: string, page: ImportedPage): boolean {
    return (this.at(posix.join(folderOf(page.address ?? '/'), path)) ?? this.#sourceNamed(path, page)) !== undefined;
  }

  rewrite(url: string, page: ImportedPage): string {
    if (!isLocal(url) || url.includes(GENERATED) || url.startsWith('?')) return url;
    const cut = url.search(/[?#]|$/);
    const [written, suffix] = [url.slice(0, cut), url.slice(cut)];
    const path = decodePath(written);
    const folder = folderOf(page.address ?? '/');
    const onHost = path.startsWith('/') ? path : posix.join(this.#basePath, folder, path);
    const address = underBase(onHost, this.#basePath);
    const target = (address === undefined ? undefined : this.at(address)) ?? this.#sourceNamed(path, page);
    // vsite adds the base path to a link, so one to a neighbouring site on the same host must be a full URL.
    if (!target && address === undefined)
      return this.#origin && !this.at(path) ? this.#origin + encodePath(onHost) + suffix : url;

    const kept = path.startsWith('/') && address !== undefined && address !== path ? encodePath(address) : written;
    if (!target || this.#resolvedByVsite(decodePath(kept), page) === target) return kept + suffix;
    const byName =
      target.name !== undefined && (!path.startsWith('/') || target.address === undefined || /\.md$/.test(path));
    return (byName ? relativeLink(page, target.name) : encodePath(target.address!)) + suffix;
  }

  #exactlyAt(address: string): LinkTarget | undefined {
    return this.#byAddress.get(addressOf(address)) ?? this.#byAddress.get(`${address}/`);
  }

  #sourceNamed(path: string, { file }: ImportedPage): LinkTarget | undefined {
    const fromTop = /^@?\//.test(path);
    // MkDocs ignores a slash after a file's name.
    const written = path.replace(/^@?\/|(?<=\.md)\/$/g, '');
    const name = posix.join(fromTop ? this.#contentFolder : folderOfName(file.source), written);
    return this.#bySource.get(name) ?? this.#bySource.get(name.replace(/(?<=^|\/)index\.md$/, 'README.md'));
  }

  #resolvedByVsite(written: string, page: ImportedPage): LinkTarget | undefined {
    const path = written.replace(/^@\//, '/');
    if (path.startsWith('/')) return this.#byName.get(path.slice(1)) ?? this.#exactlyAt(path);
    const byName = this.#byName.get(posix.join(folderOfName(page.name), path));
    return byName ?? this.#exactlyAt(posix.join(folderOf(page.address ?? '/'), path));
  }
}
