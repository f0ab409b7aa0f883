// Text to commands, and back.
export type { Assertion, Command, Declaration } from './command.js';
export { printModel } from './print/model.js';
export { print } from './print/print.js';
export { parse, type ParseOptions } from './read/parse.js';
export { ScriptError } from './text/error.js';
export { LIMITS } from './text/limits.js';

// Running a script.
export type { Checked, Delegate, OpenCheck, Variation } from './run/delegate.js';
export type { CheckEvent, CubeTree, ErrorEvent, ResponseEvent, ScriptEvent } from './run/events.js';
export type { Dialect } from './run/dialects.js';
export { run, runAsync, type Transcript } from './run/run.js';
export { Session, type SessionOptions } from './run/session.js';
