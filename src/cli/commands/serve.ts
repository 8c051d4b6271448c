import { spawn } from 'node:child_process';
import type { Diagnostic, Report } from '../../base/diagnostics/diagnostic.js';
import { serve } from '../../serve/serve.js';
import { describeChange, keepRunning } from '../long-running.js';
import { printDiagnostics, type PrintFlags, showDuration, withProgress } from '../terminal.js';

export interface ServeFlags extends PrintFlags {
  readonly port?: number;
  readonly host?: string;
  readonly open?: boolean;
}

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

export async function serveCommand(dir: string, { port, host, open, verbose }: ServeFlags): Promise<void> {
  const server = await keepRunning(() =>
    withProgress((onProgress) =>
      serve({
        dir,
        port,
        host,
        onProgress,
        onDiagnostic: batchPrinter({ verbose }),
        onMended: () => console.log('All errors are fixed.'),
        onChange: ({ files, milliseconds }) =>
          console.log(`${describeChange(files)}: reloaded in ${showDuration(milliseconds)}.`),
      }),
    ),
  );
  console.log(`Serving the site, with drafts, at ${server.url}`);
  for (const url of server.networkUrls) console.log(`Other devices can reach it at ${url}`);
  console.log('Press Ctrl-C to stop.');
  if (open) openBrowser(server.url);
}

/** The server reports one diagnostic at a time. Those of one moment are printed together, so that they can be counted. */
function batchPrinter(flags: PrintFlags): Report {
  const batch: Diagnostic[] = [];
  return (diagnostic) => {
    if (batch.length === 0) queueMicrotask(() => printDiagnostics(batch.splice(0), flags));
    batch.push(diagnostic);
  };
}

function openBrowser(url: string): void {
  const opener = process.env.BROWSER || (OPENERS[process.platform] ?? 'xdg-open');
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error(`No browser could be opened with "${opener}". Open ${url} yourself.`))
    .unref();
}
