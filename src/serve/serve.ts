import { createServer } from 'node:http';
import { resolve } from 'node:path';
import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import type { Progress } from '../build/progress.js';
import { SiteLoader } from '../build/site-loader.js';
import { Addresses, DEFAULT_HOST } from './http/addresses.js';
import { declineUpgrade } from './http/decline-upgrade.js';
import { handleRequest } from './http/handler.js';
import { listen } from './http/listen.js';
import { LiveSite } from './live-site.js';
import { ReloadSocket } from './reload-socket.js';
import { refuseMissingFolder } from './watch/watch-loop.js';

export interface ServeOptions {
  /** The folder that holds `site.config.ts` or `content/`. Default: the current one. */
  readonly dir?: string;
  /** 0 takes any free port. Default: the first free one from 1717 up. */
  readonly port?: number;
  /** The name or address to listen on. Default: 127.0.0.1, which only this machine can reach. */
  readonly host?: string;
  /** Called once for each error or warning, and again only if it comes back after it was fixed. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
  /** Called when the last error has gone. */
  readonly onMended?: () => void;
  /** Called once changed files have been read. Their paths are absolute. */
  readonly onChange?: (change: { readonly files: readonly string[]; readonly milliseconds: number }) => void;
  /** Called very often while the site is first read. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface DevServer {
  /** The address of the home page when the server started, with the base path. */
  readonly url: string;
  /** The site's URLs for other devices, where `host` is `0.0.0.0` or `::`. */
  readonly networkUrls: readonly string[];
  readonly port: number;
  /** Stops listening and watching, and drops every connection. */
  close(): Promise<void>;
}

export async function serve(options: ServeOptions = {}): Promise<DevServer> {
  const dir = resolve(options.dir ?? '.');
  // An empty host would mean every address.
  const host = options.host || DEFAULT_HOST;
  await refuseMissingFolder(dir);
  const server = createServer();
  const bound = await listen(server, host, options.port);
  const addresses = new Addresses(host, bound);
  const socket = new ReloadSocket(addresses);
  const loader = new SiteLoader({ dir, mode: 'serve', drafts: true, incremental: true, origin: addresses.origin });
  const site = new LiveSite(loader, {
    publish: (state) => socket.publish(state),
    report: (diagnostic) => options.onDiagnostic?.(diagnostic),
    changed: (files, milliseconds) => options.onChange?.({ files, milliseconds }),
    fixed: () => options.onMended?.(),
  });
  server.on('request', (_, response) => handleRequest(response, site, addresses));
  server.on('upgrade', (request, connection, head) => {
    if (socket.isAskedFor(request)) socket.upgrade(request, connection, head, () => site.current());
    else declineUpgrade(server, request, connection, head);
  });
  await site.start(options.onProgress);

  const basePath = (await site.current()).snapshot.site?.ctx.config.basePath ?? '/';
  return {
    url: addresses.origin + basePath,
    networkUrls: addresses.networkOrigins.map((origin) => origin + basePath),
    port: bound.port,
    async close() {
      const closed = new Promise((done) => server.close(done));
      socket.close();
      server.closeAllConnections();
      await Promise.all([site.close(), closed]);
    },
  };
}
