import type { Grid } from "../../cells/grid";
import type { Language } from "../../core/text";
import { region } from "../../excel/addresses";
import type { NewSheet } from "../../excel/workbook";
import type { Declaration } from "../../functions/declaration";
import { helpOf, signatureOf } from "../../functions/documentation";
import { Block, formulaText, type Content, type Section } from "../layout/content";
import { layOut } from "../layout/layout";

const WORDS = {
  en: { result: "Result", formula: "Formula" },
  ja: { result: "結果", formula: "数式" },
};
const RESULT_WIDTHS = [22, ...Array<number>(12).fill(16)];

function hasHeader([first, second]: Grid): boolean {
  return first.every((cell) => typeof cell !== "number") && second?.some((cell) => typeof cell === "number");
}

function argumentBlock(argument: unknown): Block {
  const rows = (Array.isArray(argument) ? argument : [[argument]]) as Content[][];
  const columns = Math.max(...rows.map((row) => row.length));
  if (!hasHeader(rows)) return new Block(rows, [{ region: region(0, 0, rows.length, columns), style: "input" }]);
  return new Block(rows, [
    { region: region(0, 0, 1, columns), style: "header" },
    { region: region(1, 0, rows.length - 1, columns), style: "input" },
  ]);
}

/** The function's example with each argument in cells of its own. The result stands to their right, free to spill. */
export function functionExample(declaration: Declaration, language: Language): NewSheet {
  const { id, description, parameters, example } = declaration;
  const blocks = example.map((argument) => (argument === null ? undefined : argumentBlock(argument)));
  const inputs = blocks.flatMap((block, position): Section[] =>
    block ? [{ heading: Object.keys(parameters)[position], parts: [block] }] : [],
  );
  // Excel shows an argument's name in English in every language, so its help says what it is.
  const explanations = Object.entries(parameters)
    .filter((_, position) => blocks[position])
    .map(([name, parameter]) => `${name}: ${helpOf(parameter, language)}`);
  const width = Math.max(3, ...blocks.map((block) => block?.columns ?? 0));
  const references = blocks.map((block) => block?.whole() ?? "");
  const call = { parts: [`=${id}(`, ...references.flatMap((one, at) => (at === 0 ? [one] : [",", one])), ")"] };
  const outputs: Section[] = [
    {
      heading: WORDS[language].formula,
      parts: [new Block([[formulaText(call)]], [{ region: region(0, 0), style: "note" }])],
    },
    { heading: WORDS[language].result, parts: [new Block([[call]])] },
  ];
  const panels = [
    { sections: inputs, columns: width },
    { sections: outputs, columns: RESULT_WIDTHS.length },
  ];
  return layOut(
    {
      name: id,
      title: signatureOf(declaration),
      credit: [description, ...explanations],
      columnWidths: [...Array<number>(width).fill(12), 3, ...RESULT_WIDTHS],
      sections: [{ parts: panels }],
    },
    language,
  );
}
