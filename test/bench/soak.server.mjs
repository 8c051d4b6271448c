// The soak's server, in a process of its own so that its memory can be measured alone.
import { serve } from '../../dist/index.js';

const server = await serve({ dir: process.argv[2], port: 0 });
process.on('message', () => {
  globalThis.gc();
  process.send(process.memoryUsage());
});
process.on('disconnect', () => server.close());
process.send(new URL(server.url).origin);
