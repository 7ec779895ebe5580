import { Textarea } from "@fluentui/react-components";
import { BeakerRegular, CopyRegular } from "@fluentui/react-icons";
import { useRef, useState, type ReactElement } from "react";
import type { Language } from "../../core/text";
import type { SelfTestReport } from "../../excel/pane-host";
import { ActionButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { Hint, Row, Section } from "../components/layout";
import { usePane, useText } from "../context";

function reportText({ environment, checks }: SelfTestReport, language: Language): string {
  const lines = checks.map(({ name, failure }) =>
    failure === undefined ? `✓ ${name[language]}` : `✗ ${name[language]}: ${failure}`,
  );
  return [...lines, "", ...environment].join("\n");
}

function Report({ report }: { report: SelfTestReport }): ReactElement {
  const { host, notices } = usePane();
  const t = useText();
  const box = useRef<HTMLTextAreaElement>(null);
  const text = reportText(report, host.language);
  const failed = report.checks.filter(({ failure }) => failure !== undefined);
  const all = report.checks.length;
  const copy = async (): Promise<void> => {
    // Selected first, so that the keyboard can copy it where Excel allows no access to the clipboard.
    box.current?.select();
    await navigator.clipboard.writeText(text);
    notices.show({ intent: "success", text: { en: "The report is copied.", ja: "レポートをコピーしました。" } });
  };
  return (
    <>
      <Callout intent={failed.length > 0 ? "error" : "success"} points={failed.map(({ name }) => t(name))}>
        {failed.length > 0
          ? t({
              en: `${failed.length} of ${all} checks failed.`,
              ja: `${all} 項目中 ${failed.length} 項目が不合格です。`,
            })
          : t({ en: `All ${all} checks passed.`, ja: `${all} 項目すべてに合格しました。` })}
      </Callout>
      <Textarea
        ref={box}
        size="small"
        rows={10}
        readOnly
        value={text}
        aria-label={t({ en: "Self-test report", ja: "セルフテストのレポート" })}
      />
      <Row>
        <ActionButton
          icon={<CopyRegular />}
          failure={{
            en: "Press Ctrl+C or ⌘C to copy the report.",
            ja: "Ctrl+C または ⌘C でレポートをコピーしてください。",
          }}
          action={copy}
        >
          {t({ en: "Copy report", ja: "レポートをコピー" })}
        </ActionButton>
      </Row>
    </>
  );
}

/** Nothing in the playground, which has no Excel to test. */
export function SelfTest(): ReactElement | null {
  const { host } = usePane();
  const t = useText();
  const [report, setReport] = useState<SelfTestReport>();
  const { selfTest } = host;
  if (!selfTest) return null;
  const run = async (): Promise<void> => {
    setReport(undefined);
    setReport(await selfTest());
  };
  return (
    <Section title={t({ en: "Check this Excel", ja: "この Excel での動作確認" })}>
      <Hint>
        {t({
          en: "Tries formulas, charts and a simulation on sheets of its own, then removes them. That may clear Undo. The report holds none of your data.",
          ja: "専用のシートで数式、グラフ、シミュレーションを試し、シートを削除します。「元に戻す」の履歴が消えることがあります。レポートにブックのデータは含まれません。",
        })}
      </Hint>
      <Row>
        <ActionButton
          icon={<BeakerRegular />}
          failure={{ en: "The self-test could not start.", ja: "セルフテストを開始できませんでした。" }}
          action={run}
        >
          {t({ en: "Run self-test", ja: "セルフテストを実行" })}
        </ActionButton>
      </Row>
      {report && <Report report={report} />}
    </Section>
  );
}
