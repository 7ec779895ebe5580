import type { Argument, SeenGrid } from "../cells/grid";
import { normalizeLabel } from "../cells/parse/spelling";
import { InputError } from "../core/input-error";
import { quote, type Text } from "../core/text";
import { formatDay } from "../engine/common/calendar";
import type { Stage } from "../engine/provision/ecl";
import { groupByLabel } from "../functions/book/obligors";
import { findAnalysis } from "../models/analyses";
import { inPaneWords } from "../models/labels";
import { columnNamed, findHeader } from "../models/mapping";
import type { Model, ProvisionTerms } from "../models/schema";
import { bookArguments, callWithNotes } from "./books";
import { inGradeOrder } from "./groups";
import type { Provision, Provisions } from "./inquiries";
import { WAYS_TO_GIVE_TERMS } from "./wording";

function columnHeaded(headers: readonly string[], header: string): number {
  const column = columnNamed(headers, header);
  if (column >= 0) return column;
  throw new InputError("data", {
    code: "missing",
    en: `There is no column ${quote(header)}. Choose another, and calculate again.`,
    ja: `${quote(header)} という列がありません。別の列を選んで、もう一度計算してください。`,
  });
}

/** `PORTFOLIO.ECL`'s table for the loans, which is in line with the rows below their header. */
function eclOf(
  model: Model,
  data: Argument,
  headers: readonly string[],
  terms: ProvisionTerms,
  asOf: number | undefined,
): ReturnType<typeof callWithNotes> {
  const { portfolio, options, lookups } = bookArguments(model, data);
  const fields = Object.entries(terms.columns).filter(([field, header]) => field !== "class" && header !== undefined);
  const added = fields.map(([name, header]) => ({
    name,
    column: columnHeaded(headers, header),
    unit: name === "rate" && terms.ratesInPercent ? "%" : undefined,
  }));
  const chosen = [
    ...(portfolio.chosen ?? []).filter(({ column }) => !added.some((term) => term.column === column)),
    ...added,
  ];
  const lives = terms.columns.maturity === undefined ? ["years", terms.life] : ["life", terms.life];
  const dated = asOf === undefined ? [] : [["asof", formatDay(asOf)]];
  return callWithNotes("PORTFOLIO.ECL", [
    { ...portfolio, chosen },
    null,
    null,
    [...options, lives, ...dated],
    ...lookups,
  ]);
}

/** Provisions by class and stage. A performing loan in one of the classes of stage 2 takes its lifetime loss. */
export async function provisionsOf(
  model: Model,
  data: SeenGrid,
  terms: ProvisionTerms,
  asOf?: number,
): Promise<Provisions> {
  const { row: headerRow, names } = findHeader(findAnalysis(model.function), data.rows, model.columns);
  const { result, notes } = await eclOf(model, data, names, terms, asOf);
  const [columns, ...lines] = result;
  const classColumn = terms.columns.class === undefined ? -1 : columnHeaded(names, terms.columns.class);
  const classes = groupByLabel(lines.map((_, line) => data.rows[headerRow + 1 + line][classColumn] ?? ""));
  const watched = terms.stage2.map(normalizeLabel);
  const isWatched = classes.names.map((name) => watched.includes(normalizeLabel(name)));
  const [stageAt, eadAt, yearAt, lifetimeAt] = ["stage", "ead", "ecl_12m", "ecl_lifetime"].map((name) =>
    columns.indexOf(name),
  );

  const groups = classes.names.map((name) => ({ name, exposure: 0, el: 0, stages: [] as Provision[] }));
  lines.forEach((line, at) => {
    // Beside a subtotal, the line is empty.
    if (line[stageAt] === "") return;
    const group = groups[classes.ofLoan[at]];
    const stage = line[stageAt] === 1 && isWatched[classes.ofLoan[at]] ? 2 : (line[stageAt] as Stage);
    const provision = (group.stages[stage] ??= { class: group.name, stage, loans: 0, exposure: 0, ecl: 0 });
    provision.loans++;
    provision.exposure += Number(line[eadAt]);
    provision.ecl += Number(line[stage === 1 ? yearAt : lifetimeAt]);
    group.exposure += Number(line[eadAt]);
    group.el += Number(line[yearAt]);
  });
  const held = groups.filter(({ stages }) => stages.length > 0);
  const rows = inGradeOrder(held).flatMap(({ stages }) => stages.filter(Boolean));
  const absent = terms.stage2.filter(
    (name) => !held.some((group) => normalizeLabel(group.name) === normalizeLabel(name)),
  );
  const reworded = notes
    .filter(({ code }) => code !== "as-of-date")
    .map((note) => inPaneWords(note, findAnalysis(model.function), WAYS_TO_GIVE_TERMS));
  return { rows, notes: [...reworded, ...absent.map(noSuchClass)] };
}

function noSuchClass(name: string): Text {
  return {
    en: `No loan has the class ${quote(name)}, which is chosen for stage 2.`,
    ja: `ステージ 2 に指定した区分 ${quote(name)} の債権はありません。`,
  };
}
