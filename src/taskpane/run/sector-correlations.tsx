import { Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { numberIn } from "../../cells/parse/cell";
import { sectorSheet } from "../../sheets/sector-sheet";
import { ActionButton } from "../components/buttons";
import { FormRow } from "../components/form-row";
import { usePane, useText } from "../context";
import { offThread, sealedRows } from "../data/off-thread";
import { rangeAt } from "../data/small-range";
import type { Pane } from "../state/pane";
import { useStore } from "../store";

const SECTORS = "sectors";

/** One number in place of the matrix. It is kept as a range of one cell. */
export function OneCorrelation(): ReactElement {
  const { setup } = usePane();
  const typed = useStore(setup).ranges[SECTORS]?.cells[0][0] ?? "";
  const t = useText();
  return (
    <FormRow
      label={t({ en: "One correlation", ja: "一律の相関" })}
      showsHelp
      help={t({
        en: "Between any two sectors, such as 50%. Left empty, all sectors move as one. Or give a matrix:",
        ja: "どの 2 業種にも使う値（例: 50%）。空欄なら全業種が完全に連動します。行列も指定できます。",
      })}
    >
      {(control) => (
        <Input
          {...control}
          value={String(typed)}
          placeholder="100%"
          inputMode="decimal"
          autoComplete="off"
          onChange={(_, { value }) =>
            value.trim() ? setup.useRange(SECTORS, { cells: [[value]] }) : setup.clearRange(SECTORS)
          }
        />
      )}
    </FormRow>
  );
}

/** The matrix starts at what a run would assume now, so making it changes no figure. */
async function makeMatrix({ host: { workbook, language }, setup }: Pane): Promise<void> {
  const { draft, grid } = await setup.refreshed(true);
  if (!grid) return;
  const { analysis, columns, ranges } = draft;
  const names = await offThread(async (service) => service.sectorsIn(analysis.id, columns, await sealedRows(grid)));
  const typed = ranges[SECTORS]?.cells[0][0] ?? 1;
  const { content, matrix } = sectorSheet(names, numberIn(typed) ?? String(typed), language);
  const sheet = await workbook.addSheet(content);
  setup.useRange(SECTORS, await rangeAt(workbook, { sheet, ...matrix }));
}

export function MatrixButton(): ReactElement {
  const pane = usePane();
  return (
    <ActionButton
      size="small"
      failure={{ en: "The matrix could not be added.", ja: "行列を追加できませんでした。" }}
      action={() => makeMatrix(pane)}
    >
      {useText()({ en: "New matrix", ja: "行列を作成" })}
    </ActionButton>
  );
}
