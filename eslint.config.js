import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, in the order that data flows. Each may import only from those before it. */
const LAYERS = 'base vtl config content site theme assets render build check serve editor import cli'.split(' ');

/** The files of base/ that the engine may use. They run in a browser too, as a part of `vsite/vtl`. */
const PORTABLE_BASE = ['diagnostics/', 'html/escape'];

function importRules(files, patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`,
    message,
  }));
  return {
    files,
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-syntax': ['error', ...dynamic] },
  };
}

/** A folder's own subfolder may have the name of a later layer, so the pattern counts the steps up to src/. */
function layerRules(layer, index) {
  const later = LAYERS.slice(index + 1).join('|');
  return [1, 2, 3, 4].map((depth) =>
    importRules(
      [`src/${layer}/${'*/'.repeat(depth - 1)}*.ts`],
      [
        {
          regex: `^(\\.\\./){${depth}}(${later})/`,
          message: `${layer}/ may import only from the folders before it in LAYERS.`,
        },
        { regex: '/vtl/(?!host\\.js$)', message: 'Use the engine through vtl/host.ts.' },
      ],
    ),
  );
}

function portableRules(files, regex) {
  const { rules } = importRules(files, [
    { regex, message: 'This code runs in browsers too, and has no dependencies.' },
  ]);
  return { files, rules: { ...rules, 'no-restricted-globals': ['error', 'process', 'Buffer', 'require'] } };
}

export default defineConfig(
  { ignores: ['dist', '**/_site', '**/.vsite-cache', 'test/releases/*/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['themes/**/*.js', 'example-site/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      eqeqeq: ['error', 'smart'],
    },
  },
  LAYERS.flatMap(layerRules),
  portableRules(['src/vtl/**/*.ts'], `^[^.]|/base/(?!${PORTABLE_BASE.join('|')})|/(${LAYERS.slice(2).join('|')})/`),
  portableRules(['src/base/diagnostics/*.ts', 'src/base/html/escape.ts'], '^(?!\\./)'),
  {
    files: ['src/editor/vscode/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^\\.\\./', message: "The extension runs the site's own vsite." }] },
      ],
    },
  },
);
