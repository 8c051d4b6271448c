// Joins the modules of src/ into a few files. Node takes longer to load hundreds of modules than to build a small site.
import { rmSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const sourceOf = (name) => inProject(`src/${name}.ts`);

/**
 * Each lazily loaded feature would cut the modules that it shares with every build into further chunks, and every chunk
 * slows the start of every build. So each of these gets one chunk, with the modules that it reaches and no earlier one does.
 */
const CHUNKS = {
  diagnostics: [
    'base/diagnostics/diagnostic-list',
    'base/diagnostics/fault',
    'base/diagnostics/format',
    'base/diagnostics/abridge',
  ],
  engine: ['vtl/index'],
  base: ['cli/main', 'index'],
  'site-build': ['cli/commands/build'],
};

function chunkNamer(entries) {
  let names;
  return (id, graph) => {
    if (!names) {
      names = new Map(entries.map((name) => [sourceOf(name), null]));
      for (const [chunk, roots] of Object.entries(CHUNKS)) {
        const ids = new Set(roots.map(sourceOf));
        for (const found of ids)
          for (const imported of graph.getModuleInfo(found)?.importedIds ?? []) ids.add(imported);
        for (const found of ids) if (!names.has(found)) names.set(found, chunk);
      }
    }
    return names.get(id) ?? null;
  };
}

// Packages stay packages, so that their fixes reach users without a release of ours.
const isPackage = (id) => !id.startsWith('.') && !isAbsolute(id);

const OUTPUT = {
  keepNames: true,
  // Short ASCII source loads faster. Names and lines stay, so that a stack trace can be read.
  comments: false,
  minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
};

/** `entries` are named from src/, and keep their names under `dir`. */
export async function bundle(entries, dir) {
  rmSync(join(dir, 'chunks'), { recursive: true, force: true });
  await build({
    cwd: inProject(''),
    input: Object.fromEntries(entries.map((name) => [name, sourceOf(name)])),
    external: isPackage,
    preserveEntrySignatures: 'allow-extension',
    output: {
      ...OUTPUT,
      dir,
      // base/own-package.ts counts on being one folder deep.
      chunkFileNames: 'chunks/[name].js',
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ name: chunkNamer(entries), debugName: 'site-build' }],
      },
    },
  });
}

/** A thread gets one file with only the functions that it calls, so that it starts soon. */
export async function bundleWorker(dir) {
  await build({
    cwd: inProject(''),
    input: sourceOf('worker'),
    external: isPackage,
    treeshake: { moduleSideEffects: false },
    output: { ...OUTPUT, file: join(dir, 'worker.js') },
  });
}
