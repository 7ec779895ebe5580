import { Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { raise } from "../../cells/grid";
import { cellRange, type Reader } from "../../cells/table/range";
import { InputError } from "../../core/input-error";
import type { Text } from "../../core/text";
import { useText } from "../context";
import { FormRow } from "./form-row";

/** What is typed, read as a cell would be. An empty field has neither a value nor a fault. */
export function readTyped<T>(typed: string, read: Reader<T>): { value?: T; fault?: Text } {
  if (typed.trim() === "") return {};
  try {
    return { value: read(cellRange(typed, ""), raise) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.text };
    throw error;
  }
}

/** A field for a number or a date, which says at once what is wrong with it. */
export function TypedRow(props: {
  label: Text;
  help?: Text;
  typed: string;
  read: Reader<unknown>;
  placeholder?: string;
  onChange: (typed: string) => void;
}): ReactElement {
  const { label, help, typed, read, placeholder, onChange } = props;
  const t = useText();
  const { fault } = readTyped(typed, read);
  return (
    <FormRow label={t(label)} help={help && t(help)} showsHelp={help !== undefined} fault={fault && t(fault)}>
      {(control) => (
        <Input
          {...control}
          value={typed}
          placeholder={placeholder}
          autoComplete="off"
          onChange={(_, { value }) => onChange(value)}
        />
      )}
    </FormRow>
  );
}
