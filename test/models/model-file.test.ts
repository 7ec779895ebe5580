import fc from "fast-check";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { prepareCall } from "../../src/models/call";
import { migrate } from "../../src/models/migrations";
import { modelText, parseModel } from "../../src/models/model-file";
import { SavedModels } from "../../src/taskpane/state/saved-models";
import { LOANS, MODEL, runModel } from "./books";

// The fixtures are what each format first wrote. Every later release must read them, so they are never regenerated.
const fixture = (name) => readFileSync(`test/models/fixtures/${name}`, "utf8");
const VERSION_1 = fixture("version-1.yoshin.json");

describe("version 1", () => {
  test("opens from a file, and still has its fingerprint", async () => {
    const { model, data } = parseModel(VERSION_1, "file");
    expect(model).toMatchObject(MODEL);
    expect(data).toEqual(LOANS);
    const { inputs } = await prepareCall(model, data);
    expect(inputs.inputs).toEqual(model.lastRun.inputs);
    expect(inputs.fingerprint).toBe(model.lastRun.fingerprint);
  });

  test("digests a column as the SHA-256 of its values in JSON", async () => {
    const { inputs } = await prepareCall(
      MODEL,
      LOANS.with(
        1,
        LOANS[1].map((cell) => (cell === 400 ? "1,401" : cell)),
      ),
    );
    expect(inputs.inputs.ead).toBe(createHash("sha256").update("[[1401,250,120,310]]").digest("hex"));
  });

  test("opens from a workbook's settings", async () => {
    const settings = JSON.parse(fixture("version-1.settings.json"));
    const models = new SavedModels({ settings: async () => ({ ...settings, "someone.else": "{" }) });
    await models.load();
    expect(models.state.saved).toMatchObject([
      { kind: "model", name: "Book", file: { model: { ...MODEL, source: { table: "Loans" } } } },
      { kind: "report", name: "Yoshin report", file: { model: { source: { sheet: "Data", rows: 5 } } } },
    ]);
  });
});

test.each([2, 3])(
  "version %d opens with every part, is written back the same, and still has its fingerprint",
  async (version) => {
    const text = fixture(`version-${version}.yoshin.json`);
    const { model, data } = parseModel(text, "file");
    const percent = model.percent.data;
    expect({ format: "yoshin-model", version, ...model, data }).toEqual(JSON.parse(text));
    expect(JSON.parse(modelText(model, { chunks: [JSON.stringify(data)], percent }).join(""))).toEqual({
      ...JSON.parse(text),
      version: 3,
    });
    expect((await prepareCall(model, { rows: data, percent })).inputs.fingerprint).toBe(model.lastRun.fingerprint);
  },
);

test("data keeps its percent formats, so that a header's unit means the same after saving", async () => {
  const rows = [
    ["EAD", "PD (%)", "LGD", "rho"],
    [100, 0.5, 1, 0.1],
    [200, 0.01, 1, 0.1],
  ];
  const model = { ...MODEL, settings: { scenarios: 1000 }, columns: {}, ranges: {}, percent: { data: [[0, 1, 3]] } };
  const saved = parseModel(modelText(model, { chunks: [JSON.stringify(rows)], percent: [[1, 2, 3]] }).join(""), "file");
  const { result } = await runModel(saved.model, { rows: saved.data, percent: saved.model.percent.data });
  expect(result.find(([measure]) => measure === "el")[1]).toBeCloseTo(100 * 0.005 + 200 * 0.01, 12);
  expect(parseModel(modelText(model).join(""), "file").model.percent).toBeUndefined();
});

test("a model comes back as it was written, whatever its cells and chunks", async () => {
  const model = { ...MODEL, name: 'Q4 "与信"\\', source: { file: "a.csv" }, lastRun: await runModel(MODEL, LOANS) };
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const rows = fc.array(fc.array(fc.oneof(number, fc.string(), fc.boolean())), { minLength: 1 });
  const comesBack = fc.property(rows, fc.nat(5), (data, cut) => {
    const chunks = [data.slice(0, cut), data.slice(cut)].map((part) => JSON.stringify(part));
    expect(parseModel(`\uFEFF${modelText(model, { chunks }).join("")}`, "file")).toEqual({ model, data });
  });
  fc.assert(comesBack, { seed: 1 });
});

const edited = (changes) => JSON.stringify({ ...JSON.parse(VERSION_1), ...changes });

test.each([
  ["another kind of file", "id,ead\n1,2", /^book.json: This is not a Yoshin model/],
  ["other JSON", '{"name": "package"}', /not a Yoshin model/],
  ["null", "null", /not a Yoshin model/],
  ["a file cut short", VERSION_1.slice(0, 400), /damaged: it is cut short/],
  ["a newer format", edited({ version: 4, more: true }), /A newer Yoshin saved this model \(format 4/],
  ["no version", edited({ version: "1" }), /no format version/],
  ["no name", edited({ name: " " }), /"name" is missing or not valid/],
  ["a misspelt part", edited({ setings: {} }), /"setings" is missing or not valid/],
  ["data that is not rows", edited({ data: [1, 2] }), /"data" is missing/],
  ["a number beyond range", VERSION_1.replace("400,", "4e999,"), /"data" is missing/],
  ["an unknown function", edited({ function: "IMPLIED.PD" }), /uses "IMPLIED.PD", which this Yoshin does not know/],
  ["an unknown setting", edited({ settings: { constructor: 1 } }), /uses "constructor"/],
  [
    "an unknown shock",
    edited({ questions: { stresses: [{ effects: { haircut: 1 } }] } }),
    /"questions.stresses.0.effects/,
  ],
  ["an unknown role", edited({ columns: { maturity: ["M"] } }), /uses "maturity"/],
  ["a setting out of range", edited({ settings: { confidence: 99.9 } }), /confidence: 99.9 is above 1/],
])("%s is refused", (_, text, message) => {
  expect(() => parseModel(text, "book.json")).toThrow(message);
});

test("any damage gives a model or an InputError", () => {
  const damage = fc.property(fc.nat(VERSION_1.length), fc.nat(12), fc.string({ maxLength: 3 }), (at, cut, put) => {
    try {
      expect(parseModel(VERSION_1.slice(0, at) + put + VERSION_1.slice(at + cut), "file").model.name).toBeTruthy();
    } catch (error) {
      expect(error.name).toBe("InputError");
    }
  });
  fc.assert(damage, { seed: 1, numRuns: 500 });
});

test("migration takes each step from the stored version on", () => {
  const steps = ["to 2", "to 3"].map((step) => (older) => ({ ...older, path: [...older.path, step] }));
  expect(migrate({ version: 1, path: [] }, 1, steps)).toEqual({ version: 3, path: ["to 2", "to 3"] });
  expect(migrate({ version: 2, path: [] }, 2, steps)).toEqual({ version: 3, path: ["to 3"] });
});
