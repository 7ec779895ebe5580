import { DeleteRegular, DocumentTableRegular } from "@fluentui/react-icons";
import { useEffect, type ReactElement } from "react";
import { count, counted, dayOf } from "../../core/format";
import { ActionButton } from "../components/buttons";
import { useConfirm } from "../components/confirm";
import { Disclosure } from "../components/disclosure";
import { Hint, Item, Row, Stack } from "../components/layout";
import { usePane, useText } from "../context";
import { RUNS_KEPT, RUNS_WITH_LOANS } from "../state/history";
import { EXTRACTS_KEPT } from "../storage/extracts";
import { useStore } from "../store";

const NOT_REMOVED = { en: "The data was not removed.", ja: "データを削除できませんでした。" };

function KeptList(): ReactElement {
  const { extracts, history, host } = usePane();
  const { kept } = useStore(extracts);
  const { runs } = useStore(history);
  const [question, confirm] = useConfirm();
  const t = useText();
  // Another workbook's pane may have kept more.
  useEffect(() => void extracts.load(), [extracts]);
  const removeAll = async (): Promise<void> => {
    const agreed = await confirm({
      title: { en: "Remove all loan data?", ja: "債権データをすべて削除しますか？" },
      body: {
        en: "Every copy of an extract and every result goes, those of other workbooks too. Your files, sheets and reports stay.",
        ja: "明細の写しと実行結果を、他のブックの分も含めてすべて削除します。ファイル、シート、レポートは残ります。",
      },
      yes: { en: "Remove", ja: "削除" },
    });
    if (agreed) await Promise.all([extracts.removeAll(), history.removeAll()]);
  };
  return (
    <>
      <Hint>
        {t({
          en: `The last ${EXTRACTS_KEPT} extracts are kept whole, for a reload and for the next quarter. So are the last ${RUNS_KEPT} results with their largest borrowers, ${RUNS_WITH_LOANS} of them with every loan. None of it leaves this machine.`,
          ja: `再読み込みと次回の比較のため、直近 ${EXTRACTS_KEPT} 件の明細をそのまま保存します。実行結果も直近 ${RUNS_KEPT} 件を上位の債務者名とともに（うち ${RUNS_WITH_LOANS} 件は全債権分）保存します。端末の外には送信しません。`,
        })}
      </Hint>
      <Hint>
        {t({
          en: "The workbook holds this tab's set-up and your questions, with the borrowers that they name, until you start again.",
          ja: "ブックには、このタブの設定と質問（指定した債務者の名前を含む）が、「最初から」を選ぶまで残ります。",
        })}
      </Hint>
      {kept.map(({ id, source, rowCount, used }) => (
        <Item
          key={id}
          icon={<DocumentTableRegular />}
          title={source}
          detail={`${t({ en: counted(rowCount, "row"), ja: `${count(rowCount)} 行` })} · ${dayOf(used, host.language)}`}
        >
          <ActionButton
            size="small"
            appearance="subtle"
            icon={<DeleteRegular />}
            label={t({ en: "Remove this copy", ja: "この写しを削除" })}
            failure={NOT_REMOVED}
            action={() => extracts.remove(id)}
          />
        </Item>
      ))}
      <Row>
        <ActionButton
          size="small"
          icon={<DeleteRegular />}
          disabled={kept.length + runs.length === 0}
          failure={NOT_REMOVED}
          action={removeAll}
        >
          {t({ en: "Remove all loan data", ja: "すべて削除" })}
        </ActionButton>
      </Row>
      {question}
    </>
  );
}

/** What the browser's storage holds of the user's loans, and the way to be rid of it. */
export function KeptData(): ReactElement {
  const { extracts, history } = usePane();
  const copies = useStore(extracts).kept.length;
  const results = useStore(history).runs.length;
  const t = useText();
  const held =
    copies + results === 0
      ? { en: "None.", ja: "ありません。" }
      : {
          en: `${counted(copies, "extract")} and ${counted(results, "result")}.`,
          ja: `明細 ${count(copies)} 件、実行結果 ${count(results)} 件。`,
        };
  return (
    <Stack>
      <Disclosure
        label={t({ en: "Loan data on this machine", ja: "この端末に残る債権データ" })}
        summary={<Hint>{t(held)}</Hint>}
      >
        <KeptList />
      </Disclosure>
    </Stack>
  );
}
