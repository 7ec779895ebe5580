import { Link, makeStyles, Spinner, tokens, typographyStyles } from "@fluentui/react-components";
import { ArrowLeftRegular, ChevronRightRegular, ErrorCircleFilled } from "@fluentui/react-icons";
import { useEffect, useRef, type ReactElement } from "react";
import { count, counted } from "../../core/format";
import type { Language, Text } from "../../core/text";
import type { Askable } from "../../runs/answers";
import { isPending, totalProvision, type Inquiries, type Inquiry } from "../../runs/inquiries";
import type { Money } from "../../runs/money";
import { headlineOf, shownChange, stressedRunsOf } from "../../runs/simulation";
import { describePrevious } from "../../runs/wording";
import { PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { Section } from "../components/layout";
import { useMoney } from "../components/use-money";
import { usePane, useText } from "../context";
import { useStore } from "../store";
import { CALCULATING } from "./inquiry-card";
import { LendingView } from "./lending-view";
import { MovementView } from "./movement-view";
import { ProvisionsView } from "./provisions-view";
import { StressView } from "./stress-view";

export type Topic = keyof Inquiries;

interface TopicLook {
  title: Text;
  /** What it needs, until it has been asked. */
  invitation: Text;
  View: (props: { run: Askable }) => ReactElement;
  /** Its answers in a line; undefined while there is none. */
  gist(run: Askable, money: Money, language: Language): Text | undefined;
}

const TOPICS: Record<Topic, TopicLook> = {
  movement: {
    title: { en: "Why did it move?", ja: "なぜ増減したか" },
    invitation: { en: "Give the previous extract or run", ja: "前回の明細または実行を指定" },
    View: MovementView,
    gist: (run, money, language) => {
      const { question, answer } = run.inquiries?.movement ?? {};
      if (!question || !answer) return undefined;
      const change = money.difference(answer.steps[0].ul, headlineOf(run).ul);
      const since = describePrevious(question, language);
      return { en: `UL ${change} since ${since}`, ja: `UL は ${since}から ${change}` };
    },
  },
  stresses: {
    title: { en: "What if?", ja: "ストレスをかけると" },
    invitation: { en: "Shock a sector, a grade or a name", ja: "業種、格付、債務者にショックを加える" },
    View: StressView,
    gist: (run, money) => {
      const changes = stressedRunsOf(run).map((stressed) =>
        shownChange(stressed, headlineOf(run), ({ ul }) => ul, money),
      );
      if (changes.length === 0) return undefined;
      const worst = money.change(money.inData(Math.max(...changes)));
      return changes.length === 1
        ? { en: `UL ${worst} under 1 stress`, ja: `ストレス 1 件、UL は ${worst}` }
        : {
            en: `UL ${worst} under the worst of ${count(changes.length)}`,
            ja: `ストレス ${count(changes.length)} 件、UL は最大 ${worst}`,
          };
    },
  },
  deals: {
    title: { en: "Can we lend more?", ja: "追加で貸せるか" },
    invitation: { en: "Choose a name and a limit", ja: "債務者と上限を指定" },
    View: LendingView,
    gist: ({ inquiries }) => {
      const names = inquiries?.deals?.length;
      return names
        ? { en: `The room for ${counted(names, "borrower")}`, ja: `${count(names)} 先の与信余力` }
        : undefined;
    },
  },
  provisions: {
    title: { en: "Provisions", ja: "引当" },
    invitation: { en: "By stage and class", ja: "ステージ別、区分別" },
    View: ProvisionsView,
    gist: ({ inquiries }, money) => {
      const rows = inquiries?.provisions?.answer?.rows;
      const total = rows && money.text(totalProvision(rows).ecl);
      return rows && { en: `${total} in all`, ja: `合計 ${total}` };
    },
  },
};

const NOT_ANSWERED: Text = {
  en: "Not calculated. Open it for the reason",
  ja: "計算できませんでした。開いて理由を確認",
};
const DATA_GONE: Text = {
  en: "This run's data is no longer on this machine. To ask anything new, run it again.",
  ja: "この実行のデータは端末に残っていません。新たに計算するには、もう一度実行してください。",
};

const useStyles = makeStyles({
  list: {
    margin: 0,
    padding: 0,
    listStyleType: "none",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
    "> li + li": { borderTop: `1px solid ${tokens.colorNeutralStroke3}` },
  },
  topic: {
    position: "relative",
    display: "flex",
    alignItems: "center",
    gap: "8px",
    padding: "7px 8px 7px 10px",
    "> svg": { flexShrink: 0 },
    ":hover": { backgroundColor: tokens.colorSubtleBackgroundHover },
  },
  // The whole row takes the click, and the title alone names the button.
  title: { fontWeight: tokens.fontWeightSemibold, "::after": { content: '""', position: "absolute", inset: 0 } },
  words: { flexGrow: 1, minWidth: 0 },
  gist: {
    ...typographyStyles.caption1,
    display: "block",
    color: tokens.colorNeutralForeground3,
    overflowWrap: "anywhere",
  },
  refused: { color: tokens.colorPaletteRedForeground1 },
  top: { display: "flex", alignItems: "center", gap: "4px", margin: "-4px 0 -10px -8px" },
  heading: { ...typographyStyles.subtitle2, margin: 0, outlineStyle: "none" },
});

/** The four questions, each with its answer in a line. */
export function QuestionList({ run, onOpen }: { run: Askable; onOpen: (topic: Topic) => void }): ReactElement {
  const { inquirer, host } = usePane();
  const money = useMoney(run);
  const t = useText();
  const styles = useStyles();
  // A reload may have cut them short.
  useEffect(() => void inquirer.answerAll(run.id), [inquirer, run.id]);
  const items = (Object.keys(TOPICS) as Topic[]).map((topic) => {
    const look = TOPICS[topic];
    const asked: Inquiry<unknown, unknown>[] = [run.inquiries?.[topic] ?? []].flat();
    const isBusy = asked.some(isPending);
    const isRefused = !isBusy && asked.some(({ refusal }) => refusal);
    const gist = isBusy
      ? CALCULATING
      : isRefused
        ? NOT_ANSWERED
        : (look.gist(run, money, host.language) ?? look.invitation);
    return (
      <li key={topic} className={styles.topic}>
        <span className={styles.words}>
          <Link
            className={styles.title}
            appearance="subtle"
            aria-describedby={`yoshin-gist-${topic}`}
            onClick={() => onOpen(topic)}
          >
            {t(look.title)}
          </Link>
          <span id={`yoshin-gist-${topic}`} className={styles.gist}>
            {t(gist)}
          </span>
        </span>
        {isBusy && <Spinner size="extra-tiny" aria-hidden />}
        {isRefused && <ErrorCircleFilled className={styles.refused} />}
        <ChevronRightRegular />
      </li>
    );
  });
  return (
    <Section title={t({ en: "The committee's questions", ja: "委員会からの質問" })}>
      <ul className={styles.list}>{items}</ul>
    </Section>
  );
}

export function QuestionPage({
  run,
  topic,
  onClose,
}: {
  run: Askable;
  topic: Topic;
  onClose: () => void;
}): ReactElement {
  const { extracts } = usePane();
  useStore(extracts);
  const t = useText();
  const styles = useStyles();
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that had the focus is gone, so the keyboard carries on from here.
  useEffect(() => heading.current?.focus(), []);
  const { title, View } = TOPICS[topic];
  return (
    <>
      <div className={styles.top}>
        <PlainButton
          appearance="subtle"
          icon={<ArrowLeftRegular />}
          label={t({ en: "Back to the results", ja: "結果に戻る" })}
          onClick={onClose}
        />
        <h2 ref={heading} tabIndex={-1} className={styles.heading}>
          {t(title)}
        </h2>
      </div>
      {!extracts.find(run.extract) && <Callout intent="warning">{t(DATA_GONE)}</Callout>}
      <View run={run} />
    </>
  );
}
