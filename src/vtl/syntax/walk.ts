import type { Node } from './ast.js';

/** The nodes directly inside one, in source order. */
function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
    case 'print':
      return [node.reference];
    case 'set':
      return [node.target, node.value];
    case 'if':
      return [...node.branches.flatMap(({ condition, body }) => [condition, ...body]), ...node.otherwise];
    case 'foreach':
      return [node.items, ...node.body, ...node.otherwise];
    case 'macro':
      return [...node.defaults.filter((value) => value !== undefined), ...node.body];
    case 'define':
    case 'interpolation':
      return node.body;
    case 'call':
      return [...node.args, ...(node.body ?? [])];
    case 'include':
      return node.files;
    case 'parse':
      return node.file ? [node.file] : [];
    case 'evaluate':
      return [node.code];
    case 'break':
      return node.scope ? [node.scope] : [];
    case 'stop':
      return node.reason ? [node.reason] : [];
    case 'reference':
      return node.alternate ? [...node.steps, node.alternate] : node.steps;
    case 'method':
      return node.args;
    case 'index':
      return [node.index];
    case 'list':
      return node.items;
    case 'range':
      return [node.from, node.to];
    case 'map':
      return node.entries.flat();
    case 'not':
    case 'negation':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    default:
      return [];
  }
}

/** Visits the nodes and all that they hold, parents first. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    walk(childrenOf(node), visit);
  }
}
