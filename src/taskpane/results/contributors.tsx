import { useState, type ReactElement } from "react";
import { count, counted } from "../../core/format";
import { BLANK_GROUP, groupingOf, headlineOf, tablesOf, topBorrowers, type Simulation } from "../../runs/simulation";
import { borrowerName } from "../../runs/wording";
import { BORROWER, EXPOSURE } from "../../sheets/report/columns";
import { ShareBar } from "../charts/bars";
import { FigureTable } from "../components/figure-table";
import { Choice } from "../components/form-row";
import { Hint, Section } from "../components/layout";
import { useMoney } from "../components/use-money";
import { useText } from "../context";

const CONTRIBUTORS_SHOWN = 10;
const DEFAULTED_SHOWN = 5;

function NameWithBar({ name, share }: { name: string; share: number }): ReactElement {
  const t = useText();
  return (
    <>
      {name || t(BLANK_GROUP)}
      <ShareBar share={share} />
    </>
  );
}

function shareOf(part: number, whole: number): string {
  return whole ? `${((100 * part) / whole).toFixed(1)}%` : "";
}

const SHARE = { en: "Share", ja: "構成比" };

export function Contributors({ run }: { run: Simulation }): ReactElement {
  const { details } = run;
  const money = useMoney(run);
  const [chosen, setChosen] = useState("");
  const t = useText();
  const tables = tablesOf(run);
  const table = tables.find(({ header }) => header === chosen);
  const shown = (table?.rows.toSorted((a, b) => b.ul - a.ul) ?? topBorrowers(run)).slice(0, CONTRIBUTORS_SHOWN);
  const all = table?.rows.length ?? details.obligorCount;
  const grouping = (
    <Choice
      aria-label={t({ en: "Contributions by", ja: "寄与度の区分" })}
      value={table?.header ?? ""}
      options={[["", t(BORROWER)], ...tables.map((each) => [each.header, t(groupingOf(each))] as const)]}
      onChange={setChosen}
    />
  );
  const title = t({ en: "Top contributors", ja: "寄与度の上位" });
  return (
    <Section title={title} aside={tables.length > 0 && grouping}>
      <FigureTable
        label={title}
        header={[t(table ? groupingOf(table) : BORROWER), t(EXPOSURE), "UL", t(SHARE)]}
        rows={shown.map((row) => [
          <NameWithBar name={borrowerName(row, shown)} share={row.ul / (shown[0].ul || 1)} />,
          money.text(row.exposure),
          money.text(row.ul),
          shareOf(row.ul, headlineOf(run).ul),
        ])}
      />
      {all > shown.length && (
        <Hint>
          {t({
            en: `The ${shown.length} of ${count(all)} that add most to UL.`,
            ja: `UL への寄与が大きい上位 ${shown.length} 件（全 ${count(all)} 件）。`,
          })}
        </Hint>
      )}
    </Section>
  );
}

export function InDefault({ run }: { run: Simulation }): ReactElement | null {
  const money = useMoney(run);
  const t = useText();
  const { defaulted = [], inDefault } = run.details.borrowers ?? {};
  if (!inDefault?.obligors) return null;
  const { el } = headlineOf(run);
  const share = shareOf(inDefault.el, el) || "0%";
  const title = t({ en: "Already in default", ja: "デフォルト済み" });
  return (
    <Section title={title}>
      <Hint>
        {t({
          en: `${counted(inDefault.obligors, "borrower")} with ${share} of EL. Their default is certain, so it adds nothing to UL.`,
          ja: `${count(inDefault.obligors)} 先で EL の ${share} を占めます。デフォルトが確定しているため、UL は増やしません。`,
        })}
      </Hint>
      <FigureTable
        label={title}
        header={[t(BORROWER), t(EXPOSURE), "EL", t(SHARE)]}
        rows={defaulted
          .slice(0, DEFAULTED_SHOWN)
          .map((row) => [
            <NameWithBar name={borrowerName(row, defaulted)} share={row.el / (defaulted[0].el || 1)} />,
            money.text(row.exposure),
            money.text(row.el),
            shareOf(row.el, el),
          ])}
      />
    </Section>
  );
}
