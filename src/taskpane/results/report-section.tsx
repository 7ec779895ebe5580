import { Input } from "@fluentui/react-components";
import { TableRegular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { POSITIVE } from "../../cells/readers/domain";
import { date, number } from "../../cells/readers/scalars";
import { longDay } from "../../core/format";
import { formatAmount, type Text } from "../../core/text";
import { LONGEST_NAME, type ReportOptions } from "../../models/schema";
import { currencyName, UNIT_SIZES, unitName, USUAL_HORIZON } from "../../runs/money";
import { chosenTables, groupingOf, tablesOf, type Simulation } from "../../runs/simulation";
import { AS_OF, CAPITAL_LABELS, USUAL_TITLE } from "../../runs/wording";
import { ActionButton } from "../components/buttons";
import { Disclosure } from "../components/disclosure";
import { Choice, Choices, FormRow } from "../components/form-row";
import { Row, Section } from "../components/layout";
import { readTyped, TypedRow } from "../components/typed-row";
import { useMoney } from "../components/use-money";
import { usePane, useText } from "../context";
import { writeLoans } from "./write-report";

const AMOUNT = number(POSITIVE);

/** It is typed in the report's unit, and kept in the data's. */
function CapitalRow({ run }: { run: Simulation }): ReactElement {
  const { inquirer } = usePane();
  const money = useMoney(run);
  const { capital, capitalKind = "capital" } = run.report ?? {};
  const [typed, setTyped] = useState(capital ? formatAmount(money.of(capital)) : "");
  return (
    <TypedRow
      label={CAPITAL_LABELS[capitalKind]}
      help={{ en: `What UL is set against. ${money.caption}.`, ja: `UL と比べる額（${money.caption}）。` }}
      typed={typed}
      read={AMOUNT}
      onChange={(text) => {
        setTyped(text);
        const { value } = readTyped(text, AMOUNT);
        inquirer.arrange(run, { capital: value && money.inData(value) });
      }}
    />
  );
}

function AsOfRow({ run }: { run: Simulation }): ReactElement {
  const { inquirer, host } = usePane();
  const [typed, setTyped] = useState(run.asOf === undefined ? "" : longDay(run.asOf, host.language));
  return (
    <TypedRow
      label={AS_OF}
      typed={typed}
      read={date}
      onChange={(text) => {
        setTyped(text);
        inquirer.date(run, readTyped(text, date).value);
      }}
    />
  );
}

/** How the report will show this run. None of it changes the simulation, so it is chosen after the run. */
export function ReportSection({ run }: { run: Simulation }): ReactElement {
  const pane = usePane();
  const { language } = pane.host;
  const money = useMoney(run);
  const t = useText();
  const options = run.report ?? {};
  const choose = (change: ReportOptions): void => pane.inquirer.arrange(run, change);
  const tables = run.stressed ? [] : tablesOf(run);

  const unitRow = (label: Text, key: "dataUnit" | "unit", size: number): ReactElement => (
    <FormRow label={t(label)}>
      {(control) => (
        <Choice
          {...control}
          value={String(size)}
          options={[...new Set([...UNIT_SIZES, size])].map((each) => [String(each), unitName(each, options, language)])}
          onChange={(value) => choose({ [key]: Number(value) })}
        />
      )}
    </FormRow>
  );
  const textRow = (label: Text, key: "title" | "currency" | "horizon", usual: string): ReactElement => (
    <FormRow label={t(label)}>
      {(control) => (
        <Input
          {...control}
          value={options[key] ?? usual}
          maxLength={LONGEST_NAME}
          autoComplete="off"
          onChange={(_, { value }) => choose({ [key]: value })}
        />
      )}
    </FormRow>
  );

  return (
    <Section title={t({ en: "Report", ja: "レポート" })}>
      {textRow({ en: "Title", ja: "表題" }, "title", t(USUAL_TITLE))}
      <AsOfRow key={run.id} run={run} />
      {unitRow({ en: "The data is in", ja: "データの単位" }, "dataUnit", options.dataUnit ?? 1)}
      {unitRow({ en: "Report in", ja: "レポートの単位" }, "unit", money.size)}
      <CapitalRow key={`${run.id} ${money.of(1)}`} run={run} />
      <Disclosure label={t({ en: "More choices", ja: "その他の指定" })}>
        <FormRow label={t({ en: "UL is set against", ja: "UL と比べる額" })}>
          {(control) => (
            <Choice
              {...control}
              value={options.capitalKind ?? "capital"}
              options={Object.entries(CAPITAL_LABELS).map(([kind, label]) => [kind, t(label)])}
              onChange={(kind) => choose({ capitalKind: kind as ReportOptions["capitalKind"] })}
            />
          )}
        </FormRow>
        {textRow({ en: "Currency", ja: "通貨" }, "currency", currencyName(options, language))}
        {textRow({ en: "Horizon", ja: "保有期間" }, "horizon", t(USUAL_HORIZON))}
        {tables.length > 0 && (
          <FormRow label={t({ en: "Tables by", ja: "集計の区分" })}>
            {(control) => (
              <Choices
                {...control}
                values={chosenTables(run).map(({ header }) => header)}
                options={tables.map((table) => [table.header, t(groupingOf(table))])}
                none={t({ en: "None", ja: "なし" })}
                onChange={(headers) => choose({ tables: headers })}
              />
            )}
          </FormRow>
        )}
      </Disclosure>
      {run.tables && !run.stressed && (
        <Row>
          <ActionButton
            size="small"
            icon={<TableRegular />}
            failure={{ en: "The loans were not written.", ja: "債権別の寄与度を出力できませんでした。" }}
            action={() => writeLoans(pane, run)}
          >
            {t({ en: "Write every loan to a sheet", ja: "全債権の寄与度をシートに出力" })}
          </ActionButton>
        </Row>
      )}
    </Section>
  );
}
