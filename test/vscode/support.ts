import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { load } from 'js-yaml';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { PROJECT } from '../support/site.js';

const SOURCE = join(PROJECT, 'src/editor/vscode');
const { resolve } = createRequire(import.meta.url);
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

const { grammars } = readJson(join(SOURCE, 'manifest.json')).contributes;
const own = grammars.map(({ path }) => load(readFileSync(join(SOURCE, path.replace(/json$/, 'yaml')), 'utf8')));
// Copies of the grammars that come with VS Code.
const hosts = ['html', 'html-derivative', 'css', 'javascript', 'markdown', 'yaml'].map((name) =>
  readJson(resolve(`tm-grammars/grammars/${name}.json`)),
);

await oniguruma.loadWASM(readFileSync(resolve('vscode-oniguruma/release/onig.wasm')));

function registryOf(contributed) {
  return new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => structuredClone([...own, ...hosts].find(({ scopeName }) => scopeName === scope)),
    getInjections: (scope) =>
      contributed.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  });
}

async function tokenizer(scope: string, contributed = grammars) {
  const grammar = await registryOf(contributed).loadGrammar(scope);
  /** For each character, its scopes with spaces between. */
  return (text: string): string[] => {
    let state = textmate.INITIAL;
    return text.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      const scopes = Array(line.length + 1).fill('');
      for (const token of tokens)
        scopes.fill(token.scopes.join(' '), token.startIndex, Math.min(token.endIndex, line.length));
      return scopes;
    });
  };
}

export const templateScopes = await tokenizer('text.html.vtl');
export const markdownScopes = await tokenizer('text.html.markdown');
export const plainMarkdownScopes = await tokenizer('text.html.markdown', []);

/** The text with « and » around each run of VTL. */
export function marked(text: string, scopes: string[]) {
  const isVtl = (index: number) => /meta\.embedded\.line\.vtl/.test(scopes[index] ?? '');
  const mark = (character: string, index: number) =>
    isVtl(index) ? `${isVtl(index - 1) ? '' : '«'}${character}${isVtl(index + 1) ? '' : '»'}` : character;
  return text.split('').map(mark).join('');
}

export const unmarked = (text: string) => text.replace(/[«»]/g, '');
