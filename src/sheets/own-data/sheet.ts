import { InputError } from "../../core/input-error";
import type { Language } from "../../core/text";
import { clamp } from "../../engine/numerics/elementary";
import { maximum } from "../../engine/numerics/statistics";
import { describeArea } from "../../excel/addresses";
import type { NewSheet } from "../../excel/workbook";
import type { Section } from "../layout/content";
import { layOut } from "../layout/layout";
import { CORRELATION } from "./correlation";
import { IMPLIED } from "./implied";
import { caller, type Calculate } from "./live";
import { MACRO } from "./macro";
import { MIGRATION } from "./migration";
import { RECOVERY } from "./recovery";
import type { Choices, Form, Topic } from "./topic";

export const TOPICS: readonly Topic[] = [CORRELATION, MACRO, MIGRATION, RECOVERY, IMPLIED];

const WORKINGS = { en: "Workings", ja: "計算過程" };

/** Wide enough for the names that become headers: those of groups, ratings and variables. */
function widthsFor({ source, columns }: Choices): number[] {
  const { group = [], rating = [], variables = [], covariate = [] } = columns;
  const names = [
    ...[...group, ...rating].flatMap((column) => source.labelsIn(column)),
    ...[...variables, ...covariate].map((column) => source.nameOf(column)),
  ];
  // A Japanese character takes the room of two.
  const longest = maximum(names.map((name) => name.length + (name.match(/[^ -~]/g)?.length ?? 0))) + 2;
  return [clamp(longest, 17, 30), clamp(longest, 12, 18)];
}

/** The sheet, with its results on a page above the workings. Data that a formula would refuse is refused here. */
export async function buildSheet(
  { title, name, method }: Topic,
  form: Form,
  choices: Choices,
  { calculate, language }: { calculate: Calculate; language: Language },
): Promise<NewSheet> {
  const { shown, workings } = await form.build(choices, caller(calculate)).catch((error: unknown) => {
    const setting = error instanceof InputError && form.settings?.[error.place.argument];
    throw setting ? new InputError(setting.label[language], error.text) : error;
  });
  const range = describeArea(choices.source.area);
  const credit = [
    method,
    {
      en: `Data: ${range}. The figures follow its cells; after adding rows, groups or periods, build the sheet again.`,
      ja: `データ: ${range}。セルの変更は反映されます。行、グループ、期間を追加したらシートを作り直してください。`,
    },
  ];
  const below = workings.map((section, k): Section => (k === 0 ? { ...section, heading: WORKINGS } : section));
  const columnWidths = widthsFor(choices);
  return layOut(
    { name, title, credit, columnWidths, sections: shown, workings: below, gridlines: false, print: {} },
    language,
  );
}
