import { DismissRegular, GridRegular, SelectObjectRegular } from "@fluentui/react-icons";
import { Link } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import type { Text } from "../../core/text";
import { findFunction } from "../../functions/catalogue";
import type { RangeOffer } from "../../functions/pane-offer";
import { LOOKUP_NAMES } from "../../functions/simulation/pane";
import { describeRange } from "../../runs/ranges";
import { ActionButton, PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { Hint, Item, Row, Section, Stack } from "../components/layout";
import { SetPicker } from "../components/set-picker";
import { usePane, useText } from "../context";
import type { FileSheet } from "../data/data-table";
import { lookupAmong, lookupSheets } from "../data/lookup";
import { isTyped, namesakeIn, rangeAt, rangeInFile, type SmallRange } from "../data/small-range";
import { RANGE_NOT_READ } from "../notices";
import { useStore } from "../store";
import { FileChooser, SheetChoice } from "./file-chooser";
import { MatrixButton, OneCorrelation } from "./sector-correlations";
import { StoredValues } from "./stored-values";

function sizeOf({ cells }: SmallRange): Text {
  return { en: `${cells.length} × ${cells[0].length} cells`, ja: `${cells.length} 行 × ${cells[0].length} 列` };
}

/** The data's file has a master scale of its own, while the run would use another. */
function UnusedScale(): ReactElement | null {
  const { setup } = usePane();
  const { analysis, ranges, table, columns } = useStore(setup);
  const t = useText();
  const sheets = table?.sheets;
  const offered = useMemo(() => sheets && lookupAmong(sheets, analysis, columns), [sheets, analysis, columns]);
  if (!offered || Object.values(ranges).some((range) => namesakeIn(sheets, range)?.origin === offered.origin))
    return null;
  return (
    <>
      <Callout intent="warning">
        {t({
          en: `${offered.origin} is a look-up table too, and is not used.`,
          ja: `${offered.origin} も対応表ですが、使われません。`,
        })}
      </Callout>
      <Row>
        <PlainButton size="small" onClick={() => setup.useRange(LOOKUP_NAMES[0], offered)}>
          {t({ en: "Use it instead", ja: "こちらを使う" })}
        </PlainButton>
      </Row>
    </>
  );
}

/** An argument that is a small table of its own: from the workbook, a file, the data's file or a parameter set. */
function RangeSection({ name, label, help }: RangeOffer): ReactElement {
  const { setup, host } = usePane();
  const { analysis, ranges, table, columns } = useStore(setup);
  const t = useText();
  const range = name in ranges && !isTyped(ranges[name]) ? ranges[name] : undefined;
  const offersSectors = name === "sectors" && !range && ("sector" in columns || name in ranges);
  const chooseSheet = (sheet: FileSheet, sheets: readonly FileSheet[]): void =>
    setup.useRange(name, rangeInFile(sheet, sheets));
  const likeliest = (sheets: readonly FileSheet[]): FileSheet =>
    (LOOKUP_NAMES.includes(name) ? lookupSheets(sheets, analysis)[0] : undefined) ??
    sheets.find(({ hidden }) => !hidden) ??
    sheets[0];
  return (
    <Section title={t(label)}>
      {range && (
        <Item
          icon={<GridRegular />}
          title={t(
            range.origin || range.set ? describeRange(range) : { en: "Held in the model", ja: "モデルに保存された値" },
          )}
          detail={[range.isStored && t({ en: "Stored values", ja: "保存値" }), t(sizeOf(range))]
            .filter(Boolean)
            .join(" · ")}
        >
          <PlainButton
            appearance="subtle"
            icon={<DismissRegular />}
            label={t({ en: "Leave out", ja: "指定を解除" })}
            onClick={() => setup.clearRange(name)}
          />
        </Item>
      )}
      {range?.isStored && <StoredValues name={name} range={range} />}
      {range && name === LOOKUP_NAMES[0] && <UnusedScale />}
      {offersSectors && <OneCorrelation />}
      {!range && !offersSectors && <Hint>{t(help ?? findFunction(analysis.id).parameters[name].help)}</Hint>}
      <SheetChoice sheets={range?.sheets ?? table?.sheets} chosen={range?.origin} onChoose={chooseSheet} />
      <FileChooser onRead={(sheets) => chooseSheet(likeliest(sheets), sheets)}>
        <ActionButton
          size="small"
          icon={<SelectObjectRegular />}
          failure={RANGE_NOT_READ}
          action={async () => setup.useRange(name, await rangeAt(host.workbook, await host.workbook.selection()))}
        >
          {t({ en: "Use selection", ja: "選択範囲を使う" })}
        </ActionButton>
        {offersSectors && table && <MatrixButton />}
      </FileChooser>
      <SetPicker onPick={(picked) => setup.useRange(name, picked)} />
    </Section>
  );
}

/** One that follows another is offered by a link, once the other is given. */
export function RangeSections({ offers }: { offers: readonly RangeOffer[] }): ReactElement {
  const { ranges } = useStore(usePane().setup);
  const [asked, setAsked] = useState<string>();
  const t = useText();
  const isOpen = ({ name, after }: RangeOffer): boolean => after === undefined || name in ranges || name === asked;
  const next = offers.find((offer) => !isOpen(offer) && offer.after !== undefined && offer.after in ranges);
  const open = offers.filter(isOpen);
  return (
    <>
      {open.map((offer) => (
        <Stack key={offer.name}>
          <RangeSection {...offer} />
          {next && offer === open.at(-1) && (
            <Hint>
              <Link inline onClick={() => setAsked(next.name)}>
                {t({ en: "Add another look-up table", ja: "対応表を追加" })}
              </Link>
            </Hint>
          )}
        </Stack>
      ))}
    </>
  );
}
