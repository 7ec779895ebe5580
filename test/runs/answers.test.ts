import { serial } from "../../src/cells/parse/dates";
import { lendingOf, movementOf, stressedResultOf } from "../../src/runs/answers";
import { provisionsBy } from "../../src/runs/inquiries";
import { asPrevious } from "../../src/runs/next-quarter";
import { checkedAgainst } from "../../src/runs/verdict";
import { quarterlyExtract } from "../browser/pane/books.mjs";
import { byRow, evaluate, records } from "../support/evaluate";
import { calculator, QUARTER_SETTINGS, quarterRun } from "./calculator";

const [SEPTEMBER, DECEMBER] = [0, 1].map((quarter) => quarterlyExtract(quarter, 150));
const BOOK = "rho=basel; lgd=45%; ccf=40%";
const OPTIONS = `${BOOK}; scenarios=4000`;
const column = (steps, name) => Object.fromEntries(steps.map((row) => [row.step, row[name]]));

let september, december;
beforeAll(
  async () => ([september, december] = await Promise.all([SEPTEMBER, DECEMBER].map((extract) => quarterRun(extract)))),
);

describe("the movement", () => {
  test("is EXPLAIN's on the two extracts, and runs from one run's figures to the other's", async () => {
    const { steps, sectors, borrowers, notes } = await movementOf(december, asPrevious(september), calculator);
    const explain = (more) =>
      evaluate("PORTFOLIO.EXPLAIN", SEPTEMBER.rows, DECEMBER.rows, 0.5, OPTIONS + more, null, DECEMBER.scale);
    expect(column(steps, "ul")).toEqual(byRow(await explain(""), "ul"));
    expect([steps[0].ul, steps.at(-1).ul]).toEqual([september, december].map(({ record }) => byRow(record.result).ul));
    expect(sectors.map(({ name, ulAfter }) => [name, ulAfter])).toEqual(
      records(await explain("; by=sector")).map((row) => [row.name, row.ul_after]),
    );
    const rowOf = ({ rows }, { name }) => rows.find(([id]) => id === name);
    for (const mover of borrowers) {
      const [before, after] = [SEPTEMBER, DECEMBER].map((extract) => rowOf(extract, mover));
      expect(mover).toMatchObject({
        fullName: (after ?? before)[1],
        gradeBefore: before?.[5].toString(),
        gradeAfter: after?.[5].toString(),
      });
    }
    expect([borrowers.length, notes]).toEqual([16, []]);
  });

  test("takes a change of LGD between two runs as a step, in proportion to EL", async () => {
    const later = await quarterRun(SEPTEMBER, { settings: { ...QUARTER_SETTINGS, lgd: 0.54 } });
    const el = column((await movementOf(later, asPrevious(september), calculator)).steps, "el");
    expect(el.lgd / el.opening).toBeCloseTo(0.2, 12);
  });

  test("ends at a run that has no sector correlations, after one that had them", async () => {
    const later = await quarterRun(SEPTEMBER, { ranges: { lookup: SEPTEMBER.scale } });
    const ul = column((await movementOf(later, asPrevious(september), calculator)).steps, "ul");
    expect(ul.closing).toBe(byRow(later.record.result).ul);
    expect(ul.correlation).toBeGreaterThan(0.1 * ul.opening);
  });

  test("says when the previous figures are not that run's own", async () => {
    const later = await quarterRun(DECEMBER, { settings: { ...QUARTER_SETTINGS, confidence: 0.99 } });
    expect((await movementOf(later, asPrevious(september), calculator)).notes[0].en).toMatch(
      /simulated again with this run's settings/,
    );
  });

  test("refuses books that are a thousand times apart, though only one states its unit", async () => {
    const book = (times) => [["id", "ead", "pd"], ...[1, 2, 3].map((id) => [id, id * times, 0.02])];
    const [before, after] = await Promise.all(
      [1000, 1].map((times) =>
        quarterRun({ rows: book(times) }, { settings: { rho: 0.2, lgd: 0.45, scenarios: 1000 }, ranges: {} }),
      ),
    );
    await expect(movementOf(after, asPrevious(before), calculator)).rejects.toThrow(/seem to be in different units/);
  });

  test.each([
    [{ dataUnit: 1e6 }, /different units/],
    [{ currency: "USD" }, /different units or currencies/],
    [{ asOf: serial(2027, 3, 31) }, /dated later/],
  ])("refuses a previous book with %j", (changes, message) =>
    expect(movementOf(december, { ...asPrevious(september), ...changes }, calculator)).rejects.toThrow(message),
  );
});

