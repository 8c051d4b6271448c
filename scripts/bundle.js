// Joins the modules of src/ into a few files. Node takes longer to load hundreds of modules than to build a small site.
import { rmSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** `entries` are named from src/, and keep their names under `dir`. */
export async function bundle(entries, dir) {
  rmSync(join(dir, 'chunks'), { recursive: true, force: true });
  await build({
    cwd: inProject(''),
    input: Object.fromEntries(entries.map((name) => [name, inProject(`src/${name}.ts`)])),
    // Packages stay packages, so that their fixes reach users without a release of ours.
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    output: {
      dir,
      // Code that finds files from import.meta.url counts on being one folder deep.
      chunkFileNames: 'chunks/[name].js',
      keepNames: true,
      // Short ASCII source loads faster. Names and lines stay, so that a stack trace can be read.
      comments: false,
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
    },
  });
}
