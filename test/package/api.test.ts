// What programs, configs and themes may rely on. After a change that is meant, update the report: npx vitest run api -u
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { formatCall, formatType } from '../../src/vtl/host.js';
import { MEMBERS } from '../support/members.js';
import { PROJECT } from '../support/site.js';

const ENTRIES = { vsite: join(PROJECT, 'dist/index.d.ts'), 'vsite/vtl': join(PROJECT, 'dist/vtl/index.d.ts') };

/** The exported names of each entry, then the declarations of those and of every type that they refer to. */
function typeScriptApi() {
  const program = ts.createProgram(Object.values(ENTRIES), { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const declarations = new Set<ts.Node>();

  function include(symbol: ts.Symbol | undefined) {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const found of target?.declarations ?? []) {
      const node = ts.isVariableDeclaration(found) ? found.parent.parent : found;
      if (!node.parent || !ts.isSourceFile(node.parent) || declarations.has(node)) continue;
      declarations.add(node);
      visit(node);
    }
  }
  function visit(node: ts.Node) {
    if (ts.isIdentifier(node)) include(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, visit);
  }

  const exports = Object.entries(ENTRIES).map(([name, path]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!);
    symbols.forEach(include);
    return [`# Exports of ${name}`, ...symbols.map((symbol) => symbol.name).sort()].join('\n');
  });
  const printed = Array.from(declarations, (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(?:export )?(?:declare )?/, '')
      .replaceAll('", "', '",\n    "'),
  );
  return [...exports, ['# Declarations', ...printed.sort()].join('\n')];
}

function templateApi() {
  return Object.entries(MEMBERS).map(([type, members]) => {
    const lines = members.map(
      (member) => `${member.parameters ? formatCall(member) : member.name}: ${formatType(member.type)}`,
    );
    return [`# In templates: ${type}`, ...lines.sort()].join('\n');
  });
}

test('the public API is as its report says', async () => {
  await expect(`${[...typeScriptApi(), ...templateApi()].join('\n\n')}\n`).toMatchFileSnapshot('api-report.txt');
});
