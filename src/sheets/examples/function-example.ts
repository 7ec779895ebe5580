import type { Grid } from "../../cells/grid";
import type { Language } from "../../core/text";
import { addressOf } from "../../excel/addresses";
import type { NewSheet } from "../../excel/workbook";
import type { Declaration } from "../../functions/declaration";
import { signatureOf } from "../../functions/documentation";
import { SheetWriter } from "../layout/sheet-writer";

const WORDS = {
  en: { result: "Result", formula: "Formula" },
  ja: { result: "結果", formula: "数式" },
};

function hasHeader([first, second]: Grid): boolean {
  return first.every((cell) => typeof cell !== "number") && second?.some((cell) => typeof cell === "number");
}

/** The function's example with each argument in cells of its own. The result stands to their right, free to spill. */
export function functionExample(declaration: Declaration, language: Language): NewSheet {
  const { id, description, parameters, example } = declaration;
  const inputs = new SheetWriter();
  inputs.line(signatureOf(declaration), "title");
  inputs.line(description[language], "note");
  let width = 3;
  const references = example.map((argument, position) => {
    if (argument === null) return "";

    inputs.heading(Object.keys(parameters)[position]);
    const grid = Array.isArray(argument) ? (argument as Grid) : [[argument]];
    const headed = hasHeader(grid);
    const cells = headed ? inputs.table(grid) : inputs.cells(grid);
    inputs.format(headed ? { ...cells, row: cells.row + 1, rows: cells.rows - 1 } : cells, { style: "input" });
    width = Math.max(width, cells.columns);
    return addressOf(cells);
  });
  const formula = `=${id}(${references.join(",")})`;
  const output = new SheetWriter(width + 1, 2);
  output.heading(WORDS[language].formula);
  output.line(` ${formula}`, "note");
  output.heading(WORDS[language].result);
  output.cells([[{ formula }]]);
  return {
    name: id,
    blocks: [...inputs.blocks, ...output.blocks],
    formats: [...inputs.formats, ...output.formats],
    columnWidths: [...Array<number>(width).fill(12), 3, 22, ...Array<number>(12).fill(16)],
  };
}
