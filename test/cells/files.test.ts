import fc from "fast-check";
import { checkFileSize, packDelimitedFile, readDelimitedFile } from "../../src/cells/files";
import { unpack } from "../../src/cells/grid";
import { encode } from "../support/encode";

const read = (text, options = {}, encoding = "utf-8") => readDelimitedFile(encode(text, encoding), "f.csv", options);
const unclear = (option) => expect.objectContaining({ name: "InputError", option });

describe("encodings", () => {
  test.each([
    ["utf-8", "", "与信残高"],
    ["utf-8", "\ufeff", "Société"],
    ["utf-16le", "\ufeff", "与信残高"],
    ["utf-16be", "\ufeff", "与信残高"],
    ["utf-16le", "", "一般　企業"],
    ["utf-16be", "", "与信残高"],
    ...["与信残高", "電力", "ﾄﾖﾀｼﾞﾄﾞｳｼｬ", "卸", "表示ソフト", "㈱髙島屋"].map((word) => ["shift_jis", "", word]),
    ...["Société", "Müller", "Crédit", "Ärzte", "EAD (€)", "L’Oreal", "Größe", "EAD £", "A – B", "ações"].map(
      (word) => ["windows-1252", "", word],
    ),
  ])("%s %j %s", (encoding, mark, word) => {
    expect(read(`${mark}${word},pd\r\n1,0.5\r\n`, {}, encoding)).toEqual([
      [word, "pd"],
      [1, 0.5],
    ]);
  });

  test("an encoding that the text does not show is asked for", () => {
    expect(() => read("業種コード,x\n1,2", {}, "euc-jp")).toThrow(unclear("encoding"));
    expect(read("業種コード,x\n1,2", { encoding: "euc-jp" }, "euc-jp")[0][0]).toBe("業種コード");
    expect(() => read("電,x\n1,2", {}, "shift_jis")).toThrow(unclear("encoding"));
    expect(() => read("é,x\n1,2", { encoding: "utf-8" }, "windows-1252")).toThrow(unclear("encoding"));
  });

  test("a workbook, an empty file and a huge one are refused", () => {
    expect(() => read("PK\x03\x04....")).toThrow("workbook");
    expect(() => read("")).toThrow("empty");
    expect(() => read("\ufeff\n,,\n")).toThrow("empty");
    expect(() => checkFileSize("f.csv", 1e9)).toThrow("above the limit");
  });
});

describe("delimiters and decimal marks", () => {
  test.each([
    "ead,pd\n1234.5,0.01\n2000,0.025\n",
    "ead;pd\r1234,5;0,01\r2.000;2,5%\r",
    "ead\tpd\r\n1,234.5\t0.01\n2,000\t0.025\r\n\r\n\x1a",
    'sep=;\r\n"ead";"pd"\r\n1 234,5;1E-2\r\n2000;0,025',
    'ead,pd\n"1.234,5","0,01"\n"2.000","0,025"',
    'ead, "pd"\n 1234.5 , 1%\n"2,000",２．５％',
    "ead|pd\n1234.5|0.01\n2000|0.025",
  ])("%j", (text) => {
    expect(read(text)).toEqual([
      ["ead", "pd"],
      [1234.5, 0.01],
      [2000, 0.025],
    ]);
  });

  test("titles and empty rows keep their places", () => {
    expect(read("Loans, by size, 2024\n\na;b\n1,5;2,5\n\n3,5;4,5\n")).toEqual([
      ["Loans, by size, 2024", ""],
      ["", ""],
      ["a", "b"],
      [1.5, 2.5],
      ["", ""],
      [3.5, 4.5],
    ]);
  });

  test("a number that reads both ways needs proof or the option", () => {
    expect(() => read("a;b\n1;1.234")).toThrow(unclear("decimal"));
    expect(() => read("a\tb\n1\t1,234")).toThrow('row 2, column 2: "1,234"');
    expect(read("a;b\n1;1.234", { decimal: "," })[1]).toEqual([1, 1234]);
    expect(read("a;b\n1;1.234", { decimal: "." })[1]).toEqual([1, 1.234]);
    expect(read(`a;b\n${"1;1.234\n".repeat(30_000)}0,5;2`)[1]).toEqual([1, 1234]);
    expect(() => read("a;b\n1;1.234\n1;0,5\n1;0.5")).toThrow("mixes");
  });

  test("one column of decimal commas is not taken for two columns", () => {
    expect(read("pd\n0,01\n0,2")).toEqual([["pd"], [0.01], [0.2]]);
    expect(() => read("x\n12,5\n13,25")).toThrow(unclear("delimiter"));
    expect(read("12,5\n13,25", { delimiter: "," })[1]).toEqual([13, 25]);
    expect(read("12,5\n13,25", { decimal: "," })[1]).toEqual([13.25]);
  });

  test("a row that a stray delimiter has shifted is refused", () => {
    expect(() => read("ead,pd\n1,234.5,0.01\n2,000,0.02")).toThrow("row 2: The row has 3 fields");
    expect(() => read("ead,pd,note\n5,0.1,\n6,0.1,\n1,234,0.01,")).toThrow("row 4");
    expect(read("ead,pd\n5,0.1,\n6,0.1,")[2]).toEqual([6, 0.1, ""]);
  });

  test("a broken quote is refused by row", () => {
    expect(() => read('a,b\n1,2\n"x,3\n4,5\n')).toThrow("row 3: A quoted field");
    expect(() => read('a,b\n"x"y,3\n"z",5\n')).toThrow("row 2: A quoted field");
    expect(() => read(`a,b\n"x,3\n${"4,5\n".repeat(400_000)}`)).toThrow("row 2: A quoted field");
  });
});

