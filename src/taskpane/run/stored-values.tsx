import { useCallback, useState, type ReactElement } from "react";
import { count, counted } from "../../core/format";
import type { Text } from "../../core/text";
import type { Difference } from "../../sets/differences";
import { PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { Hint, Row } from "../components/layout";
import { useLookAgain } from "../components/use-look-again";
import { usePane, useText } from "../context";
import type { SmallRange } from "../data/small-range";
import { standingOf, type Standing } from "../data/stored-ranges";
import { useStore } from "../store";

const DIFFERENCES_SHOWN = 5;

function describeDifferences(differences: readonly Difference[]): Text[] {
  const lines = differences.slice(0, DIFFERENCES_SHOWN).map(({ row, column, before, after }) => ({
    en: `${row} · ${column}: ${before || "empty"} → ${after || "empty"}`,
    ja: `${row} · ${column}: ${before || "空欄"} → ${after || "空欄"}`,
  }));
  const more = differences.length - lines.length;
  return more > 0 ? [...lines, { en: `and ${count(more)} more`, ja: `ほか ${count(more)} 件` }] : lines;
}

function verdictOn({ set }: SmallRange, { current, differences, newerRevision }: Standing): Text {
  const held = current?.set?.revision;
  const cells = { en: counted(differences.length, "cell"), ja: `${count(differences.length)} セル` };
  if (newerRevision !== undefined && newerRevision !== held) {
    return {
      en: `The library has revision ${newerRevision}. Import it under Models, Parameter sets.`,
      ja: `ライブラリに第 ${newerRevision} 版があります。「モデル」タブの「パラメーターセット」でインポートしてください。`,
    };
  }
  if (held !== undefined && held !== set?.revision)
    return {
      en: `This workbook holds revision ${held}, which differs in ${cells.en}.`,
      ja: `このブックには第 ${held} 版があり、${cells.ja}が異なります。`,
    };
  if (!current) return { en: "Their source is not in this workbook.", ja: "元の表はこのブックにありません。" };
  return differences.length > 0
    ? { en: `Their source now differs in ${cells.en}.`, ja: `現在の値とは ${cells.ja}異なります。` }
    : { en: "Their source holds the same.", ja: "現在の値と同じです。" };
}

/** Says that a range's values are stored ones, shows where their source now differs, and offers the source. */
export function StoredValues({ name, range }: { name: string; range: SmallRange }): ReactElement {
  const { setup, sets, host } = usePane();
  const sheets = useStore(setup).table?.sheets;
  const { library } = useStore(sets);
  const [seen, setSeen] = useState<{ range: SmallRange; standing: Standing }>();
  const t = useText();
  const look = useCallback(async () => {
    const standing = await standingOf(range, { workbook: host.workbook, sheets, library });
    setSeen({ range, standing });
  }, [range, host, sheets, library]);
  useLookAgain(look);

  const stored = t({ en: "A run uses these stored values.", ja: "実行にはこの保存値を使います。" });
  if (seen?.range !== range) return <Hint>{stored}</Hint>;
  const { current, differences, newerRevision } = seen.standing;
  const words = `${stored} ${t(verdictOn(range, seen.standing))}`;
  return (
    <>
      {differences.length > 0 || newerRevision !== undefined ? (
        <Callout intent="warning" points={describeDifferences(differences).map(t)}>
          {words}
        </Callout>
      ) : (
        <Hint>{words}</Hint>
      )}
      {current && (
        <Row>
          <PlainButton size="small" onClick={() => setup.useRange(name, current)}>
            {t({ en: "Use the current values", ja: "現在の値を使う" })}
          </PlainButton>
        </Row>
      )}
    </>
  );
}
