import { SiteLoader } from '../../build/site-loader.js';
import { isFolder } from '../../config/file-kinds.js';
import { KnownFault } from '../../diagnostics/fault.js';

/** A broken site is worth waiting on, but a folder that is not there is a slip on the command line. */
export async function refuseMissingFolder(dir: string): Promise<void> {
  if (isFolder(dir)) return;
  await new SiteLoader({ dir }).loadConfig((diagnostic) => {
    throw new KnownFault(diagnostic);
  });
}
