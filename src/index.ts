export type { Argument, Cell, Grid, Result } from "./cells/grid";
export { InputError } from "./engine/input-error";
export { CATALOGUE } from "./functions/catalogue";
export { evaluate, run } from "./jobs/node-runtime";
export type { Checkpoint, Progress, RunOptions } from "./jobs/pass";
export type { RunResult } from "./jobs/runtime";
