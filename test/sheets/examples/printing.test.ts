import { sum } from "../../../src/engine/numerics/statistics";
import { PAPER_SHEETS } from "../../../src/sheets/examples/papers";
import { QUESTIONS } from "../../../src/sheets/examples/questions";
import { widthOf } from "../../../src/sheets/layout/text";

describe.each([QUESTIONS, ...PAPER_SHEETS])("the print area of $title.en", (example) => {
  test("ends just above the workings", () => {
    const { blocks, print } = example.build("en");
    const first = blocks.find(({ cells }) => String(cells[0][0]).startsWith("Workings: "));
    expect(print.area).toMatchObject({ row: 0, column: 0, rows: first.row - 1 });
  });

  // A line runs on over empty cells, but not past the edge of the print area.
  test.each(["en", "ja"])("cuts off no line of text in %s", (language) => {
    const { blocks, columnWidths, print } = example.build(language);
    const lines = blocks.filter(({ row, cells }) => row < print.area.rows && typeof cells[0][0] === "string");
    const isCut = ({ column, cells }) => widthOf(cells[0][0]) > sum(columnWidths.slice(column, print.area.columns));
    expect(lines.filter(isCut).map(({ cells }) => cells[0][0])).toEqual([]);
  });
});
