// Cuts this project's lock file down to what a site installs, so that `vsite new` can write a lock file with no network.
import { readFileSync } from 'node:fs';

/** What `vsite import` may add to a site. `OptionalPackage` in src/import/project/own-release.ts lists the same. */
const OPTIONAL_PACKAGES = ['pagefind', 'mermaid'];

/** Keys that depend on the project around a package, or on the registry that it was fetched from. */
const PROJECT_KEYS = ['dev', 'devOptional', 'optional', 'peer', 'resolved'];

/** For vsite and each optional package: its range, and the lock entries of all that it needs, by path. */
export function lockedPackages() {
  const { packages } = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));
  const optional = OPTIONAL_PACKAGES.map((name) => [
    name,
    { range: packages[''].devDependencies[name], packages: entriesFrom(`node_modules/${name}`, packages) },
  ]);
  return { vsite: { packages: entriesFrom('', packages) }, ...Object.fromEntries(optional) };
}

function entriesFrom(start, packages) {
  const required = reachedFrom(start, packages, false);
  const paths = [...reachedFrom(start, packages, true)].filter((path) => path !== '');
  return Object.fromEntries(
    paths.map((path) => {
      const entry = Object.fromEntries(Object.entries(packages[path]).filter(([key]) => !PROJECT_KEYS.includes(key)));
      return [path, required.has(path) ? entry : { ...entry, optional: true }];
    }),
  );
}

function reachedFrom(start, packages, withOptional) {
  const paths = new Set([start]);
  for (const path of paths) {
    const { dependencies, optionalDependencies, peerDependencies = {}, peerDependenciesMeta = {} } = packages[path];
    const peers = Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta[name]?.optional);
    for (const name of [...Object.keys({ ...dependencies, ...(withOptional && optionalDependencies) }), ...peers]) {
      const found = locate(name, path, packages);
      if (found !== undefined) paths.add(found);
      else if (!optionalDependencies?.[name]) throw new Error(`package-lock.json lacks ${name}. Run "npm install".`);
    }
  }
  return paths;
}

/** As Node does: in the package's own node_modules, then in each one above. */
function locate(name, from, packages) {
  const path = `${from}${from && '/'}node_modules/${name}`;
  if (path in packages) return path;
  if (from === '') return undefined;
  return locate(name, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))), packages);
}
