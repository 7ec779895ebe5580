import fc from "fast-check";
import { notePublished, readPublication } from "../../../src/sets/set-publishing";
import { rangeOfSet } from "../../../src/sets/set-range";
import { nameGiver } from "../../../src/sets/set-record";
import { Notices } from "../../../src/taskpane/notices";
import { HeldSets } from "../../../src/taskpane/state/held-sets";
import { FACTS, FIRST, SCALE, SECTORS, setOf, table } from "../../sets/sets";
import { PlainWorkbook } from "./plain-workbook";

const SHEET = "Master scale";

async function holding(set = FIRST) {
  const [workbook, notices] = [new PlainWorkbook(), new Notices()];
  const sets = new HeldSets({ workbook, language: "en" }, notices);
  await sets.offer(set);
  const update = async (next) => {
    await sets.offer(next);
    await sets.apply(sets.state.review);
  };
  const cellOf = (name, row, column) => {
    const area = workbook.defined.get(`Master_scale_${name}`);
    return workbook.cell(area.sheet, area.row + row, area.column + column);
  };
  return { workbook, notices, sets, update, cellOf };
}

const filled = (workbook, sheet = SHEET) => workbook.sheets.get(sheet).filter(({ value }) => value !== "");

test("after any revision the tables are the new ones, and a cell that remains still belongs to its grade and sector", () => {
  const labels = (letters) => fc.shuffledSubarray([...letters], { minLength: 1 });
  const shapes = fc.uniqueArray(fc.tuple(fc.constantFrom("P", "Q", "S"), labels("ABCD"), labels("xyz")), {
    minLength: 1,
    selector: ([name]) => name,
  });
  const setFrom = (shape, revision) =>
    setOf(
      shape.map(([name, rows, columns]) =>
        table(name, [
          ["", ...columns],
          ...rows.map((row) => [row, ...columns.map((column) => `${name}${row}${column} ${revision}`)]),
        ]),
      ),
      { revision },
    );
  const holds = fc.asyncProperty(shapes, shapes, async (...pair) => {
    const [first, second] = pair.map((shape, at) => setFrom(shape, at + 1));
    const { workbook, update } = await holding(first);
    const watched = filled(workbook)
      .filter(({ value }) => / 1$/.test(value))
      .map((cell) => [cell, cell.value.slice(0, 3)]);
    const below = Object.assign(workbook.cell(SHEET, Math.max(...filled(workbook).map(({ row }) => row)) + 1, 0), {
      value: "My note",
    });
    await update(second);

    for (const { name, cells } of second.tables) {
      const { cells: held, set } = await rangeOfSet(workbook, { set: SHEET, table: name });
      expect([held, set]).toEqual([cells, { set: SHEET, revision: 2, table: name }]);
    }
    const published = second.tables.flatMap(({ cells }) => cells.flat());
    for (const [cell, key] of watched)
      if (!cell.deleted && published.includes(`${key} 2`)) expect(cell.value).toBe(`${key} 2`);
    // Nothing of the old revision is left, nothing of the user's is lost, and the old values are kept.
    expect(filled(workbook).length - 1).toBe(filled((await holding(second)).workbook).length);
    expect(filled(workbook)).toContain(below);
    expect(workbook.defined.size).toBe(second.tables.length + 1);
    expect(filled(workbook, `${SHEET} r1`).map(({ value }) => value)).toEqual(
      expect.arrayContaining(watched.map(([, key]) => `${key} 1`)),
    );
  });
  return fc.assert(holds, { seed: 1, numRuns: 150 });
});

test("a run's range says when its cells were edited, a 0 for a blank included, and when its table is gone", async () => {
  const { workbook, cellOf, update } = await holding();
  const reference = { set: "master scale", table: "Sectors" };
  cellOf("Sectors", 0, 0).value = 0;
  expect((await rangeOfSet(workbook, reference)).set).toEqual({
    set: SHEET,
    revision: 1,
    table: "Sectors",
    edited: true,
  });
  expect(await rangeOfSet(workbook, { ...reference, table: "PD" })).toMatchObject({ percent: [[1, 1, 4]] });
  expect(await rangeOfSet(workbook, { ...reference, set: "Another" })).toBeUndefined();
  await update(setOf([table("PD", SCALE)], { revision: 2 }));
  await expect(rangeOfSet(workbook, reference)).rejects.toThrow('Its table "Sectors" is no longer in this workbook');
});

test("nothing is applied that the user has not seen, or that would delete a cell of theirs", async () => {
  const { workbook, sets, cellOf } = await holding();
  await sets.offer(setOf([table("PD", SCALE.toSpliced(2, 1)), table("Sectors", SECTORS)], { revision: 2 }));
  cellOf("PD", 1, 1).value = 0.5;
  await sets.apply(sets.state.review);
  expect(sets.state.review.changes[0].differences[0]).toMatchObject({ row: "A", before: "50%" });
  cellOf("PD", 2, 2).value = "Mine";
  await expect(sets.apply(sets.state.review)).rejects.toThrow(/^Master scale!C16: This cell stands beside a row/);
  expect([[...workbook.sheets.keys()], sets.state.imported[0].revision]).toEqual([[SHEET], 1]);
});

test("an import that fails leaves no sheet and no name", async () => {
  const workbook = Object.assign(new PlainWorkbook(), { saveSetting: () => Promise.reject(new Error("Read-only.")) });
  await expect(new HeldSets({ workbook, language: "en" }, new Notices()).offer(FIRST)).rejects.toThrow("Read-only.");
  expect([workbook.sheets.size, workbook.defined.size]).toEqual([0, 0]);
});

test("a record from a newer Yoshin is listed, and never written over", async () => {
  const { workbook, sets } = await holding();
  const [[key, text]] = Object.entries(workbook.kept);
  workbook.kept[key] = text.replace('"version": 1', '"version": 2');
  await sets.load();
  expect(sets.state).toMatchObject({
    imported: [],
    unreadable: [{ message: expect.stringContaining("A newer Yoshin") }],
  });
  await expect(sets.offer(FIRST)).rejects.toThrow("A newer Yoshin");
});

test("other values cannot be published under a revision's number", async () => {
  const workbook = new PlainWorkbook();
  const sheet = await workbook.addSheet({ name: "PD", blocks: [{ row: 0, column: 0, cells: SCALE }] });
  const publication = {
    facts: FACTS,
    tables: [{ name: "PD", area: { sheet, row: 0, column: 0, rows: 4, columns: 2 } }],
  };
  const set = await readPublication(workbook, publication);
  await notePublished(workbook, set, publication);
  expect(await readPublication(workbook, publication)).toEqual(set);
  workbook.cell(sheet, 1, 1).value = 0.002;
  await expect(readPublication(workbook, publication)).rejects.toThrow("Publish these values as revision 2.");
});

test("names are ones that Excel allows, and never one that is taken", () => {
  const give = nameGiver(["SCALE_pd"]);
  const wanted = [
    ["Scale", "PD"],
    ["Scale", "PD (%)"],
    ["2025 格付・ＰＤ", "業種"],
    ["R1C1", "x"],
    ["C", "?"],
    ["Retail", "𠮷 a"],
  ];
  expect(wanted.map((words) => give(...words))).toEqual([
    "Scale_PD_2",
    "Scale_PD_3",
    "_2025_格付_PD_業種",
    "_R1C1_x",
    "_C_x",
    "Retail_a",
  ]);
});
