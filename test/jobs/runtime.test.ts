import { WorkerPool } from "../../src/jobs/pool";
import { Runtime } from "../../src/jobs/runtime";
import { Service } from "../../src/jobs/service";
import { down, evaluate } from "../support/evaluate";

/** Threads that answer out of order, copy what they are sent, and die when `fate` says so. */
function fakePool(size, fate = () => "answer") {
  const log = { calls: [], threads: 0, stopped: 0 };
  const pool = new WorkerPool((onDeath) => {
    const [service, thread] = [new Service(), log.threads++];
    const remote =
      (_, method) =>
      async (...args) => {
        const call = log.calls.push({ method, thread });
        await new Promise((resolve) => setTimeout(resolve, (call * 7) % 5));
        const outcome = fate(method, call);
        if (outcome === "die") onDeath("out of memory");
        return outcome === "answer"
          ? structuredClone(service[method](...structuredClone(args)))
          : new Promise(() => {});
      };
    return { service: new Proxy({}, { get: remote }), stop: () => log.stopped++ };
  }, size);
  return { runtime: new Runtime(pool), log, blocks: () => log.calls.filter(({ method }) => method === "block") };
}

const ID = "PORTFOLIO.SIMULATE";
const TABLE = [
  ["ead", "pd", "sector"],
  ...Array.from({ length: 6000 }, (_, i) => [1 + (i % 97), 0.1 + (i % 3) / 10, i % 2]),
];
const ARGS = [TABLE, null, "lgd=0.5; rho=0.2; scenarios=9000"];
let expected;
beforeAll(async () => (expected = await new Runtime().run(ID, ARGS, { details: true })));

test.each([1, 2, 5])("%d threads give the digits of none, details included", async (size) => {
  const { runtime, blocks } = fakePool(size);
  const progress = [];
  expect(await runtime.run(ID, ARGS, { details: true, onProgress: (step) => progress.push(step) })).toEqual(expected);
  expect(new Set(blocks().map(({ thread }) => thread)).size > 1).toBe(size > 1);
  const last = progress.findLast(({ pass }) => pass === 0);
  expect(last).toMatchObject({ done: 9000, total: 9000, secondsLeft: 0, estimate: { value: expected.result[3][1] } });
});

test("the threads option caps the workers", async () => {
  const { runtime, log } = fakePool(5);
  await runtime.run(ID, [TABLE, null, `${ARGS[2]}; threads=2`]);
  expect(log.threads).toBe(2);
});

test.each([0, 1])("a run cancelled in pass %d goes on from its checkpoint to the same digits", async (pass) => {
  const saved = new Map();
  const checkpoint = { load: async () => structuredClone(saved), save: (key, part) => saved.set(key, part) };
  const stop = new AbortController();
  const onProgress = (step) => step.pass === pass && step.done > 0.3 * step.total && stop.abort();
  const cancelled = fakePool(2).runtime.run(ID, ARGS, { details: true, checkpoint, onProgress, signal: stop.signal });
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });

  const before = saved.size;
  const { runtime, blocks } = fakePool(3);
  expect(await runtime.run(ID, ARGS, { details: true, checkpoint })).toEqual(expected);
  expect(before).toBeGreaterThan(0);
  expect(blocks()).toHaveLength(saved.size - before);
});

test("work whose thread dies runs again, and the caller is told", async () => {
  const { runtime } = fakePool(2, (_, call) => (call === 1 || call === 7 ? "die" : "answer"));
  const onRestart = jest.fn();
  expect(await runtime.run(ID, ARGS, { details: true, onRestart })).toEqual(expected);
  expect(onRestart.mock.calls).toEqual([["out of memory"], ["out of memory"]]);
});

test("work that kills every thread fails with the reason", async () => {
  const { runtime } = fakePool(2, (method) => (method === "block" ? "die" : "answer"));
  await expect(runtime.run(ID, ARGS)).rejects.toThrow(/stopped 3 times.*out of memory/);
});

const UL_ARGS = [down([1, 2, 4, 9]), 0.05, 0.5, 0.2];

test("cancelling a call that is stuck stops its thread, and the next call runs", async () => {
  const { runtime, log } = fakePool(1, (_, call) => (call === 1 ? "hang" : "answer"));
  const stop = new AbortController();
  const [stuck, next] = [
    runtime.run("PORTFOLIO.UL", UL_ARGS, { signal: stop.signal }),
    runtime.run("PORTFOLIO.UL", UL_ARGS),
  ];
  stop.abort();
  await expect(stuck).rejects.toMatchObject({ name: "AbortError" });
  expect((await next).result).toBe(await evaluate("PORTFOLIO.UL", ...UL_ARGS));
  expect(log.stopped).toBe(1);
});

test("calls on one portfolio go to one thread, and a light call to none", async () => {
  const { runtime, log } = fakePool(4);
  await Promise.all(["UL", "VAR", "ES"].map((name) => runtime.run(`PORTFOLIO.${name}`, UL_ARGS)));
  await runtime.run("IMPLIED.PD", [0.03, 0.01, 1, 0.4]);
  expect(log.calls.map(({ thread }) => thread)).toEqual([0, 0, 0]);
});

test("an unknown id has its code and lists its siblings", async () => {
  await expect(evaluate("PORTFOLIO.VARR")).rejects.toMatchObject({
    code: "unknown-function",
    message: expect.stringContaining("PORTFOLIO.VAR,"),
  });
});

test("a block that fails leaves the job open on no thread", async () => {
  let blocks = 0;
  const { runtime, log } = fakePool(2, (method) => {
    if (method === "block" && ++blocks === 1) throw new Error("broken block");
    return "answer";
  });
  // With both threads taken by two runs, each run's second block has to queue.
  const runs = [runtime.run(ID, ARGS), runtime.run(ID, ARGS)];
  const outcomes = await Promise.allSettled(runs);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const count = (name) => log.calls.filter(({ method }) => method === name).length;
  expect(count("close")).toBe(count("open"));
});
