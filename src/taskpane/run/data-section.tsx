import {
  Link,
  makeStyles,
  Menu,
  MenuButton,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
  typographyStyles,
} from "@fluentui/react-components";
import { DocumentTableRegular, SelectObjectRegular, TableRegular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { count, counted } from "../../core/format";
import type { Text } from "../../core/text";
import { describeArea } from "../../excel/addresses";
import { ASKABLE } from "../../runs/answers";
import { describeSource } from "../../runs/ranges";
import { ActionButton } from "../components/buttons";
import { Empty, Hint, Item, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { selectedTable, tableAt, type DataTable } from "../data/data-table";
import { likeliestSheet, tableInFile } from "../data/files";
import { headerOf } from "../data/header";
import { useStore } from "../store";
import { Faults } from "./faults";
import { FileChooser, NOT_READ, SheetChoice } from "./file-chooser";
import { ReadingView } from "./reading-view";
import { insertSample } from "./sample";

function TableMenu(): ReactElement {
  const { host, setup, notices } = usePane();
  const [names, setNames] = useState<string[]>();
  const t = useText();
  const list = (): Promise<void> =>
    notices.attempt(NOT_READ, async () => setNames((await host.workbook.tables()).map(({ name }) => name)));
  const choose = (table: string): Promise<void> =>
    notices.attempt(NOT_READ, async () => setup.useTable(await tableAt(host.workbook, { table })));
  return (
    <Menu open={names !== undefined} onOpenChange={(_, { open }) => (open ? void list() : setNames(undefined))}>
      <MenuTrigger disableButtonEnhancement>
        <MenuButton size="small">{t({ en: "Table", ja: "テーブル" })}</MenuButton>
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          {names?.map((name) => (
            <MenuItem key={name} onClick={() => void choose(name)}>
              {name}
            </MenuItem>
          ))}
          {names?.length === 0 && (
            <MenuItem disabled>
              {t({ en: "This workbook has no tables", ja: "このブックにテーブルはありません" })}
            </MenuItem>
          )}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}

function Chosen({ table }: { table: DataTable }): ReactElement {
  const { analysis, columns } = useStore(usePane().setup);
  const t = useText();
  const { row, names } = headerOf(analysis, table.head, columns);
  const rows = table.rowCount - row - 1;
  const size = t({
    en: `${counted(rows, "row")}, ${counted(names.length, "column")}`,
    ja: `${count(rows)} 行、${count(names.length)} 列`,
  });
  const live = "area" in table ? table : undefined;
  return (
    <Item
      icon={live ? <TableRegular /> : <DocumentTableRegular />}
      title={describeSource(table.source)}
      detail={live && "table" in table.source ? `${size} · ${describeArea(live.area)}` : size}
    />
  );
}

const STEPS: Text[] = [
  {
    en: "Open this quarter's loan extract, or click a cell in it and use the selection.",
    ja: "今期の与信明細のファイルを開くか、明細内のセルをクリックして選択範囲を使います。",
  },
  { en: "Enter what it lacks, such as the LGD, and run.", ja: "LGD など足りない値を入力して、実行します。" },
  {
    en: "Ask why it moved, try a stress, and write the report.",
    ja: "前回からの増減やストレスを加えて、レポートを作成します。",
  },
];

const useStyles = makeStyles({
  steps: {
    ...typographyStyles.caption1,
    display: "grid",
    gap: "6px",
    margin: 0,
    paddingLeft: "20px",
    textAlign: "left",
  },
});

function WayToReport(): ReactElement {
  const t = useText();
  return (
    <>
      <b>{t({ en: "From a loan extract to the committee's report", ja: "与信明細から委員会向けレポートまで" })}</b>
      <ol className={useStyles().steps}>
        {STEPS.map((step) => (
          <li key={step.en}>{t(step)}</li>
        ))}
      </ol>
    </>
  );
}

export function DataSection(): ReactElement {
  const pane = usePane();
  const { host, setup, notices } = pane;
  const { analysis, table, columns } = useStore(setup);
  const t = useText();
  const wanted = Object.values(columns).flat().join(", ");
  const sample = (): Promise<void> =>
    notices.attempt({ en: "The example could not be added.", ja: "サンプルを追加できませんでした。" }, () =>
      insertSample(pane),
    );

  return (
    <Section title={t({ en: "Data", ja: "データ" })}>
      {table ? (
        <Chosen table={table} />
      ) : (
        <Empty icon={<TableRegular />}>
          {analysis.id === ASKABLE && !wanted ? (
            <WayToReport />
          ) : (
            <span>
              {t({
                en: "Open a file, or click a cell in your data and use the selection.",
                ja: "ファイルを開くか、データ内のセルをクリックして選択範囲を使います。",
              })}
            </span>
          )}
          {wanted && (
            <Hint>{t({ en: `The model needs the columns ${wanted}.`, ja: `モデルに必要な列: ${wanted}` })}</Hint>
          )}
          {!wanted && (
            <Link onClick={() => void sample()}>
              {t({ en: "Try it with sample data", ja: "サンプルデータで試す" })}
            </Link>
          )}
        </Empty>
      )}
      <SheetChoice
        sheets={table?.sheets}
        chosen={table && describeSource(table.source)}
        onChoose={(sheet, sheets) => setup.useTable(tableInFile(sheet, sheets))}
      />
      <FileChooser onRead={(sheets) => setup.useTable(tableInFile(likeliestSheet(sheets, analysis), sheets))}>
        <ActionButton
          size="small"
          appearance={table ? "secondary" : "primary"}
          icon={<SelectObjectRegular />}
          failure={NOT_READ}
          action={async () => setup.useTable(await selectedTable(host.workbook))}
        >
          {t({ en: "Use selection", ja: "選択範囲を使う" })}
        </ActionButton>
        <TableMenu />
      </FileChooser>
      {table && <Faults table={table} />}
      {table && <ReadingView table={table} />}
    </Section>
  );
}
