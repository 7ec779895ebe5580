import { Checkbox } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { Grid } from "../../cells/grid";
import { number } from "../../cells/readers/scalars";
import type { Text } from "../../core/text";
import { MATURITY } from "../../functions/shared/rate-domains";
import type { ProvisionTerms } from "../../models/schema";
import type { Askable } from "../../runs/answers";
import { inGradeOrder } from "../../runs/groups";
import { provisionsBy, totalProvision, type Provisions, type ProvisionTotal } from "../../runs/inquiries";
import type { Money } from "../../runs/money";
import { BLANK_GROUP, tablesOf } from "../../runs/simulation";
import { describeProvisionTerms, LIFE_IF_NONE, RATES_IN_PERCENT, stageLabel, TERM_LABELS } from "../../runs/wording";
import { PlainButton } from "../components/buttons";
import { FigureTable } from "../components/figure-table";
import { Choice, Choices, FormRow } from "../components/form-row";
import { Hint, Row, Stack } from "../components/layout";
import { readTyped, TypedRow } from "../components/typed-row";
import { useMoney } from "../components/use-money";
import { usePane, useText } from "../context";
import { InquiryCard, Notes } from "./inquiry-card";
import { likelyTerms, seemInPercent } from "./likely-terms";

const LIFE = number(MATURITY);
const NONE: Text = { en: "None", ja: "なし" };

function TermsForm({ run, head }: { run: Askable; head: Grid }): ReactElement {
  const { inquirer } = usePane();
  const t = useText();
  const [{ headers, terms: likely }] = useState(() => likelyTerms(run, head));
  const [terms, setTerms] = useState(run.inquiries?.provisions?.question ?? likely);
  const [typedLife, setTypedLife] = useState(String(terms.life));
  const life = readTyped(typedLife, LIFE).value;
  const { columns } = terms;
  const tables = tablesOf(run);
  const classes = inGradeOrder(tables.find(({ header }) => header === columns.class)?.rows ?? []).map(
    ({ name }) => name,
  );

  const columnRow = (
    term: keyof ProvisionTerms["columns"],
    among: string[],
    also: (header: string) => Partial<ProvisionTerms> = () => ({}),
  ): ReactElement => (
    <FormRow label={t(TERM_LABELS[term])}>
      {(control) => (
        <Choice
          {...control}
          value={columns[term] ?? ""}
          options={[...new Set(["", ...among, columns[term] ?? ""])].map((header) => [header, header || t(NONE)])}
          onChange={(header) =>
            setTerms({ ...terms, ...also(header), columns: { ...columns, [term]: header || undefined } })
          }
        />
      )}
    </FormRow>
  );
  return (
    <Stack>
      {columnRow(
        "class",
        tables.map(({ header }) => header),
        () => ({ stage2: [] }),
      )}
      {classes.length > 0 && (
        <FormRow
          label={t({ en: "In stage 2", ja: "ステージ 2" })}
          showsHelp
          help={t({
            en: "These classes take the loss of the loan's life. A PD of 100% is stage 3.",
            ja: "全期間の予想損失を引き当てる区分。PD が 100% の債権はステージ 3 です。",
          })}
        >
          {(control) => (
            <Choices
              {...control}
              values={terms.stage2}
              options={[...new Set([...classes, ...terms.stage2])].map((name) => [name, name || t(BLANK_GROUP)])}
              none={t(NONE)}
              onChange={(stage2) => setTerms({ ...terms, stage2 })}
            />
          )}
        </FormRow>
      )}
      {columnRow("stage", headers)}
      {columnRow("maturity", headers)}
      <TypedRow label={LIFE_IF_NONE} typed={typedLife} read={LIFE} onChange={setTypedLife} />
      {columnRow("repayment", headers)}
      {columnRow("rate", headers, (header) => ({ ratesInPercent: seemInPercent(run, head, header) }))}
      {columns.rate !== undefined && (
        <Checkbox
          label={t(RATES_IN_PERCENT)}
          checked={terms.ratesInPercent === true}
          onChange={(_, { checked }) => setTerms({ ...terms, ratesInPercent: checked === true })}
        />
      )}
      <Row>
        <PlainButton disabled={!life} onClick={() => life && inquirer.askProvisions(run, { ...terms, life })}>
          {t({ en: "Calculate provisions", ja: "引当を計算" })}
        </PlainButton>
      </Row>
    </Stack>
  );
}

function ProvisionTables({
  provisions,
  hasClasses,
  money,
}: {
  provisions: Provisions;
  hasClasses: boolean;
  money: Money;
}): ReactElement {
  const t = useText();
  const row = (label: string, { exposure, ecl }: ProvisionTotal): string[] => [
    label,
    money.text(exposure),
    money.text(ecl),
    exposure ? `${((100 * ecl) / exposure).toFixed(2)}%` : "",
  ];
  const header = [
    { en: "Exposure", ja: "EAD" },
    { en: "Provision", ja: "引当額" },
    { en: "Rate", ja: "引当率" },
  ].map(t);
  const byStage = provisionsBy(provisions, "stage").map(([stage, total]) => row(t(stageLabel(stage)), total));
  return (
    <>
      <FigureTable
        label={t({ en: "By stage", ja: "ステージ別" })}
        header={[t(TERM_LABELS.stage), ...header]}
        rows={[...byStage, row(t({ en: "Total", ja: "合計" }), totalProvision(provisions.rows))]}
      />
      {hasClasses && (
        <FigureTable
          label={t({ en: "By class", ja: "区分別" })}
          header={[t(TERM_LABELS.class), ...header]}
          rows={provisionsBy(provisions, "class").map(([name, total]) => row(name || t(BLANK_GROUP), total))}
        />
      )}
      <Hint>{money.caption}</Hint>
    </>
  );
}

export function ProvisionsView({ run }: { run: Askable }): ReactElement {
  const { extracts } = usePane();
  const money = useMoney(run);
  const t = useText();
  const head = extracts.find(run.extract)?.head;
  const inquiry = run.inquiries?.provisions;
  return (
    <>
      {head && <TermsForm run={run} head={head} />}
      {inquiry && (
        <InquiryCard runId={run.id} inquiry={inquiry} title={t({ en: "Expected credit loss", ja: "予想信用損失" })}>
          {(provisions) => (
            <>
              <ProvisionTables
                provisions={provisions}
                hasClasses={inquiry.question.columns.class !== undefined}
                money={money}
              />
              <Notes notes={[...describeProvisionTerms(inquiry.question), ...provisions.notes]} />
            </>
          )}
        </InquiryCard>
      )}
    </>
  );
}
