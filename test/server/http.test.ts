import { once } from 'node:events';
import { request } from 'node:http';
import { connect, createServer } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { serve } from '../../src/index.js';
import { Addresses } from '../../src/serve/http/addresses.js';
import { config, page, site } from '../support/site.js';
import { served, serving } from './support.js';

/** For the paths and headers that `fetch` would tidy or refuse. */
async function rawStatus(port: number, path: string, headers = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, headers }).end(), 'response');
  response.resume();
  return response.statusCode;
}

describe('as a static host', () => {
  test('it redirects to the slash and into the base path, keeping the query', async () => {
    const s = await served({ 'site.config.ts': config({ url: 'https://example.org/bü/' }), 'content/café.md': 'x' });
    const location = async (path: string) => (await s.get(path)).headers.get('location');
    expect(s.server.url).toBe(`${s.origin}/b%C3%BC/`);
    expect(await location('/')).toBe('/b%C3%BC/');
    expect(await location('/bü')).toBe('/b%C3%BC/');
    expect(await location('/bü/café?q=1')).toBe('/b%C3%BC/caf%C3%A9/?q=1');
    for (const path of ['/bü/café/', '/b%c3%bc/caf%c3%a9/', '/bü/café/index.html?x']) {
      expect(await s.read(path)).toMatch(/^200/);
    }
    for (const path of ['/café/', '/bü/cafe%CC%81/', '/bü/Café/', '/bü//café/', '/bü/%E0%A4%A'])
      expect(await s.read(path)).toMatch(/^404/);
  });

  test("it answers with the 404 page of the address's language", async () => {
    const s = await served({
      'site.config.ts': config({ languages: { de: {} } }),
      'content/404.md': page('title: Lost'),
      'content/404.de.md': page('title: Weg'),
    });
    expect(await s.read('/no/such.png')).toBe('404 [Lost]');
    expect(await s.read('/de/nichts/')).toBe('404 [Weg]');
  });

  test('it shows drafts, keeps absolute links on itself, and writes nothing', async () => {
    const s = await served({ 'content/a.md': page('draft: true'), 'theme/layouts/page.vm': '$page.absoluteUrl' });
    expect(await s.read('/a/')).toBe(`200 ${s.origin}/a/`);
    expect(s.has('')).toBe(false);
  });

  test('it gives content types, forbids caching, and adds its script to HTML only', async () => {
    const types = {
      'a.html': 'text/html; charset=utf-8',
      'a.css': 'text/css; charset=utf-8',
      'a.mjs': 'text/javascript; charset=utf-8',
      'a.svg': 'image/svg+xml',
      'A.PNG': 'image/png',
      'favicon.ico': 'image/x-icon',
      'a.tar.gz': 'application/gzip',
      'a#b&c+d 100%.txt': 'text/plain; charset=utf-8',
      'a.constructor': 'application/octet-stream',
      CNAME: 'application/octet-stream',
    };
    const s = await served(Object.fromEntries(Object.keys(types).map((name) => [`static/${name}`, '</body>'])));
    for (const [name, type] of Object.entries(types)) {
      const response = await s.get(`/${encodeURIComponent(name)}`);
      expect(response.headers.get('content-type')).toBe(type);
      expect(response.headers.get('cache-control')).toBe('no-store');
      expect(await response.text()).toMatch(name === 'a.html' ? /^<\/body><script/ : /^<\/body>$/);
    }
  });

  test('it leaves a static page in its own encoding', async () => {
    const s = await served({
      'static/latin.html': Buffer.from('café', 'latin1'),
      'static/wide.html': Buffer.from('\uFEFFcafé', 'utf16le'),
    });
    const bytes = async (path: string) => Buffer.from(await (await s.get(path)).arrayBuffer());
    expect((await bytes('/latin.html')).toString('latin1')).toMatch(/^café<script/);
    expect((await bytes('/wide.html')).toString('utf16le')).toMatch(/^\uFEFFcafé<script/);
  });

  test.each([
    ['small.bin', 100],
    ['large é&%20.bin', 1_200_000],
    ['large#.bin', 1_200_000],
    ['large.tar.gz', 1_200_000],
  ])('it answers HEAD and ranges for %s', async (name, size) => {
    const data = Buffer.from(Uint8Array.from({ length: size }, (_, index) => index % 251));
    const s = await served({ [`static/${name}`]: data });
    const path = `/${encodeURIComponent(name)}`;
    async function expectPart(range: string, status: number, start: number, end: number) {
      const response = await s.get(path, { headers: { range } });
      expect(response.status).toBe(status);
      expect(response.headers.get('content-range')).toBe(status === 206 ? `bytes ${start}-${end}/${size}` : null);
      expect(data.subarray(start, end + 1).equals(new Uint8Array(await response.arrayBuffer()))).toBe(true);
    }
    await expectPart('bytes=2-5', 206, 2, 5);
    await expectPart('bytes=0-1', 206, 0, 1);
    await expectPart('bytes=90-', 206, 90, size - 1);
    await expectPart('bytes=-3', 206, size - 3, size - 1);
    await expectPart('bytes=5-99999999', 206, 5, size - 1);
    for (const ignored of ['bytes=0-0', 'bytes=4-2', 'bytes=0-1,4-5', 'lines=1-2'])
      await expectPart(ignored, 200, 0, size - 1);
    expect((await s.get(path, { headers: { range: `bytes=${size}-` } })).status).toBe(416);
    expect((await s.get(path, { method: 'HEAD' })).headers.get('content-length')).toBe(String(size));
  });

  test('it outlives a dropped download and a file deleted under it', async () => {
    const s = await served({ 'static/big.bin': Buffer.alloc(20_000_000), 'static/ok.txt': 'ok' });
    await (await s.get('/big.bin')).body!.cancel();
    s.remove('static/big.bin');
    expect(await s.read('/big.bin')).toMatch(/^404/);
    expect(await s.read('/ok.txt')).toBe('200 ok');
    expect((await s.get('/ok.txt', { method: 'POST' })).status).toBe(405);
  });
});

