import { startHost } from "../../host/index.mjs";
import { openPane } from "./driver.mjs";

/** One browser for a test file. Each pane opens in a profile of its own, and must end without a problem. */
export function paneOpener() {
  let host;
  const panes = [];
  beforeAll(async () => {
    host = await startHost();
  });
  afterEach(async () => {
    const opened = panes.splice(0);
    await Promise.all(opened.map((pane) => pane.close()));
    expect(opened.flatMap(({ excel }) => excel.problems)).toEqual([]);
  });
  afterAll(() => host.close());
  return async (options = {}) => {
    panes.push(await openPane(host, options));
    return panes.at(-1);
  };
}

/** What stands to the right of a label in a sheet's first column, within the report's left panel. */
export function beside(sheet, label) {
  return sheet
    .values()
    .find(([first]) => first === label)
    ?.slice(1, 6)
    .filter((cell) => cell !== "");
}

/** The workbook's settings, but for the set-up of the Run tab. */
export function savedModels({ workbook }) {
  return Object.fromEntries([...workbook.settings].filter(([key]) => key !== "yoshin.setup"));
}

/** Writes the report, and gives all its text. */
export async function reportWords(pane) {
  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
  await pane.click("Dismiss");
  return pane.workbook.sheets.at(-1).values().flat().join("\n");
}
