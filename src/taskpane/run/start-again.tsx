import type { ReactElement } from "react";
import { PlainButton } from "../components/buttons";
import { useConfirm } from "../components/confirm";
import { usePane, useText } from "../context";

/** The workbook keeps the Run tab, so another book needs a way to begin with nothing. */
export function StartAgain(): ReactElement {
  const { setup } = usePane();
  const [question, confirm] = useConfirm();
  const t = useText();
  const clear = async (): Promise<void> => {
    const agreed = await confirm({
      title: { en: "Clear the Run tab?", ja: "「実行」タブをクリアしますか？" },
      body: {
        en: "Its data, settings and questions are forgotten, and the next run is compared with none. Results and saved models stay.",
        ja: "データの指定、設定、質問を消去します。次の実行は以前の実行と比較しません。実行結果と保存したモデルは残ります。",
      },
      yes: { en: "Clear", ja: "クリア" },
    });
    if (agreed) setup.reset();
  };
  return (
    <>
      <PlainButton size="small" appearance="subtle" onClick={() => void clear()}>
        {t({ en: "Start again", ja: "最初から" })}
      </PlainButton>
      {question}
    </>
  );
}
