import type { PackedGrid } from "../../cells/grid";
import { modelText } from "../../models/model-file";
import type { Model } from "../../models/schema";
import type { HeldRows } from "../data/data-table";
import { modelOf } from "../state/draft";
import type { Pane } from "../state/pane";

/** A download may not have begun when the click returns. */
const DOWNLOAD_MILLISECONDS = 60_000;

/** The draft as a model, with its ranges and data as they stand now. */
export async function currentModel(
  { setup, host }: Pane,
  withData: boolean,
): Promise<{ model: Model; data?: PackedGrid }> {
  const { draft, grid } = await setup.refreshed(withData);
  return { model: modelOf(draft, host.language), data: grid };
}

/** Returns the file's name. */
export function download(model: Model, data: PackedGrid | undefined): string {
  const link = document.createElement("a");
  link.download = `${model.name.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_")}.yoshin.json`;
  link.href = URL.createObjectURL(new Blob(modelText(model, data), { type: "application/json" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
  return link.download;
}

export async function openModel({ setup, tabs }: Pane, model: Model, rows: HeldRows | undefined): Promise<void> {
  await setup.open(model, rows);
  tabs.open("run");
}
