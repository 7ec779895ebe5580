import { useState, type ReactElement } from "react";
import { PROBABILITY, type Domain } from "../../cells/readers/domain";
import { number } from "../../cells/readers/scalars";
import type { Text } from "../../core/text";
import { EFFECT_NAMES, EFFECTS, type Effect } from "../../functions/book/shocks";
import { LOADINGS } from "../../functions/pane-offer";
import { lookupGiving } from "../../models/lookups";
import type { LoansLabelled, Model, Stress } from "../../models/schema";
import type { Askable } from "../../runs/answers";
import type { Money } from "../../runs/money";
import {
  figuresBesideBase,
  headlineOf,
  notesOf,
  shownChange,
  stressedRunsOf,
  type Simulation,
} from "../../runs/simulation";
import { BASE, describeStress, ON_PAIRED_SCENARIOS, STRESSED } from "../../runs/wording";
import { PlainButton } from "../components/buttons";
import { FigureTable } from "../components/figure-table";
import { Apart, Hint, Row, Stack } from "../components/layout";
import { readTyped, TypedRow } from "../components/typed-row";
import { useMoney } from "../components/use-money";
import { usePane, useText } from "../context";
import { InquiryCard, Notes } from "./inquiry-card";
import { LoanPicker } from "./loan-picker";

interface ShockField {
  label: Text;
  /** A value to show what is meant. */
  example: string;
  domain: Domain;
  /** From what is typed to what `PORTFOLIO.STRESS` takes, where they differ. */
  toEffect?: (typed: number) => number;
  applies?: (model: Model, loans: LoansLabelled | undefined) => boolean;
}

/** Without the noise of binary fractions, which would show in the stress's name. */
function multipleFor(change: number): number {
  return Number((1 + change).toPrecision(12));
}

/** In the order shown. */
const FIELDS: Record<Effect, ShockField> = {
  notches: {
    label: { en: "Notches down", ja: "格下げ（ノッチ）" },
    example: "2",
    domain: EFFECTS.notches,
    applies: (model) => "grade" in model.columns && lookupGiving(model, "pd") !== undefined,
  },
  pd_times: { label: { en: "PD times", ja: "PD の倍率" }, example: "1.5", domain: { above: 0, atMost: 100 } },
  lgd_add: { label: { en: "LGD up by", ja: "LGD の上乗せ" }, example: "10%", domain: EFFECTS.lgd_add },
  secured_times: {
    label: { en: "Cover down by", ja: "保全額の下落率" },
    example: "30%",
    domain: PROBABILITY,
    toEffect: (fall) => multipleFor(-fall),
    applies: ({ settings }) => settings.secured !== undefined,
  },
  ead_times: {
    label: { en: "Exposure up by", ja: "残高の増加率" },
    example: "20%",
    domain: { atLeast: -1, atMost: 1, fraction: true },
    toEffect: multipleFor,
  },
  factor: {
    label: { en: "Economic factor", ja: "景気ファクター" },
    example: "-2",
    domain: EFFECTS.factor,
    applies: ({ settings, columns }, loans) =>
      settings.correlation !== "default" &&
      (loans === undefined || (loans.role === "sector" && !(LOADINGS in columns))),
  },
};

function StressForm({ run }: { run: Askable }): ReactElement {
  const { inquirer } = usePane();
  const [loans, setLoans] = useState<LoansLabelled>();
  const [typed, setTyped] = useState<Partial<Record<Effect, string>>>({});
  const t = useText();
  const shown = (Object.keys(FIELDS) as Effect[]).filter(
    (effect) => FIELDS[effect].applies?.(run.model, loans) ?? true,
  );
  const read = EFFECT_NAMES.filter((effect) => shown.includes(effect)).map((effect) => ({
    effect,
    ...readTyped(typed[effect] ?? "", number(FIELDS[effect].domain)),
  }));
  const effects: Stress["effects"] = {};
  for (const { effect, value } of read)
    if (value !== undefined) effects[effect] = FIELDS[effect].toEffect?.(value) ?? value;
  const isReady = Object.keys(effects).length > 0 && !read.some(({ fault }) => fault);
  const add = (): void => {
    inquirer.askStress(run, { loans, effects });
    setTyped({});
  };
  return (
    <Stack>
      <Hint>
        {t({
          en: "Choose a sector, a grade or a name, and fill in one shock or more.",
          ja: "業種、格付、債務者を選び、ショックを 1 つ以上入力します。",
        })}
      </Hint>
      <LoanPicker
        run={run}
        withGroups
        label={{ en: "Loans to stress", ja: "対象の債権" }}
        value={loans}
        onChange={setLoans}
      />
      {shown.map((effect) => {
        const { label, example, domain } = FIELDS[effect];
        return (
          <TypedRow
            key={effect}
            label={label}
            placeholder={t({ en: `such as ${example}`, ja: `例: ${example}` })}
            typed={typed[effect] ?? ""}
            read={number(domain)}
            onChange={(text) => setTyped({ ...typed, [effect]: text })}
          />
        );
      })}
      <Row>
        <PlainButton disabled={!isReady} onClick={add}>
          {t({ en: "Run the stress", ja: "ストレスを計算" })}
        </PlainButton>
      </Row>
    </Stack>
  );
}

function BesideBase({ base, run, money }: { base: Simulation; run: Simulation; money: Money }): ReactElement {
  const { history } = usePane();
  const t = useText();
  const before = headlineOf(base);
  const after = figuresBesideBase(run);
  const rows = (["ul", "el", "es"] as const).map((measure) => [
    measure.toUpperCase(),
    money.text(before[measure]),
    money.text(after[measure]),
    money.change(money.inData(shownChange(run, before, (figures) => figures[measure], money))),
  ]);
  const notes = notesOf(run, base).main;
  return (
    <>
      <FigureTable
        label={t({ en: "Beside the base", ja: "ストレス前との比較" })}
        header={[t({ en: "Measure", ja: "指標" }), t(BASE), t(STRESSED), t({ en: "Change", ja: "増減" })]}
        rows={rows}
      />
      <Notes notes={run.stressed?.paired ? [ON_PAIRED_SCENARIOS, ...notes] : notes} />
      <Apart>
        <Hint>{money.caption}</Hint>
        <PlainButton size="small" onClick={() => history.show(run.id)}>
          {t({ en: "Open its run", ja: "詳細を開く" })}
        </PlainButton>
      </Apart>
    </>
  );
}

export function StressView({ run }: { run: Askable }): ReactElement {
  const money = useMoney(run);
  const t = useText();
  const stressedRuns = stressedRunsOf(run);
  return (
    <>
      <StressForm run={run} />
      {run.inquiries?.stresses?.toReversed().map((inquiry) => {
        const stressed = stressedRuns.find((each) => each.stressed.stress === inquiry.question);
        return (
          <InquiryCard
            key={JSON.stringify(inquiry.question)}
            runId={run.id}
            inquiry={inquiry}
            title={t(describeStress(inquiry.question))}
          >
            {() => stressed && <BesideBase base={run} run={stressed} money={money} />}
          </InquiryCard>
        );
      })}
    </>
  );
}
