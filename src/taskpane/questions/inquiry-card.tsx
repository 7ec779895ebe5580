import { makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import { DeleteRegular } from "@fluentui/react-icons";
import type { ReactElement, ReactNode } from "react";
import { joined, type Text } from "../../core/text";
import { isPending, type Inquiry } from "../../runs/inquiries";
import { PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { Apart, Hint, Row, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { useStore } from "../store";

const useStyles = makeStyles({ card: { paddingTop: "12px", borderTop: `1px solid ${tokens.colorNeutralStroke2}` } });

export const CALCULATING: Text = { en: "Calculating…", ja: "計算中…" };

function Waiting({ inquiry }: { inquiry: Inquiry<unknown, unknown> }): ReactElement {
  const { inquirer } = usePane();
  const { current, progress } = useStore(inquirer);
  const t = useText();
  if (current !== inquiry) return <Hint>{t({ en: "Waiting its turn…", ja: "計算待ち…" })}</Hint>;
  return (
    <>
      <ProgressBar aria-label={t(CALCULATING)} value={progress && progress.done / progress.total} />
      <Apart>
        <Hint>{t(CALCULATING)}</Hint>
        <PlainButton size="small" appearance="subtle" onClick={() => inquirer.stop()}>
          {t({ en: "Stop", ja: "中止" })}
        </PlainButton>
      </Apart>
    </>
  );
}

/** A question that has been asked: its progress, its refusal or its answer, and the way to withdraw it. */
export function InquiryCard<Answer>(props: {
  runId: string;
  title: string;
  inquiry: Inquiry<unknown, Answer>;
  children: (answer: Answer) => ReactNode;
}): ReactElement {
  const { runId, title, inquiry, children } = props;
  const { inquirer } = usePane();
  const t = useText();
  const withdraw = (
    <PlainButton
      size="small"
      appearance="subtle"
      icon={<DeleteRegular />}
      label={t({ en: "Leave out of the report", ja: "レポートから外す" })}
      onClick={() => inquirer.withdraw(runId, inquiry)}
    />
  );
  return (
    <div className={useStyles().card}>
      <Section title={title} aside={withdraw}>
        {isPending(inquiry) && <Waiting inquiry={inquiry} />}
        {inquiry.refusal && (
          <>
            <Callout intent="error">{t(inquiry.refusal)}</Callout>
            <Row>
              <PlainButton size="small" onClick={() => inquirer.askAgain(runId, inquiry)}>
                {t({ en: "Try again", ja: "再計算" })}
              </PlainButton>
            </Row>
          </>
        )}
        {inquiry.answer !== undefined && children(inquiry.answer)}
      </Section>
    </div>
  );
}

export function Notes({ notes = [] }: { notes?: readonly Text[] }): ReactElement {
  const t = useText();
  return <>{notes.length > 0 && <Hint>{t(joined(...notes))}</Hint>}</>;
}
