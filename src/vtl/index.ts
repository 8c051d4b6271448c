export { type Context, Engine, type EngineOptions, type Template } from './engine.js';
export { ParseError, RenderError } from './errors.js';
export { type Loader, memoryLoader } from './loading/loader.js';
export type { Dialect } from './settings/definitions.js';
export type { Properties } from './settings/settings.js';