test("a run is checked against its model's in the report's unit", () => {
  const [before, after] = [september, december].map(({ record }) => byRow(record.result).el / 1000);
  const { figures } = checkedAgainst(
    september.record,
    { ...december, report: { ...december.report, unit: 1e6 } },
    "en",
  );
  const [, ...amounts] = /^Expected loss: JPY ([\d,.]+) million → JPY ([\d,.]+) million$/.exec(figures[0].en);
  amounts.forEach((shown, at) => expect(Number(shown.replaceAll(",", ""))).toBeCloseTo([before, after][at], 0));
});

describe("a stress", () => {
  test.each([
    [{ role: "sector", label: "不動産業" }, { factor: -2.5 }, 0.5],
    [{ role: "grade", label: "4" }, { notches: 2, lgd_add: 0.1 }, null],
    [undefined, { ead_times: 1.2, pd_times: 2 }, null],
  ])("on %j by %j is SIMULATE of STRESS", async (loans, effects, sectors) => {
    const columns = [...(loans ? [[loans.role, loans.label]] : []), ...Object.entries(effects)];
    const shocks = [0, 1].map((row) => columns.map((cells) => cells[row]));
    const book = await evaluate("PORTFOLIO.STRESS", DECEMBER.rows, shocks, sectors, BOOK, DECEMBER.scale);
    const { record, tables } = await stressedResultOf(december, { loans, effects }, calculator);
    const { el, ul, es } = byRow(await evaluate("PORTFOLIO.SIMULATE", book, 0.5, "scenarios=4000"));
    expect(byRow(record.result)).toMatchObject({ el, ul, es });
    expect(record.fingerprint).not.toBe(december.record.fingerprint);
    expect(tables.map(({ header }) => header)).toEqual(["業種", "格付"]);
  });

  test("says how many loans a downgrade could not move so far", async () => {
    const worst = Math.max(...DECEMBER.scale.flatMap((row) => (row.at(-1) < 1 ? [row[0]] : [])));
    const stress = { loans: { role: "grade", label: String(worst - 1) }, effects: { notches: 3 } };
    const { details } = await stressedResultOf(december, stress, calculator);
    const loans = DECEMBER.rows.filter((row) => row[5] === worst - 1).length;
    expect(details.notes.find(({ code }) => code === "downgrade-stopped").en).toContain(`fewer notches (${loans})`);
  });

  test("on one small name never seems to lower UL, though the two runs' errors are larger than its effect", async () => {
    const names = DECEMBER.rows.filter((row) => row[5] === 3 && row[7] < 40_000).slice(0, 4);
    expect(names).toHaveLength(4);
    const ulOf = async (book) => evaluate("PORTFOLIO.UL", book);
    const oneFactor = await quarterRun(DECEMBER, {
      ranges: { lookup: DECEMBER.scale },
      settings: { ...QUARTER_SETTINGS, scenarios: 20_000 },
    });
    const base = await ulOf(await evaluate("PORTFOLIO.BOOK", DECEMBER.rows, BOOK, DECEMBER.scale));
    for (const [label] of names) {
      const { paired } = await stressedResultOf(
        oneFactor,
        { loans: { role: "obligor", label }, effects: { notches: 3 } },
        calculator,
      );
      const shocks = [
        ["obligor", "notches"],
        [label, 3],
      ];
      const exact =
        (await ulOf(await evaluate("PORTFOLIO.STRESS", DECEMBER.rows, shocks, null, BOOK, DECEMBER.scale))) - base;
      expect(paired.ul / exact).toBeGreaterThan(0.5);
      expect(paired.ul / exact).toBeLessThan(1.5);
    }
  });
});

