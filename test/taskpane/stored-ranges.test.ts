import { standingOf } from "../../src/taskpane/data/stored-ranges";
import { draftOf, modelOf } from "../../src/taskpane/state/draft";
import { Setup } from "../../src/taskpane/state/setup";

const SCALE = [
  ["Grade", "PD"],
  ["A", 0.001],
  ["B", 0.02],
];
const LOANS = [
  ["EAD", "Grade", "LGD", "rho"],
  [100, "A", 0.4, 0.1],
];

function fileOf(file, tables) {
  const sheets = Object.entries(tables).map(([worksheet, rows]) => ({
    source: { file, worksheet },
    grid: { chunks: [JSON.stringify(rows)], percent: [] },
    head: rows,
    rowCount: rows.length,
  }));
  return { ...sheets[0], sheets };
}

describe("a master scale that came with the last file", () => {
  const after = (tables) => {
    const setup = new Setup({});
    setup.useTable(fileOf("q3.xlsx", { Loans: LOANS, Scale: SCALE }));
    setup.useTable(fileOf("q4.xlsx", tables));
    return setup.state.ranges.lookup;
  };
  const revised = SCALE.with(1, ["A", 0.002]);

  test.each(["Scale", "Scale 2027"])("gives way to the sheet %s of the next", (name) =>
    expect(after({ Loans: LOANS, [name]: revised })).toMatchObject({ cells: revised, origin: `q4.xlsx › ${name}` }),
  );

  test("counts as stored if the next has none", () =>
    expect(after({ Loans: LOANS })).toMatchObject({ cells: SCALE, isStored: true }));

  test("stays in an opened model, which shows how the new file's differs", async () => {
    const setup = new Setup({});
    const source = { file: "q3.xlsx", worksheet: "Loans" };
    await setup.open({
      name: "Book",
      function: "PORTFOLIO.SIMULATE",
      settings: {},
      columns: {},
      source,
      ranges: { lookup: SCALE },
      origins: { lookup: "q3.xlsx › Scale" },
    });
    setup.useTable(fileOf("q4.xlsx", { Loans: LOANS, Scale: revised }));
    const { ranges, table } = setup.state;
    expect(ranges.lookup).toMatchObject({ cells: SCALE, isStored: true });
    const { differences } = await standingOf(ranges.lookup, { sheets: table.sheets, library: [] });
    expect(differences).toEqual([{ row: "A", column: "PD", before: "0.001", after: "0.002" }]);
  });
});

test("a stored table of a parameter set is behind the library's later revision, though the workbook lacks the set", async () => {
  const stored = { cells: SCALE, set: { set: "Master scale", revision: 2, table: "PD" } };
  const standing = (revision) =>
    standingOf(stored, { workbook: { settings: async () => ({}) }, library: [{ name: "master scale", revision }] });
  expect([(await standing(3)).newerRevision, (await standing(2)).newerRevision]).toEqual([3, undefined]);
});

test("an opened model shows its shares in percent, unless that would change a digit, and is saved as it was", () => {
  const settings = { lgd: 0.4, ccf: 1 / 3, confidence: 0.9997, scenarios: 250_000, seed: 12_345, rho: "basel" };
  const draft = draftOf({ name: "Book", function: "PORTFOLIO.SIMULATE", settings, columns: {}, ranges: {} });
  expect(draft.settings).toEqual({
    lgd: "40%",
    ccf: String(1 / 3),
    confidence: "99.97%",
    scenarios: "250,000",
    seed: "12345",
    rho: "basel",
  });
  expect(modelOf(draft, "en").settings).toMatchObject(settings);
});
