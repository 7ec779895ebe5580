import type { Argument, Result } from "../cells/grid";
import { nodePool } from "./node-pool";
import type { RunOptions } from "./pass";
import { Runtime, type RunResult } from "./runtime";

const runtime = new Runtime(nodePool(), true);

/** Runs a worksheet function exactly as Excel would. An argument is a cell, an array of rows, or null when omitted. */
export async function evaluate(id: string, ...args: Argument[]): Promise<Result> {
  return (await runtime.run(id, args)).result;
}

/** `evaluate` with progress, cancellation and checkpoints. */
export function run(id: string, args: readonly Argument[], options?: RunOptions): Promise<RunResult> {
  return runtime.run(id, args, options);
}
