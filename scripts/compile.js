// Writes the JavaScript of dist/. `tsc` writes the declarations beside it.
import { fileURLToPath } from 'node:url';
import { bundle } from './bundle.js';

const DIST = fileURLToPath(new URL('../dist', import.meta.url));

await bundle(['index', 'vtl/index', 'cli/main', 'markdown/highlight/worker', 'output/staging-worker'], DIST);
