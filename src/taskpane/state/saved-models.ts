import type { PackedGrid } from "../../cells/grid";
import { InputError } from "../../core/input-error";
import { LIMITS } from "../../core/limits";
import type { Text } from "../../core/text";
import { jsonBytes } from "../../excel/payload";
import type { Workbook } from "../../excel/workbook";
import { modelText, parseModel, type ModelFile } from "../../models/model-file";
import type { Model } from "../../models/schema";
import { causeOf } from "../notices";
import { Store } from "../store";

/** A workbook setting is named by one of these and the model's or the report sheet's name. It holds a model file. */
const PREFIXES = { model: "yoshin.model.", report: "yoshin.report." };

export interface SavedModel {
  kind: keyof typeof PREFIXES;
  name: string;
  /** One of the two. A model that this release cannot read stays in the workbook untouched. */
  file?: ModelFile;
  refusal?: Text;
}

function entryOf(kind: SavedModel["kind"], name: string, text: string): SavedModel {
  try {
    return { kind, name, file: parseModel(text, name) };
  } catch (error) {
    return { kind, name, refusal: error instanceof InputError ? error.text : causeOf(error) };
  }
}

/** Saves a setting from the pieces of its text. `name` is what a refusal calls it. */
export async function saveWithinLimit(
  workbook: Workbook,
  key: string,
  pieces: readonly string[],
  name: string,
): Promise<void> {
  const others = Object.entries(await workbook.settings()).filter(([other]) => other !== key);
  // Excel keeps a setting as a JSON string, in UTF-8.
  const bytes = [...pieces, ...others.map(([, text]) => text)].reduce((sum, text) => sum + jsonBytes(text), 0);
  if (bytes > LIMITS.savedModels.most) {
    throw new InputError(name, {
      code: "too-large",
      en: "It is too large for the workbook's settings. Leave the data out, delete other models, or export a file.",
      ja: "ブックの設定に保存するには大きすぎます。データを含めないか、他のモデルを削除するか、ファイルにエクスポートしてください。",
    });
  }
  await workbook.saveSetting(key, pieces.join(""));
}

/** The models in the workbook: those that the user saved, and the one behind each report. */
export class SavedModels extends Store<{ saved: readonly SavedModel[] }> {
  constructor(private readonly workbook: Workbook) {
    super({ saved: [] });
  }

  async load(): Promise<void> {
    const settings = Object.entries(await this.workbook.settings());
    const saved = (["model", "report"] as const).flatMap((kind) =>
      settings
        .filter(([key]) => key.startsWith(PREFIXES[kind]))
        .map(([key, text]) => entryOf(kind, key.slice(PREFIXES[kind].length), text)),
    );
    this.update({ saved: saved.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })) });
  }

  async save(kind: SavedModel["kind"], name: string, model: Model, data?: PackedGrid): Promise<void> {
    await saveWithinLimit(this.workbook, PREFIXES[kind] + name, modelText(model, data), name);
    await this.load();
  }

  async remove({ kind, name }: SavedModel): Promise<void> {
    await this.workbook.saveSetting(PREFIXES[kind] + name, undefined);
    await this.load();
  }
}
