// `pom.xml` and `site.xml`.
import { posix } from 'node:path';
import { DomUtils, parseDocument } from 'htmlparser2';
import { decodePath, isExternal } from '../../../site/paths.js';
import type { NavItem } from '../../model.js';
import { addressOf } from '../../source/addresses.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, merge, type Table, tableOf, textOf, withoutKeys } from '../../source/values.js';
import { DEEPEST_INCLUDE } from '../common.js';

type Element = ReturnType<typeof DomUtils.getElementsByTagName>[number];

function rootOf(xml: string | undefined): Element | undefined {
  return DomUtils.getElementsByTagName(() => true, parseDocument(xml ?? '', { xmlMode: true }).children, false)[0];
}

function childrenOf(element: Element | undefined, name?: string): Element[] {
  return DomUtils.getElementsByTagName(name ?? (() => true), element?.children ?? [], false);
}

/** Elements with text are strings, and those such as `<developers>` are lists, as in Maven's own model. */
function valueOf(element: Element): unknown {
  const children = childrenOf(element);
  if (children.length === 0) return DomUtils.textContent(element).trim();
  const isList = children.every(
    ({ name }) => element.name === `${name}s` || element.name === name.replace(/y$/, 'ies'),
  );
  return isList ? children.map(valueOf) : Object.fromEntries(children.map((child) => [child.name, valueOf(child)]));
}

/** The project with what it inherits from the parents that the repository holds. */
function readPom(source: SourceFolder, name: string, depth = 0): Table {
  const root = rootOf(source.text(name));
  const own = tableOf(root && valueOf(root));
  if (own.parent === undefined || depth >= DEEPEST_INCLUDE) return own;
  const path = posix.join(posix.dirname(name), String(dig(own.parent, 'relativePath') ?? '..') || 'none');
  const parent = readPom(source, path.endsWith('.xml') ? path : `${path}/pom.xml`, depth + 1);
  const isParent = parent.artifactId === dig(own.parent, 'artifactId');
  const inherited = isParent ? withoutKeys(parent, ['name', 'artifactId', 'build']) : {};
  if (textOf(inherited.url) !== undefined)
    inherited.url = `${String(inherited.url).replace(/\/$/, '')}/${String(own.artifactId)}`;
  return merge(withoutKeys(tableOf(own.parent), ['artifactId', 'relativePath']), inherited, own);
}

export class Project {
  /** `$project`, with the references in its values resolved. */
  readonly model: Table;
  readonly properties: Table;
  /** The folder that holds `site.xml`. */
  readonly siteFolder: string;
  readonly #pom: Table;
  readonly #source: SourceFolder;

  constructor(source: SourceFolder) {
    this.#source = source;
    this.#pom = readPom(source, 'pom.xml');
    const resolve = (value: unknown): unknown => {
      if (typeof value === 'string') return this.interpolate(value);
      return Array.isArray(value)
        ? value.map(resolve)
        : Object.fromEntries(Object.entries(tableOf(value)).map(([key, item]) => [key, resolve(item)]));
    };
    this.model = tableOf(resolve(this.#pom));
    this.properties = tableOf(this.model.properties);
    const written = [...(source.text('pom.xml') ?? '').matchAll(/<siteDirectory>([^<]*)/g)].map(([, path]) =>
      posix.join(this.interpolate(path!.trim()), '.'),
    );
    this.siteFolder = written.find((folder) => source.hasFolder(folder)) ?? 'src/site';
  }

  /** What `#parse` or `#include` names in the file `from`. */
  template(name: string, from: string): string | undefined {
    const folders = [posix.dirname(from), `${this.siteFolder}/markdown`, this.siteFolder, '.'];
    const file = this.#source.find(...folders.map((folder) => posix.join(folder, name)));
    return file && this.#source.text(file);
  }

  /** Resolves `${project.version}` and the properties. What is not known stays. */
  interpolate(text: string, depth = 0): string {
    return text.replace(/\$\{([^{}]+)\}/g, (written, name: string) => {
      if (/^(?:project\.)?basedir$/.test(name)) return '.';
      const value = textOf(
        dig(this.#pom, 'properties', name) ?? dig(this.#pom, ...name.replace(/^(?:project|pom|this)\./, '').split('.')),
      );
      return value === undefined || depth >= DEEPEST_INCLUDE ? written : this.interpolate(value, depth + 1);
    });
  }
}

export interface Descriptor {
  readonly title: string | undefined;
  readonly links: NavItem[];
  readonly menus: NavItem[];
  /** The menus that Maven fills by itself, such as `reports`. */
  readonly generated: string[];
}

export function readDescriptor(xml: string | undefined, project: Project): Descriptor {
  const root = rootOf(xml);
  const attribute = (element: Element | undefined, name: string): string | undefined =>
    textOf(project.interpolate(element?.attribs[name] ?? ''));
  const itemOf = (element: Element): NavItem => {
    const href = attribute(element, 'href');
    const target = href === undefined || isExternal(href) ? href : addressOf(decodePath(href));
    return { title: attribute(element, 'name'), target, children: childrenOf(element, 'item').map(itemOf) };
  };
  const [body] = childrenOf(root, 'body');
  const menus = childrenOf(body, 'menu');
  return {
    title: attribute(root, 'name'),
    links: childrenOf(childrenOf(body, 'links')[0], 'item').map(itemOf),
    menus: menus.map(itemOf).filter(({ children = [] }) => children.length > 0),
    generated: menus.flatMap((menu) => attribute(menu, 'ref') ?? []),
  };
}
