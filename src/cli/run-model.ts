import { renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readText } from "../cells/files";
import type { Grid, ResultGrid, SeenGrid } from "../cells/grid";
import { InputError } from "../core/input-error";
import type { Language, Text } from "../core/text";
import { run } from "../jobs/node-runtime";
import { findAnalysis } from "../models/analyses";
import { prepareCall, type Call } from "../models/call";
import { shortFingerprint } from "../models/fingerprint";
import { modelText, parseModel } from "../models/model-file";
import { BLOCKS_VERSION, compareRuns, recordRun } from "../models/run-record";
import type { Model, RunRecord } from "../models/schema";
import { settingsOf } from "../models/settings";
import { describeSet } from "../sets/reference";
import { CheckpointFile } from "./checkpoint-file";
import { readBytes, readData, shownPath, type FileTable } from "./files";
import { tellDepartures } from "./findings";
import type { Options } from "./options";
import { printResult } from "./output";
import { atFileAddress, type FileBlocks } from "./places";
import { progressBar } from "./progress-bar";
import { EXIT, tell } from "./report";
import { withSets } from "./set-files";

export interface RunModelOptions extends Options {
  data?: string;
  threads?: string;
  checkpoints?: string;
  check?: boolean;
  record?: string;
  set?: string[];
}

const RESUMING: Text = { en: "Resuming an interrupted run.", ja: "中断した計算を再開します。" };
const INTERRUPTED: Text = { en: "Interrupted.", ja: "中断しました。" };
const RESUMABLE: Text = {
  en: "Interrupted. Run the same command to go on from here.",
  ja: "中断しました。同じコマンドを実行すると続きから再開します。",
};

const QUESTIONS_LEFT: Text = {
  en: "The model's stresses, deals and provisions are calculated in the task pane, and not here.",
  ja: "モデルのストレス、追加与信、引当は作業ウィンドウで計算します。ここでは計算しません。",
};

function notKept(reason: string): Text {
  return {
    en: `Progress cannot be saved (${reason}), so this run could not be resumed. Name a writable folder with --checkpoints.`,
    ja: `途中経過を保存できない（${reason}）ため、この計算は再開できません。--checkpoints で書き込めるフォルダーを指定してください。`,
  };
}

async function dataFor(
  model: Model,
  own: Grid | undefined,
  name: string,
  options: RunModelOptions,
): Promise<Partial<FileTable>> {
  const needsData = findAnalysis(model.function).roles.length > 0;
  if (options.data !== undefined && !needsData) {
    throw new InputError("--data", {
      en: `${model.function} takes no data. Leave the option out.`,
      ja: `${model.function} はデータを使いません。このオプションを外してください。`,
    });
  }
  if (options.data !== undefined) return readData(options.data, options);
  if (own || !needsData) return { table: own && { rows: own, percent: model.percent?.data } };
  throw new InputError(name, {
    en: "The model was saved without its data. Name a file with --data.",
    ja: "このモデルにはデータが含まれていません。--data でファイルを指定してください。",
  });
}

/** The result, or undefined if the user or the system stopped the run. */
async function runResumably(
  call: Call,
  blocks: FileBlocks,
  path: string,
  options: RunModelOptions,
): Promise<ResultGrid | undefined> {
  const bar = progressBar(options.lang, process.stderr);
  const say = (text: Text): void => {
    bar.clear();
    tell(text, options.lang);
  };
  // Other data, settings, versions or samplers get another file, so that their blocks are never mixed.
  const name = `${basename(path)}.${BLOCKS_VERSION}-${call.inputs.fingerprint.slice(0, 16)}.checkpoint`;
  const checkpoint = new CheckpointFile(join(options.checkpoints ?? dirname(path), name), {
    onResume: () => say(RESUMING),
    onFailure: (reason) => say(notKept(reason)),
  });
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  try {
    const { result, findings } = await run(call.id, call.args, {
      signal: stop.signal,
      checkpoint,
      onProgress: bar.draw,
      findings: true,
    });
    bar.clear();
    tellDepartures(findings, blocks, options.lang);
    printResult(result, options);
    checkpoint.remove();
    return result as ResultGrid;
  } catch (error) {
    bar.clear();
    if (!stop.signal.aborted) throw atFileAddress(error, blocks, options.lang);
    say(checkpoint.hasBlocks ? RESUMABLE : INTERRUPTED);
    return undefined;
  }
}

/** By way of a second file, since the target is often the model itself. */
function writeModel(path: string, model: Model, data: SeenGrid | undefined): void {
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(
    draft,
    modelText(model, data && { chunks: [JSON.stringify(data.rows)], percent: data.percent }).join(""),
  );
  renameSync(draft, path);
}

function reportOn({ name, lastRun }: Model, record: RunRecord, language: Language): boolean {
  const fingerprint = shortFingerprint(record.fingerprint);
  const made = `${JSON.stringify(name)}, Yoshin ${record.yoshin}`;
  tell({ en: `Model ${made}, inputs ${fingerprint}`, ja: `モデル ${made}、入力 ${fingerprint}` }, language);
  if (!lastRun) return false;
  const { agrees, verdict, causes, figures } = compareRuns(lastRun, record);
  tell(verdict, language);
  for (const { en, ja } of [...causes, ...figures]) tell({ en: `  ${en}`, ja: `  ${ja}` }, language);
  return agrees;
}

/** Runs a model file, and gives the exit status. */
export async function runModel(path: string, options: RunModelOptions): Promise<number> {
  const name = shownPath(path);
  const { model: stored, data: own } = parseModel(readText(await readBytes(path), name), name);
  const model = await withSets(stored, options.set);
  for (const reference of Object.values(model.sets ?? {})) tell(describeSet(reference), options.lang);
  if (model.questions) tell(QUESTIONS_LEFT, options.lang);
  if (options.check && !model.lastRun) {
    throw new InputError(name, {
      en: "The model records no run to check against. Record one with --record.",
      ja: "モデルに比較対象の実行記録がありません。--record で記録してください。",
    });
  }
  const { table: data, block } = await dataFor(model, own, name, options);
  const { table = "data", roles } = findAnalysis(model.function);
  const blocks = Object.fromEntries([table, ...roles.map((role) => role.name)].map((argument) => [argument, block]));
  const { threads } = options;
  const capped = threads !== undefined && "threads" in settingsOf(findAnalysis(model.function));
  const call = await prepareCall(capped ? { ...model, settings: { ...model.settings, threads } } : model, data);
  const result = await runResumably(call, blocks, path, options);
  if (!result) return EXIT.interrupted;
  const record = recordRun(call.inputs, result);
  const agrees = reportOn(model, record, options.lang);
  if (options.record !== undefined) writeModel(options.record, { ...model, lastRun: record }, own && data);
  return options.check && !agrees ? EXIT.differs : EXIT.success;
}
