import { FolderOpenRegular } from "@fluentui/react-icons";
import { useState, type ReactElement, type ReactNode } from "react";
import { UnclearFileError, type FileOptions } from "../../cells/files";
import { describeSource } from "../../runs/ranges";
import { FileButton } from "../components/buttons";
import { Choice, FormRow } from "../components/form-row";
import { Hint, Row } from "../components/layout";
import { usePane, useText } from "../context";
import type { FileSheet } from "../data/data-table";
import { FILE_TYPES, sheetsIn } from "../data/files";
import { UnclearFile, type Unclear } from "./unclear-file";

export const NOT_READ = { en: "The data could not be read.", ja: "データを読み込めませんでした。" };

/** A row of buttons that ends in one for a file, with the question that the file may raise. */
export function FileChooser(props: { onRead: (sheets: FileSheet[]) => unknown; children: ReactNode }): ReactElement {
  const { notices } = usePane();
  const [unclear, setUnclear] = useState<Unclear>();
  const [reading, setReading] = useState<string>();
  const t = useText();
  const open = async (file: File, options: FileOptions = {}): Promise<void> => {
    setUnclear(undefined);
    setReading(file.name);
    try {
      await props.onRead(await sheetsIn(file, options));
    } catch (error) {
      if (!(error instanceof UnclearFileError)) throw error;
      setUnclear({ file, options, error });
    } finally {
      setReading(undefined);
    }
  };
  return (
    <>
      <Row>
        {props.children}
        <FileButton size="small" icon={<FolderOpenRegular />} accept={FILE_TYPES} failure={NOT_READ} action={open}>
          {t({ en: "File", ja: "ファイル" })}
        </FileButton>
      </Row>
      {reading && <Hint>{t({ en: "Reading the file…", ja: "ファイルを読み込み中…" })}</Hint>}
      {unclear && (
        <UnclearFile
          {...unclear}
          onAnswer={(options) => void notices.attempt(NOT_READ, () => open(unclear.file, options))}
        />
      )}
    </>
  );
}

/** Chooses among the sheets of a workbook file. `chosen` describes the one in use, if any is. */
export function SheetChoice(props: {
  sheets: readonly FileSheet[] | undefined;
  chosen: string | undefined;
  onChoose: (sheet: FileSheet, sheets: readonly FileSheet[]) => void;
}): ReactElement | null {
  const { sheets = [], chosen, onChoose } = props;
  const { notices } = usePane();
  const t = useText();
  if (sheets.length < 2) return null;
  const position = sheets.findIndex(({ source }) => describeSource(source) === chosen);
  const options = sheets.map(
    ({ source, hidden }, at) =>
      [String(at), source.worksheet + (hidden ? t({ en: " (hidden)", ja: "（非表示）" }) : "")] as const,
  );
  return (
    <FormRow label={t({ en: "Sheet of the file", ja: "ファイルのシート" })}>
      {(control) => (
        <Choice
          {...control}
          value={String(position)}
          options={position < 0 ? [["-1", t({ en: "Choose…", ja: "選択…" })], ...options] : options}
          onChange={(at) => void notices.attempt(NOT_READ, () => onChoose(sheets[Number(at)], sheets))}
        />
      )}
    </FormRow>
  );
}
