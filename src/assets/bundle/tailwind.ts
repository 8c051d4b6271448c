// Tailwind's own search for classes misses one that touches a directive, as `p-4` does in `p-4#else`, and skips a theme in
// node_modules. It also reads the output folder, and would keep there the classes of pages that are gone.
import { join, sep } from 'node:path';
import { ignore } from '../../base/diagnostics/diagnostic.js';
import { attempt } from '../../base/diagnostics/fault.js';
import { isFile, isFolder } from '../../base/file-stats.js';
import { isWithin } from '../../base/paths.js';
import { readText } from '../../base/text-files.js';
import { contentPaths } from '../../config/content-paths.js';
import { listFiles } from '../../content/files.js';
import { BUNDLED_THEMES } from '../../theme/layers.js';
import type { Job } from './job.js';

export const TAILWIND_PLUGIN = '@tailwindcss/postcss';

const IMPORTS_UTILITIES = /@import\s+["']tailwindcss(?:\/utilities(?:\.css)?)?["']|@tailwind\s+utilities/;
/** A word that may be a class, such as `md:w-1/2`, `bg-[#fff]` or `w-(--size)`. */
const CANDIDATE = /(?:[\w@*!:./%-]|\[[^\s"{}\\]*?\](?!\])|(?<=[-:/])\([\w:-]*\))+/g;
const TEMPLATE_FOLDERS = ['layouts', 'partials', 'macros', 'hooks'];

let runs = 0;

/** What to add to a style sheet that imports Tailwind's utilities. */
export function tailwindSources(css: string, { theme, config }: Job): string {
  if (!IMPORTS_UTILITIES.test(css)) return '';
  // The bundled themes have classes of their own, such as `outline`, which must not become utilities.
  const dirs = theme.layers.map(({ dir }) => dir).filter((dir) => !isWithin(BUNDLED_THEMES, dir));
  const content = contentPaths(config);
  const folders = [
    ...dirs.flatMap((dir) => TEMPLATE_FOLDERS.map((folder) => join(dir, folder))),
    ...content.filter(isFolder),
  ];
  const paths = [
    ...content.filter(isFile),
    ...dirs.map((dir) => join(dir, 'VM_global_library.vm')),
    ...folders.flatMap((folder) => listFiles(folder, { dotfiles: false }, ignore).map(({ path }) => path)),
  ];
  const texts = paths
    .filter((path) => path.endsWith('.vm'))
    .map((path) => attempt(ignore, () => readText(path).text) ?? '');
  const words = [...new Set(texts.join(' ').match(CANDIDATE))].filter(isBalanced);
  return [
    '',
    `@source inline("${words.join(' ')}");`,
    `@source not ${JSON.stringify(config.outDir.replaceAll(sep, '/'))};`,
    // While its input stays the same, Tailwind keeps every class that it has ever seen.
    `/* ${++runs} */`,
  ].join('\n');
}

/** For a style sheet that PostCSS has not run on. */
export function needsTailwind(css: string): boolean {
  return /@tailwind\s+utilities|[{;]\s*@apply\s+(?!--)/.test(css);
}

/** Tailwind prints the stack of each error that it then throws, and vsite reports that error itself. */
export async function withoutPrintedErrors<Result>(work: () => Promise<Result>): Promise<Result> {
  const print = console.error;
  console.error = (...args: unknown[]) =>
    void (args.length === 1 && args[0] instanceof Error ? undefined : print(...args));
  try {
    return await work();
  } finally {
    console.error = print;
  }
}

/** Tailwind splits the list at spaces outside of brackets and quotes, so an open one would swallow the words after it. */
function isBalanced(word: string): boolean {
  const count = (sign: string): number => word.split(sign).length - 1;
  return count('[') === count(']') && count('(') === count(')') && count("'") % 2 === 0;
}
