import type { ReactElement } from "react";
import { describeSet } from "../../sets/reference";
import { rangeOfSet, type SetRange } from "../../sets/set-range";
import { usePane, useText } from "../context";
import { RANGE_NOT_READ } from "../notices";
import { useStore } from "../store";
import { Choice } from "./form-row";

/** Offers the tables of the workbook's parameter sets as a range. It shows nothing if there is none. */
export function SetPicker({ onPick }: { onPick: (range: SetRange) => unknown }): ReactElement | null {
  const { sets, host, notices } = usePane();
  const { imported } = useStore(sets);
  const t = useText();
  const offered = imported.flatMap(({ name: set, revision, tables }) =>
    tables.map(({ name: table }) => ({ set, revision, table })),
  );
  if (offered.length === 0) return null;
  const label = t({ en: "From a parameter set", ja: "パラメーターセットから選ぶ" });
  const pick = async (position: string): Promise<void> => {
    const range = await rangeOfSet(host.workbook, offered[Number(position)]);
    await (range ? onPick(range) : sets.load());
  };
  return (
    <Choice
      aria-label={label}
      value=""
      options={[["", `${label}…`], ...offered.map((one, at) => [String(at), t(describeSet(one))] as const)]}
      onChange={(position) => void notices.attempt(RANGE_NOT_READ, () => pick(position))}
    />
  );
}