test("a series may run across all of a sheet's columns", () => {
  const row = Array.from({ length: 16_384 }, (_, i) => 1e8 + i + 0.5);
  expect(String(read(`${row.join(";")}\n${row.join(";")}`))).toBe(String([row, row]));
});

test("ids, grades and dates stay text", () => {
  const kept = ["001", "12345678901234567890", "12E3", "3-", "2024-03-31", "31.12.2020", "BB+", "1e999"];
  expect(read(`${kept.join(",")},="007",'=1+1`)).toEqual([[...kept, "007", "=1+1"]]);
});

test("any table comes back as it was written", () => {
  const word = fc.string({ unit: fc.constantFrom(...'ab ,;\t"\n'), maxLength: 5 }).map((text) => `x${text}x`);
  const value = fc.double({ noNaN: true, min: -1e14, max: 1e14 }).map((x) => x + 0);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(word, value, value), { maxLength: 6 }),
      fc.constantFrom([",", "."], [";", ","], [";", "."], ["\t", "."], ["\t", ","]),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom("utf-8", "utf-16le", "utf-16be"),
      (body, [delimiter, mark], ending, encoding) => {
        const rows = [["id", "ead", "pd"], ["first", 1, 0.5], ...body];
        const field = (cell) =>
          typeof cell === "number" ? String(cell).replace(".", mark) : `"${cell.replaceAll('"', '""')}"`;
        const text = rows.map((row) => row.map(field).join(delimiter)).join(ending);
        expect(read(text, {}, encoding)).toEqual(rows);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("any bytes give a rectangle or an InputError", () => {
  const bytes = fc.oneof(fc.uint8Array(), fc.string({ unit: fc.constantFrom(...'01a,;."\n\r\t') }).map(encode));
  fc.assert(
    fc.property(bytes, (file) => {
      let grid;
      try {
        grid = readDelimitedFile(file, "f.csv");
      } catch (error) {
        return error.name === "InputError";
      }
      return grid.every((row) => row.length === grid[0].length);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

describe("a file of many slices", () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [`与信\n先${i}`, i + 0.5]);
  const text = rows.map(([id, ead]) => `"${id}",${ead}\r\n`).join("");

  test.each(["utf-8", "utf-16le", "shift_jis"])("loses nothing at their edges in %s", async (encoding) => {
    const { grid, head, rowCount } = await packDelimitedFile(encode(text, encoding), "f.csv");
    expect(JSON.stringify(unpack(grid))).toBe(JSON.stringify(rows));
    expect([head[0], rowCount]).toEqual([rows[0], rows.length]);
  });

  test("can be cancelled", async () => {
    const signal = AbortSignal.abort(new Error("stopped"));
    await expect(packDelimitedFile(encode(text), "f.csv", { signal })).rejects.toThrow("stopped");
  });
});
