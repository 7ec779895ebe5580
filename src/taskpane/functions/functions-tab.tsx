import { SearchBox } from "@fluentui/react-components";
import { AddRegular, WrenchRegular } from "@fluentui/react-icons";
import { useDeferredValue, useMemo, useState, type ReactElement } from "react";
import { counted } from "../../core/format";
import { quote } from "../../core/text";
import { CATALOGUE } from "../../functions/catalogue";
import { FAMILIES } from "../../functions/families";
import { EXAMPLE_SHEETS } from "../../sheets/examples";
import type { ExampleSheet } from "../../sheets/examples/example-sheet";
import type { Source } from "../../sheets/own-data/source";
import { ActionButton, PlainButton } from "../components/buttons";
import { Disclosure } from "../components/disclosure";
import { Choice } from "../components/form-row";
import { Hint, Item, Page, Row, Section, Stack } from "../components/layout";
import { usePane, useText } from "../context";
import { FunctionList } from "./function-list";
import { insertSheet, NOT_INSERTED } from "./insert-sheet";
import { Builder } from "./own-data-builder";
import { OwnDataEntry } from "./own-data-entry";
import { searchFunctions } from "./search";
import { SelfTest } from "./self-test";

function Example({ example }: { example: ExampleSheet }): ReactElement {
  const pane = usePane();
  const t = useText();
  return (
    <Item title={t(example.title)} detail={t(example.summary)}>
      <ActionButton
        icon={<AddRegular />}
        label={t({ en: "Insert example", ja: "例を挿入" })}
        failure={NOT_INSERTED}
        action={() => insertSheet(pane, example.build(pane.host.language))}
      />
    </Item>
  );
}

function Browser({ onChosen }: { onChosen: (source: Source) => void }): ReactElement {
  const [topic, setTopic] = useState("0");
  const t = useText();
  const sheets = EXAMPLE_SHEETS.map((example) => <Example key={example.title.en} example={example} />);
  return (
    <>
      <OwnDataEntry onChosen={onChosen} />
      <Section title={t({ en: "Example sheets", ja: "サンプルシート" })}>
        {sheets.slice(0, 2)}
        <Disclosure label={t({ en: "The papers, and the whole chain", ja: "論文の再現と一連の分析" })}>
          {sheets.slice(2)}
        </Disclosure>
      </Section>
      <Section title={t({ en: "Functions by topic", ja: "分野別の関数" })}>
        <Choice
          aria-label={t({ en: "Topic", ja: "分野" })}
          value={topic}
          options={FAMILIES.map(({ title }, position) => [String(position), t(title)])}
          onChange={setTopic}
        />
        <FunctionList functions={FAMILIES[Number(topic)].functions} />
      </Section>
      <SelfTest />
    </>
  );
}

function NothingFound({ query, onClear }: { query: string; onClear: () => void }): ReactElement {
  const t = useText();
  return (
    <Stack>
      <div role="status">
        {t({ en: `No function matches ${quote(query)}.`, ja: `${quote(query)} に該当する関数はありません。` })}
      </div>
      <Hint>
        {t({
          en: "Try fewer words, or name the task, such as provision, stress test or economic capital.",
          ja: "語を減らすか、「引当」「ストレステスト」「リスク資本」のように業務の名前で検索してください。",
        })}
      </Hint>
      <Row>
        <PlainButton onClick={onClear}>{t({ en: "Browse by topic", ja: "分野から探す" })}</PlainButton>
      </Row>
    </Stack>
  );
}

function Found({ query, onClear }: { query: string; onClear: () => void }): ReactElement {
  const t = useText();
  const found = useMemo(() => searchFunctions(query), [query]);
  if (found.length === 0) return <NothingFound query={query} onClear={onClear} />;
  return (
    <Stack>
      <div role="status">
        <Hint>
          {t({ en: `${counted(found.length, "function")} found`, ja: `${found.length} 件の関数が見つかりました` })}
        </Hint>
      </div>
      <FunctionList functions={found} />
    </Stack>
  );
}

function Repair(): ReactElement {
  const { host, notices } = usePane();
  const t = useText();
  const repair = async (): Promise<void> => {
    const entered = await host.workbook.reenterFormulas(CATALOGUE.map(({ id }) => id));
    const text = entered
      ? { en: `Entered ${counted(entered, "formula")} again.`, ja: `${entered} 個の数式を再入力しました。` }
      : { en: "No Yoshin formula needs repair.", ja: "修復が必要な Yoshin の数式はありません。" };
    notices.show({ intent: entered ? "success" : "info", text });
  };
  return (
    <ActionButton
      icon={<WrenchRegular />}
      failure={{ en: "The formulas could not be entered again.", ja: "数式を再入力できませんでした。" }}
      action={repair}
    >
      {t({ en: "Repair #NAME? formulas", ja: "#NAME? の数式を修復" })}
    </ActionButton>
  );
}

export function FunctionsTab(): ReactElement {
  const [typed, setTyped] = useState("");
  const [source, setSource] = useState<Source>();
  const query = useDeferredValue(typed).trim();
  const label = useText()({ en: `Search ${CATALOGUE.length} functions`, ja: `${CATALOGUE.length} 個の関数を検索` });
  if (source) return <Builder source={source} onClose={() => setSource(undefined)} />;
  return (
    <Page footer={<Repair />}>
      <SearchBox
        style={{ maxWidth: "none" }}
        aria-label={label}
        placeholder={label}
        value={typed}
        onChange={(_, { value }) => setTyped(value)}
      />
      {query ? <Found query={query} onClear={() => setTyped("")} /> : <Browser onChosen={setSource} />}
    </Page>
  );
}
