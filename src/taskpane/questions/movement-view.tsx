import { SelectObjectRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { joined, type Text } from "../../core/text";
import { findAnalysis } from "../../models/analyses";
import type { Askable } from "../../runs/answers";
import { changeOf, type Movement } from "../../runs/inquiries";
import type { Money } from "../../runs/money";
import { asPrevious } from "../../runs/next-quarter";
import { shownSteps, waterfallOf } from "../../runs/waterfall";
import {
  borrowerName,
  describeComparison,
  describeMove,
  describeOtherSettings,
  describePrevious,
  STEP_LABELS,
} from "../../runs/wording";
import { StepBar } from "../charts/bars";
import { ActionButton } from "../components/buttons";
import { FigureTable } from "../components/figure-table";
import { Choice } from "../components/form-row";
import { Hint, Stack } from "../components/layout";
import { useMoney } from "../components/use-money";
import { usePane, useText } from "../context";
import { selectedTable, type DataTable } from "../data/data-table";
import { likeliestSheet, tableInFile } from "../data/files";
import { FileChooser, NOT_READ } from "../run/file-chooser";
import { previousFrom } from "../state/previous";
import { useStore } from "../store";
import { InquiryCard, Notes } from "./inquiry-card";

const MOVERS_SHOWN = 8;
const UL_CHANGE: Text = { en: "UL change", ja: "UL 増減" };

function Waterfall({ movement, money }: { movement: Movement; money: Money }): ReactElement {
  const t = useText();
  const steps = shownSteps(movement.steps, money);
  const { bars, least, most } = waterfallOf(steps);
  const share = (level: number): number => (level - least) / (most - least || 1);
  const rows = steps.map(({ step, ul }, at) => {
    const { role, low, high } = bars[at];
    const amount = money.inData(ul);
    return [
      t(STEP_LABELS[step]),
      <StepBar role={role} low={share(low)} high={share(high)} />,
      role === "total" ? <b>{money.text(amount)}</b> : money.change(amount),
    ];
  });
  const cut = least > 0 ? t({ en: "The bars do not start at 0.", ja: "棒の起点は 0 ではありません。" }) : "";
  return (
    <>
      <FigureTable
        label={t({ en: "UL, step by step", ja: "UL の増減要因" })}
        header={[t({ en: "Step", ja: "要因" }), t({ en: "Level", ja: "水準" }), "UL"]}
        rows={rows}
      />
      <Hint>{`${money.caption}${t({ en: ". ", ja: "。" })}${cut}`}</Hint>
    </>
  );
}

function Movers({ movement: { borrowers, sectors }, money }: { movement: Movement; money: Money }): ReactElement {
  const t = useText();
  return (
    <>
      {sectors.length > 0 && (
        <FigureTable
          label={t({ en: "Sectors that moved most", ja: "増減の大きい業種" })}
          header={[t({ en: "Sector", ja: "業種" }), "UL", t(UL_CHANGE)]}
          rows={sectors
            .slice(0, MOVERS_SHOWN)
            .map((sector) => [
              sector.name,
              money.text(sector.ulAfter),
              money.difference(sector.ulBefore, sector.ulAfter),
            ])}
        />
      )}
      {borrowers.length > 0 && (
        <FigureTable
          label={t({ en: "Borrowers that moved most", ja: "増減の大きい債務者" })}
          header={[t({ en: "Borrower", ja: "債務者" }), t({ en: "Grade", ja: "格付" }), t(UL_CHANGE)]}
          rows={borrowers
            .slice(0, MOVERS_SHOWN)
            .map((mover) => [borrowerName(mover, borrowers), t(describeMove(mover)), money.change(changeOf(mover))])}
        />
      )}
    </>
  );
}

function PreviousChooser({ run }: { run: Askable }): ReactElement {
  const pane = usePane();
  const { history, extracts, inquirer, host } = pane;
  const { runs } = useStore(history);
  useStore(extracts);
  const t = useText();
  const earlier = runs.flatMap(
    (other) => (other.id !== run.id && extracts.find(other.extract) && asPrevious(other)) || [],
  );
  const compareWith = async (table: DataTable): Promise<void> =>
    inquirer.askMovement(run, await previousFrom(table, run.model, pane));
  const label = t({ en: "An earlier run", ja: "以前の実行から選ぶ" });
  return (
    <Stack>
      <Hint>
        {t({
          en: "Give the previous quarter's extract, or its run.",
          ja: "前回の明細、または前回の実行を指定します。",
        })}
      </Hint>
      <FileChooser
        onRead={(sheets) => compareWith(tableInFile(likeliestSheet(sheets, findAnalysis(run.model.function)), sheets))}
      >
        <ActionButton
          size="small"
          icon={<SelectObjectRegular />}
          failure={NOT_READ}
          action={async () => compareWith(await selectedTable(host.workbook))}
        >
          {t({ en: "Use selection", ja: "選択範囲を使う" })}
        </ActionButton>
      </FileChooser>
      {earlier.length > 0 && (
        <Choice
          aria-label={label}
          value=""
          options={[
            ["", `${label}…`],
            ...earlier.map(
              (previous, at) =>
                [String(at), `#${previous.run?.number} ${describePrevious(previous, host.language)}`] as const,
            ),
          ]}
          onChange={(at) => inquirer.askMovement(run, earlier[Number(at)])}
        />
      )}
    </Stack>
  );
}

export function MovementView({ run }: { run: Askable }): ReactElement {
  const { language } = usePane().host;
  const money = useMoney(run);
  const t = useText();
  const inquiry = run.inquiries?.movement;
  const since = inquiry && describePrevious(inquiry.question, language);
  return (
    <>
      {inquiry && (
        <InquiryCard runId={run.id} inquiry={inquiry} title={t({ en: `Since ${since}`, ja: `${since}からの増減` })}>
          {(movement) => (
            <>
              <Waterfall movement={movement} money={money} />
              <Movers movement={movement} money={money} />
              <Notes
                notes={[
                  joined(describeComparison(inquiry.question), describeOtherSettings(inquiry.question, run.model)),
                  ...movement.notes,
                ]}
              />
            </>
          )}
        </InquiryCard>
      )}
      <PreviousChooser run={run} />
    </>
  );
}
