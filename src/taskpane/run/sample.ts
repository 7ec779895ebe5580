import type { Region } from "../../excel/workbook";
import { HEADLINE, HEADLINE_REGIONS } from "../../sheets/examples/headline";
import { RECOVERY_SAMPLE } from "../../sheets/examples/recovery-sample";
import { tableAt } from "../data/data-table";
import { rangeAt } from "../data/small-range";
import type { Pane } from "../state/pane";

/** Adds a sheet of synthetic data, and points the draft at it. */
export async function insertSample({ host: { workbook, language }, setup }: Pane): Promise<void> {
  const { id, table, ranges } = setup.state.analysis;
  const isRecovery = id === "RECOVERY.FIT";
  const sheet = await workbook.addSheet((isRecovery ? RECOVERY_SAMPLE : HEADLINE).build(language));
  const regions: Record<string, Region> = HEADLINE_REGIONS;
  const data = isRecovery ? RECOVERY_SAMPLE.data : regions[table ?? "history"];
  for (const { name } of ranges)
    if (name in regions) setup.useRange(name, await rangeAt(workbook, { sheet, ...regions[name] }));
  setup.useTable(await tableAt(workbook, { sheet, ...data }));
}