describe('it keeps to itself', () => {
  test('what a build would not publish', async () => {
    const s = await served({
      'content/a.md': 'a',
      'content/.env': 'x',
      'data/d.json': '1',
      'static/.git/HEAD': 'x',
      'static/.vsite-replaced/a': 'x',
    });
    const paths = [
      '/.env',
      '/a.md',
      '/site.config.ts',
      '/data/d.json',
      '/layouts/page.vm',
      '/.git/HEAD',
      '/.vsite-replaced/a',
    ];
    const climbs = ['/../site.config.ts', '/%2e%2e/site.config.ts', '/..%5csite.config.ts', '/__vsite/../serve.ts'];
    for (const path of [...paths, ...climbs, '/%00']) expect(await rawStatus(s.server.port, path), path).toBe(404);
  });

  test('a request for a foreign host, and a socket opened by a foreign page', async () => {
    const { server, origin } = await served();
    expect(await rawStatus(server.port, '/', { host: 'foreign.example' })).toBe(403);
    expect(await rawStatus(server.port, '/', { host: 'localhost:8080' })).toBe(200);
    const open = (from: string) => once(new WebSocket(`${origin}/__vsite/socket`, { origin: from }), 'message');
    await expect(open('http://foreign.example')).rejects.toThrow('403');
    expect(String(await open(origin))).toContain('pageVersion');
  });

  test.each([
    ['127.0.0.1', '[::1]:1717', true],
    ['127.0.0.1', 'Blog.localhost', true],
    ['127.0.0.1', 'localhost.foreign.example', false],
    ['127.0.0.1', '127.0.0.1.foreign.example', false],
    ['127.0.0.1', '192.0.2.7:1717', false],
    ['127.0.0.1', undefined, false],
    ['0.0.0.0', '192.0.2.7:1717', true],
    ['0.0.0.0', 'foreign.example', false],
  ])('on %s, the Host %s is allowed: %s', (address, header, isAllowed) => {
    expect(new Addresses(address, { address, family: 'IPv4', port: 1717 }).allows(header)).toBe(isAllowed);
  });
});

describe('ports', () => {
  test('a busy default port moves on', async () => {
    const { dir } = site();
    const first = await serving({ dir, port: undefined });
    const second = await serving({ dir, port: undefined });
    expect(second.server.port).toBeGreaterThan(first.server.port);
  });

  test('a busy port that was asked for is an error', async () => {
    const holder = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void holder.close());
    await once(holder, 'listening');
    const { port } = holder.address();
    await expect(serve({ dir: site().dir, port })).rejects.toThrow(`Port ${port} is already in use.`);
  });

  test('close() drops open connections and frees the port', async () => {
    const { server, dir, origin } = await served();
    const idle = connect(server.port, '127.0.0.1').on('error', () => undefined);
    await Promise.all([once(idle, 'connect'), once(new WebSocket(`${origin}/__vsite/socket`), 'message')]);
    await server.close();
    expect((await serving({ dir, port: server.port })).server.port).toBe(server.port);
  });
});
