import type { ReactElement } from "react";
import { DECIMAL_MARKS, DELIMITERS, ENCODINGS, type FileOptions, type UnclearFileError } from "../../cells/files";
import type { Text } from "../../core/text";
import { Callout } from "../components/callout";
import { Choice, FormRow } from "../components/form-row";
import { useText } from "../context";
import { causeOf } from "../notices";

export interface Unclear {
  file: File;
  /** The answers so far. */
  options: FileOptions;
  error: UnclearFileError;
}

const QUESTIONS: Record<keyof FileOptions, { label: Text; answers: readonly string[] }> = {
  encoding: { label: { en: "Encoding", ja: "文字コード" }, answers: ENCODINGS },
  delimiter: { label: { en: "Delimiter", ja: "区切り文字" }, answers: DELIMITERS },
  decimal: { label: { en: "Decimal mark", ja: "小数点" }, answers: DECIMAL_MARKS },
};

const MARKS: Record<string, Text> = {
  ",": { en: "Comma", ja: "カンマ" },
  ".": { en: "Point", ja: "ピリオド" },
  ";": { en: "Semicolon", ja: "セミコロン" },
  "\t": { en: "Tab", ja: "タブ" },
  "|": { en: "Bar", ja: "縦線" },
};

/** Asks what a file leaves open, where a guess could misread it. */
export function UnclearFile({
  options,
  error,
  onAnswer,
}: Unclear & { onAnswer: (options: FileOptions) => void }): ReactElement {
  const t = useText();
  const { label, answers } = QUESTIONS[error.option];
  return (
    <>
      <Callout intent="warning">{t(causeOf(error))}</Callout>
      <FormRow label={t(label)}>
        {(control) => (
          <Choice
            {...control}
            value=""
            options={[
              ["", t({ en: "Choose…", ja: "選択…" })],
              ...answers.map((answer) => [answer, answer in MARKS ? t(MARKS[answer]) : answer.toUpperCase()] as const),
            ]}
            onChange={(answer) => onAnswer({ ...options, [error.option]: answer })}
          />
        )}
      </FormRow>
    </>
  );
}
