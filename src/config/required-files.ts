import { createRequire } from 'node:module';
import type { SourceText } from '../diagnostics/source-text.js';

const LOCAL_REQUIRE = /\brequire\(\s*(['"])(\.\.?\/[^'"]*)\1\s*\)/g;

/** The local files that a module names in `require("./…")`. Node is made to forget each, so it will read them anew. */
export function forgetRequiredFiles({ path, text }: SourceText): string[] {
  const require = createRequire(path);
  return Array.from(text.matchAll(LOCAL_REQUIRE)).flatMap(([, , specifier]) => {
    try {
      const file = require.resolve(specifier!);
      delete require.cache[file];
      return /\.(c?js|json)$/.test(file) ? file : [];
    } catch {
      // The module's own `require` will say so, unless this one stands in a comment.
      return [];
    }
  });
}
