import { Checkbox, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { numberIn } from "../../cells/parse/cell";
import { percent } from "../../core/format";
import type { StoredGrid } from "../../models/schema";
import { sectorSheet } from "../../sheets/sector-sheet";
import { ActionButton } from "../components/buttons";
import { FormRow } from "../components/form-row";
import { usePane, useText } from "../context";
import { offThread, sealedRows } from "../data/off-thread";
import { rangeAt } from "../data/small-range";
import type { Pane } from "../state/pane";
import { useStore } from "../store";

const SECTORS = "sectors";

/** A number from a model file is shown as it would be typed. */
function shown(cell: StoredGrid[number][number]): string {
  return typeof cell === "number" && numberIn(percent(cell, 8)) === cell ? percent(cell, 8) : String(cell ?? "");
}

/** One number in place of the matrix, which is kept as a range of one cell; or the choice to have neither. */
export function OneCorrelation(): ReactElement {
  const { setup } = usePane();
  const { ranges, isOneFactor } = useStore(setup);
  const typed = shown(ranges[SECTORS]?.cells[0][0] ?? "");
  const t = useText();
  return (
    <>
      <FormRow
        label={t({ en: "One correlation", ja: "一律の相関" })}
        showsHelp
        help={t({
          en: "Between any two sectors, such as 50%. Or give a matrix below.",
          ja: "どの 2 業種にも使う値（例: 50%）。下で行列も指定できます。",
        })}
      >
        {(control) => (
          <Input
            {...control}
            value={typed}
            inputMode="decimal"
            autoComplete="off"
            onChange={(_, { value }) =>
              value.trim() ? setup.useRange(SECTORS, { cells: [[value]] }) : setup.clearRange(SECTORS)
            }
          />
        )}
      </FormRow>
      {typed === "" && (
        <Checkbox
          label={t({ en: "All sectors move as one", ja: "全業種が完全に連動する" })}
          checked={isOneFactor}
          onChange={(_, { checked }) => setup.setOneFactor(checked === true)}
        />
      )}
    </>
  );
}

/** The matrix starts at the one correlation, or else at 1, so making it changes no figure. */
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