describe("the room to lend", () => {
  test("is WHATIF's on the extract, with its cover", async () => {
    const run = await quarterRun(DECEMBER, { settings: { ...QUARTER_SETTINGS, secured: "保全額" } });
    const [label] = DECEMBER.rows.find((row) => row[5] === 4 && row[9] > 0);
    const limit = 1.1 * byRow(run.record.result).ul;
    const lending = await lendingOf(run, { borrower: { role: "obligor", label }, limit, amount: 50_000 }, calculator);
    const deals = [
      ["obligor", "ead"],
      [label, 50_000],
    ];
    const [expected] = records(
      await evaluate(
        "PORTFOLIO.WHATIF",
        DECEMBER.rows,
        deals,
        0.5,
        `${OPTIONS}; secured=保全額; limit=${limit}`,
        DECEMBER.scale,
      ),
    );
    for (const figure of ["headroom", "el", "ul"]) expect(lending[figure] / expected[figure]).toBeCloseTo(1, 9);
  });

  test("is refused for a borrower that has left the book", () =>
    expect(
      lendingOf(december, { borrower: { role: "obligor", label: "gone" }, limit: 1e7 }, calculator),
    ).rejects.toThrow(/not (an obligor|in the data)/));
});

describe("provisions", () => {
  const terms = {
    columns: { class: "債務者区分", maturity: "最終期日", rate: "金利", stage: undefined },
    ratesInPercent: true,
    life: 1,
    stage2: ["要管理先"],
  };
  const provide = (rows, changes) =>
    calculator.provisions(december.model, rows, { ...terms, ...changes }, december.asOf);

  test("are ECL's by class, with the lifetime loss for a class of stage 2, past subtotals and empty rows", async () => {
    const sum = (rows) => rows.reduce((total, row) => total + row[7], 0);
    const subtotal = ["小計", "", "", "", "", "", "", sum(DECEMBER.rows.slice(4, 30))];
    const provisions = await provide(DECEMBER.rows.toSpliced(30, 0, subtotal, []));
    const expected = records(
      await evaluate(
        "PORTFOLIO.ECL",
        DECEMBER.rows,
        null,
        null,
        `${BOOK}; rate=金利 (%); by=債務者区分`,
        DECEMBER.scale,
      ),
    );
    expect(provisions.rows.map((row) => [row.class, row.stage])).toEqual([
      ["正常先", 1],
      ["要注意先", 1],
      ["要管理先", 2],
      ["破綻懸念先", 3],
    ]);
    for (const [name, { ecl }] of provisionsBy(provisions, "class"))
      expect(ecl).toBeCloseTo(expected.find(({ id }) => id === name)[name === "要管理先" ? "ecl_lifetime" : "ecl"], 6);
  });

  test("of a year without discounting are the run's EL", async () => {
    const { rows } = await provide(DECEMBER.rows, { columns: {}, stage2: [] });
    expect(rows.reduce((total, { ecl }) => total + ecl, 0)).toBeCloseTo(byRow(december.record.result).el, 6);
  });

  test("name a class of stage 2 that no loan has, and refuse a column that has gone or a rate without its unit", async () => {
    expect((await provide(DECEMBER.rows, { stage2: ["Watch"] })).notes.at(-1).en).toMatch(
      /No loan has the class "Watch"/,
    );
    await expect(provide(DECEMBER.rows, { columns: { rate: "EIR" } })).rejects.toThrow(/no column "EIR"/);
    await expect(provide(DECEMBER.rows, { ratesInPercent: false })).rejects.toThrow(/rate, row 5: .* in percent/);
  });
});
