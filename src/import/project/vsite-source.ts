// Chooses how a project names vsite, so that it also installs in a fresh clone on another machine.
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isFile } from '../../base/file-stats.js';
import { type LockEntry, readOptional } from './npm-files.js';
import { integrityOf, isLoopbackUrl, ownManifest, packOwnPackage, registryEntry } from './own-release.js';

export const VENDOR_FOLDER = 'vendor';

export interface VsiteSource {
  /** For package.json. */
  readonly spec: string;
  /** For the lock file. Undefined where the project's own choice stands, which need not be the running copy. */
  readonly locked?: LockEntry;
  /** The file of the project that `spec` names, with its bytes if it is yet to be written. */
  readonly tarball?: { readonly name: string; readonly bytes?: Buffer };
}

const LOCAL_PATH = /^(?:file:|(?=[.~]?[\\/]|\.\.|[a-z]:[\\/]|[^:]*\.t(?:gz|ar(?:\.gz)?)$))/i;
const LOCAL_ONLY = /^(?:git\+file|link|portal):/i;

/** `named` is what the project's package.json says already. */
export async function chooseSource(dir: string, named: string | undefined): Promise<VsiteSource> {
  const own = named === undefined ? undefined : portableSource(dir, named);
  if (own !== undefined) return own;
  // vsite is not on the public registry, where its name may be a stranger's. A range is safe only with this evidence.
  const locked = registryEntry();
  if (locked === undefined) return packedSource(dir);
  return named !== undefined && isRange(named) ? { spec: named } : { spec: `^${ownManifest.version}`, locked };
}

/** A tarball within the project, or an address that the user chose, such as a git host's. */
function portableSource(dir: string, spec: string): VsiteSource | undefined {
  if (!LOCAL_PATH.test(spec))
    return isRange(spec) || LOCAL_ONLY.test(spec) || isLoopbackUrl(spec) ? undefined : { spec };
  const path = spec.replace(LOCAL_PATH, '');
  const name = relative(dir, resolve(dir, path)).replaceAll(sep, '/');
  const isCommitted = !isAbsolute(path) && !/^(?:\.\.|node_modules)\//.test(name) && isFile(join(dir, name));
  return isCommitted ? { spec, tarball: { name } } : undefined;
}

/** A version range or a tag, which npm looks up in a registry. */
function isRange(spec: string): boolean {
  return !/[:/]/.test(spec) && !LOCAL_PATH.test(spec);
}

async function packedSource(dir: string): Promise<VsiteSource> {
  const bytes = await packOwnPackage();
  for (let count = 1; ; count++) {
    const name = `${VENDOR_FOLDER}/vsite-${ownManifest.version}${count === 1 ? '' : `-${count}`}.tgz`;
    const there = readOptional(join(dir, name));
    if (there?.equals(bytes) === false) continue;
    const spec = `file:${name}`;
    return {
      spec,
      locked: { resolved: spec, integrity: integrityOf(bytes) },
      tarball: there ? { name } : { name, bytes },
    };
  }
}
