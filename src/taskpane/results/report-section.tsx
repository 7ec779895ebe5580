import { Input } from "@fluentui/react-components";
import { TableRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import type { Text } from "../../core/text";
import type { ReportOptions } from "../../models/schema";
import { UNIT_SIZES, unitName, USUAL_CURRENCY, USUAL_HORIZON } from "../../runs/money";
import { groupingOf, tablesOf, type Simulation } from "../../runs/simulation";
import { chosenTables, moneyFor } from "../../sheets/report/simulation-report";
import { ActionButton } from "../components/buttons";
import { Choice, Choices, FormRow } from "../components/form-row";
import { Row, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { writeLoans } from "./write-report";

/** How the report will show this run. None of it changes a figure, so it is chosen after the run. */
export function ReportSection({ run }: { run: Simulation }): ReactElement {
  const pane = usePane();
  const { language } = pane.host;
  const t = useText();
  const options = run.report ?? {};
  const choose = (change: ReportOptions): void => void pane.history.arrange(run, change);
  const tables = tablesOf(run);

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
  const textRow = (label: Text, key: "currency" | "horizon", usual: Text): ReactElement => (
    <FormRow label={t(label)}>
      {(control) => (
        <Input
          {...control}
          value={options[key] ?? t(usual)}
          maxLength={30}
          autoComplete="off"
          onChange={(_, { value }) => choose({ [key]: value })}
        />
      )}
    </FormRow>
  );

  return (
    <Section title={t({ en: "Report", ja: "レポート" })}>
      {unitRow({ en: "The data is in", ja: "データの単位" }, "dataUnit", options.dataUnit ?? 1)}
      {unitRow({ en: "Report in", ja: "レポートの単位" }, "unit", moneyFor(run, language).size)}
      {textRow({ en: "Currency", ja: "通貨" }, "currency", USUAL_CURRENCY)}
      {textRow({ en: "Horizon", ja: "保有期間" }, "horizon", USUAL_HORIZON)}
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
      {run.tables && (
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
