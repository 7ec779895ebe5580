import type { Area, Region } from "../../excel/workbook";
import { suggestMapping } from "../../models/mapping";
import { ASKABLE } from "../../runs/answers";
import { HEADLINE, HEADLINE_REGIONS } from "../../sheets/examples/headline";
import { RECOVERY_SAMPLE } from "../../sheets/examples/recovery-sample";
import { sampleExtract, sampleScale, type SampleSheet } from "../../sheets/examples/sample-extract";
import { tableAt } from "../data/data-table";
import { rangeAt } from "../data/small-range";
import { modelOf } from "../state/draft";
import type { Pane } from "../state/pane";
import { previousFrom } from "../state/previous";

const SAMPLE_SETTINGS = { rho: "basel", lgd: "45%", ccf: "40%" };

/** Two quarters of an extract, with all that a run needs chosen. */
async function insertQuarters(pane: Pane): Promise<void> {
  const { host, setup } = pane;
  const { workbook, language } = host;
  const add = async ({ sheet, data }: SampleSheet): Promise<Area> => ({
    sheet: await workbook.addSheet(sheet),
    ...data,
  });
  const scale = await add(sampleScale(language));
  const previous = await add(sampleExtract("previous", language));
  const latest = await add(sampleExtract("latest", language));
  setup.useRange("lookup", await rangeAt(workbook, scale));
  setup.useRange("sectors", { cells: [["50%"]] });
  for (const [name, typed] of Object.entries(SAMPLE_SETTINGS)) setup.type(name, typed);
  const table = await tableAt(workbook, latest);
  const { analysis } = setup.state;
  const model = modelOf({ ...setup.state, columns: suggestMapping(analysis, table.head) }, language);
  const compared = await previousFrom(await tableAt(workbook, previous), model, pane);
  setup.useTable(table);
  setup.compareNextRunWith(compared);
  setup.noteSample([latest.sheet, previous.sheet]);
}

/** Adds synthetic data to the workbook, and points the draft at it. */
export async function insertSample(pane: Pane): Promise<void> {
  const { host, setup } = pane;
  const { workbook, language } = host;
  const { id, table, ranges } = setup.state.analysis;
  if (id === ASKABLE) return insertQuarters(pane);
  const isRecovery = id === "RECOVERY.FIT";
  const sheet = await workbook.addSheet((isRecovery ? RECOVERY_SAMPLE : HEADLINE).build(language));
  const regions: Record<string, Region> = HEADLINE_REGIONS;
  const data = isRecovery ? RECOVERY_SAMPLE.data : regions[table ?? "history"];
  for (const { name } of ranges)
    if (name in regions) setup.useRange(name, await rangeAt(workbook, { sheet, ...regions[name] }));
  setup.useTable(await tableAt(workbook, { sheet, ...data }));
  setup.noteSample([sheet]);
}
