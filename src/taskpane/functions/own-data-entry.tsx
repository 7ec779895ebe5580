import { SelectObjectRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { LIMITS, withinLimit } from "../../core/limits";
import { describeArea } from "../../excel/addresses";
import type { Area, Workbook } from "../../excel/workbook";
import { Source } from "../../sheets/own-data/source";
import { ActionButton } from "../components/buttons";
import { Hint, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { RANGE_NOT_READ } from "../notices";

export const BUILD_TITLE = { en: "Build a sheet from my data", ja: "自分のデータからシートを作成" };

const SELECTED_CELLS = { ...LIMITS.cells, of: { en: "selected cells", ja: "選択されたセル" } };

export async function selectedSource(workbook: Workbook, known?: Area): Promise<Source> {
  const area = known ?? (await workbook.selection());
  withinLimit(describeArea(area), area.rows * area.columns, SELECTED_CELLS);
  return new Source(area, await workbook.read(area));
}

/** The way in, on the Functions tab. */
export function OwnDataEntry({ onChosen }: { onChosen: (source: Source) => void }): ReactElement {
  const { host } = usePane();
  const t = useText();
  return (
    <Section title={t(BUILD_TITLE)}>
      <Hint>
        {t({
          en: "Asset correlation, a macro stress test, a transition matrix, a recovery curve or implied PDs, as live formulas with charts. Select a cell in your table first.",
          ja: "資産相関、マクロ・ストレステスト、格付推移行列、回収率曲線、インプライド PD を、数式とグラフで作成します。先に表の中のセルを選択してください。",
        })}
      </Hint>
      <ActionButton
        icon={<SelectObjectRegular />}
        failure={RANGE_NOT_READ}
        action={async () => onChosen(await selectedSource(host.workbook))}
      >
        {t({ en: "Start from the selection", ja: "選択範囲から始める" })}
      </ActionButton>
    </Section>
  );
}
