import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type * as PrismModule from 'prismjs';

export type Prism = typeof PrismModule;

/** One language, in a Prism of its own. */
export interface Language {
  readonly id: string;
  readonly prism: Prism;
  readonly grammar: PrismModule.Grammar;
}

interface Component {
  readonly alias?: string | string[];
  readonly require?: string | string[];
}

/** Names that people write on fences and Prism does not know. */
const MORE_ALIASES: Readonly<Record<string, readonly string[]>> = {
  velocity: ['vtl', 'vm'],
  bash: ['zsh', 'ksh'],
  batch: ['bat', 'cmd'],
  c: ['h'],
  cpp: ['c++', 'cc', 'cxx', 'hpp'],
  csharp: ['c#'],
  diff: ['patch'],
  elixir: ['ex', 'exs'],
  fsharp: ['f#', 'fs'],
  go: ['golang'],
  hcl: ['terraform', 'tf'],
  javascript: ['mjs', 'cjs', 'node'],
  json: ['jsonc', 'jsonl'],
  makefile: ['make'],
  markup: ['htm', 'xhtml', 'vue', 'svelte'],
  nasm: ['asm'],
  perl: ['pl'],
  powershell: ['ps1', 'pwsh'],
  protobuf: ['proto'],
  python: ['python3'],
  rust: ['rs'],
  'shell-session': ['console'],
  typescript: ['mts', 'cts'],
  wasm: ['wat'],
};

/** Grammars that Prism does not require for a language, but uses for the code embedded in it. */
const EMBEDDED: Readonly<Record<string, readonly string[]>> = {
  markup: ['markup', 'css', 'javascript'],
  markdown: ['yaml'],
  php: ['markup', 'css', 'javascript'],
  http: ['json'],
};

const require = createRequire(import.meta.url);
const languages = new Map<string, Language | undefined>();
const scripts = new Map<string, (...scope: unknown[]) => void>();
let languageIndex: { components: Record<string, Component>; ids: Map<string, string> } | undefined;

/** Prism's grammars change each other as they load. With a Prism for each language, no page can affect another. */
export function languageNamed(name: string): Language | undefined {
  languageIndex ??= readLanguageIndex();
  const id = languageIndex.ids.get(name.toLowerCase());
  if (id === undefined) return undefined;
  if (!languages.has(id)) languages.set(id, loadLanguage(id, languageIndex.components));
  return languages.get(id);
}

function readLanguageIndex(): NonNullable<typeof languageIndex> {
  const components = (require('prismjs/components.json') as { languages: Record<string, Component> }).languages;
  const ids = new Map<string, string>();
  for (const [id, { alias = [] }] of Object.entries(components)) {
    if (id !== 'meta') for (const name of [id, alias, MORE_ALIASES[id] ?? []].flat()) ids.set(name, id);
  }
  return { components, ids };
}

function loadLanguage(id: string, components: Record<string, Component>): Language | undefined {
  const module = { exports: {} as Prism };
  run('core', undefined, module);
  const prism = module.exports;
  const loaded = new Set<string>();
  const load = (component: string): void => {
    if (loaded.has(component)) return;
    loaded.add(component);
    [components[component]!.require ?? []].flat().forEach(load);
    run(component, prism);
  };
  [...(EMBEDDED[id] ?? []), id].forEach(load);
  // Some components only add to other languages.
  const grammar = prism.languages[id];
  return grammar && { id, prism, grammar };
}

/** Runs one of Prism's scripts. It gets `Prism` as a parameter, and no global object to put it on. */
function run(component: string, prism: Prism | undefined, module?: object): void {
  let script = scripts.get(component);
  if (script === undefined) {
    const filename = require.resolve(`prismjs/components/prism-${component}.js`);
    const parameters = ['Prism', 'module', 'global', 'window'];
    script = compileFunction(readFileSync(filename, 'utf8'), parameters, { filename }) as () => void;
    scripts.set(component, script);
  }
  script(prism, module);
}
