import { makeStyles, tokens } from "@fluentui/react-components";
import { CheckmarkRegular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { count, counted } from "../../core/format";
import type { Text } from "../../core/text";
import type { TableChange } from "../../sets/differences";
import { contentOf } from "../../sets/library";
import type { Review } from "../../sets/set-review";
import { ActionButton, PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { FigureTable } from "../components/figure-table";
import { Hint, Page, Row, Section } from "../components/layout";
import { usePane, useText } from "../context";

const FIRST_SHOWN = 30;
const MORE_SHOWN = 500;

const useStyles = makeStyles({
  before: { color: tokens.colorNeutralForeground3, whiteSpace: "normal", overflowWrap: "break-word" },
  after: { fontWeight: tokens.fontWeightSemibold, whiteSpace: "normal", overflowWrap: "break-word" },
});

function warningsOf({ set, held, changes, edited, about }: Review): Text[] {
  const removes = changes.some(({ rows, columns }) => [...rows, ...columns].some(({ after }) => after === undefined));
  const warnings = [
    set.revision < held.revision && {
      en: "This revision is older than the one in the workbook.",
      ja: "ブックにある版より古い版です。",
    },
    set.revision === held.revision &&
      contentOf(set) !== contentOf(held) && {
        en: "The workbook holds a revision with the same number, but other values. Ask the owner which is right.",
        ja: "ブックにある版と番号は同じですが、値が異なります。どちらが正しいか所管部署に確認してください。",
      },
    edited && {
      en: "Cells were edited in this workbook since the set was imported. Those edits will be replaced.",
      ja: "インポート後にこのブックで編集されたセルがあります。その編集は上書きされます。",
    },
    removes && {
      en: "Cells are removed or change their order. A formula that refers to one of them by its address will show #REF!.",
      ja: "削除されるセル、または順序が変わるセルがあります。そのセルを番地で参照している数式は #REF! になります。",
    },
    !about && {
      en: "The set's sheet was deleted or rearranged, so a new one is written. Only formulas that use the names will follow.",
      ja: "セットのシートが削除または並べ替えられているため、新しいシートに書き込みます。名前で参照している数式だけが引き継がれます。",
    },
  ];
  return warnings.filter((warning) => warning !== false);
}

function summaryOf({ before, after, differences: { length } }: TableChange): Text {
  if (!after) return { en: "Removed, with its name in formulas", ja: "数式で使う名前とともに削除" };
  const [old, now] = [before ?? after, after].map(({ cells }) => `${cells.length} × ${cells[0].length}`);
  if (!before) return { en: `New table, ${now}`, ja: `新しい表（${now}）` };
  if (length === 0 && old === now) return { en: "No change", ja: "変更なし" };
  return {
    en: `${counted(length, "cell")} changed${old === now ? "" : `; ${old} becomes ${now}`}`,
    ja: `${count(length)} セルを変更${old === now ? "" : `（${old} → ${now}）`}`,
  };
}

function Differences({ change }: { change: TableChange }): ReactElement {
  const { name, differences } = change;
  const [shown, setShown] = useState(FIRST_SHOWN);
  const [t, styles] = [useText(), useStyles()];
  const rest = count(differences.length - shown);
  const rows = differences
    .slice(0, shown)
    .map(({ row, column, before, after }) => [
      `${row} · ${column}`,
      <span className={styles.before}>{before || "–"}</span>,
      <span className={styles.after}>{after || "–"}</span>,
    ]);
  const header = [
    { en: "Row · column", ja: "行・列" },
    { en: "Before", ja: "変更前" },
    { en: "After", ja: "変更後" },
  ];
  return (
    <Section title={name}>
      <Hint>{t(summaryOf(change))}</Hint>
      {rows.length > 0 && <FigureTable label={name} header={header.map(t)} rows={rows} />}
      {differences.length > shown && (
        <Row>
          <PlainButton size="small" onClick={() => setShown(shown + MORE_SHOWN)}>
            {t({ en: `Show more (${rest} left)`, ja: `さらに表示（残り ${rest}）` })}
          </PlainButton>
        </Row>
      )}
    </Section>
  );
}

/** What a revision would change, cell by cell, before it is applied. */
export function ReviewView({ review }: { review: Review }): ReactElement {
  const { sets } = usePane();
  const t = useText();
  const { set, held, changes } = review;
  const footer = (
    <>
      <ActionButton
        appearance="primary"
        icon={<CheckmarkRegular />}
        failure={{ en: "The revision was not applied in full.", ja: "新しい版を最後まで反映できませんでした。" }}
        action={() => sets.apply(review)}
      >
        {t({ en: `Apply revision ${set.revision}`, ja: `第 ${set.revision} 版を反映` })}
      </ActionButton>
      <PlainButton onClick={() => sets.closeReview()}>{t({ en: "Cancel", ja: "キャンセル" })}</PlainButton>
    </>
  );
  const title = {
    en: `${set.name}: revision ${held.revision} → ${set.revision}`,
    ja: `${set.name}: 第 ${held.revision} 版 → 第 ${set.revision} 版`,
  };
  return (
    <Page footer={footer}>
      <Section title={t(title)}>
        <Hint>{t({ en: `${set.owner} · as of ${set.asOf}`, ja: `${set.owner} · 基準日 ${set.asOf}` })}</Hint>
        {set.note && <div>{set.note}</div>}
        <Hint>
          {t({
            en: "Nothing has changed yet. The old values will be kept on a sheet of their own.",
            ja: "まだ何も変更していません。変更前の値は別のシートに残します。",
          })}
        </Hint>
        {warningsOf(review).map((warning) => (
          <Callout key={warning.en} intent="warning">
            {t(warning)}
          </Callout>
        ))}
      </Section>
      {changes.map((change) => (
        <Differences key={change.name} change={change} />
      ))}
    </Page>
  );
}
