import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type DefaultTreeAdapterTypes as Tree, parse } from 'parse5';
import sirv from 'sirv';
import { onTestFinished } from 'vitest';
import { config, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

export const THEMES = ['default', 'docs'];

/** A site with a bundled theme, and no templates of its own. */
export function themed(theme: string, files: Files, settings: Record<string, unknown> = {}) {
  const bare = { 'theme/layouts/page.vm': null, 'theme/layouts/list.vm': null };
  return site({ ...bare, 'site.config.ts': config({ theme, ...settings }), ...files });
}

/** Files numbered from 1. */
export function numbered(count: number, make: (number: number) => [name: string, text: string]) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => make(index + 1)));
}

export interface Found {
  tag: string;
  attributes: Record<string, string>;
  text: string;
  /** The elements within that have this tag, or this `.class`. */
  all(wanted: string): Found[];
}

/** The elements of a page, as a browser would parse them. */
export const dom = (html: string) => describe(parse(html) as unknown as Tree.Element);

function describe(node: Tree.Element): Found {
  const matches = ({ tag, attributes }: Found, wanted: string) =>
    tag === wanted || attributes.class?.split(' ').some((name) => `.${name}` === wanted);
  return {
    tag: node.nodeName,
    attributes: Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value])),
    text: textOf(node).replace(/\s+/g, ' ').trim(),
    all: (wanted) =>
      descendants(node)
        .map(describe)
        .filter((found) => matches(found, wanted)),
  };
}

function descendants(node: Tree.ParentNode): Tree.Element[] {
  return node.childNodes.flatMap((child) => ('tagName' in child ? [child, ...descendants(child)] : []));
}

function textOf(node: Tree.Node): string {
  return 'value' in node ? node.value : 'childNodes' in node ? node.childNodes.map(textOf).join('') : '';
}

/** The links within the elements of a class. */
export const linksIn = (html: string, wanted: string) =>
  dom(html)
    .all(wanted)
    .flatMap((found) => found.all('a'));

export const hrefsIn = (html: string, wanted: string) => linksIn(html, wanted).map(({ attributes }) => attributes.href);

/** Serves a built site as a static host would, under /base/, until the test ends. Gives its address. */
export async function host(dir: string) {
  const files = sirv(dir, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url!.startsWith('/base/')) return void response.writeHead(404).end();
    request.url = request.url!.slice('/base'.length);
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/base/`;
}
