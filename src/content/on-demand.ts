import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Loads a package at its first use, so that a site pays at start-up only for the formats that it has. */
export function onDemand<Module>(name: string): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= require(name) as Module);
}
