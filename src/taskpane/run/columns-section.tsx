import type { ReactElement } from "react";
import { columnLetters } from "../../excel/addresses";
import type { Role } from "../../functions/pane-offer";
import { roleFault } from "../../models/mapping";
import { columnSettingsOf } from "../../models/settings";
import { Disclosure } from "../components/disclosure";
import { Choice, Choices, FormRow } from "../components/form-row";
import { Hint, Section } from "../components/layout";
import { usePane, useText } from "../context";
import type { DataTable } from "../data/data-table";
import { headerOf } from "../data/header";
import { lookedUp } from "../state/needs";
import { useStore } from "../store";

/** Of an analysis's roles, the first few always show, and the rest once they have a column. */
const ALWAYS_SHOWN = 5;
/** Left without a column, it changes the result and raises no problem. */
const OBLIGOR = "obligor";

const CHOOSE = { en: "Choose…", ja: "選択…" };
const LOOKED_UP = { en: "Look-up table", ja: "対応表" };
/** No header starts with a space. */
const UNDECIDED = " ";

function RoleRow({ role, options }: { role: Role; options: readonly (readonly [string, string])[] }): ReactElement {
  const { setup } = usePane();
  const draft = useStore(setup);
  const chosen = draft.columns[role.name] ?? [];
  const t = useText();
  const isLost = role.name in draft.lostColumns;
  const isNeeded = role.required && !role.unless;
  const none = t(
    lookedUp(draft).includes(role.name) ? LOOKED_UP : role.required && !isLost ? CHOOSE : { en: "None", ja: "なし" },
  );
  const fault = roleFault({ ...role, required: isNeeded }, chosen);
  const isOpen = !role.many && (chosen.length > 1 || isLost);
  return (
    <FormRow label={t(role.label)} fault={fault && t(fault)}>
      {(control) =>
        role.many ? (
          <Choices
            {...control}
            values={chosen}
            options={options}
            none={none}
            onChange={(names) => setup.mapRole(role.name, names)}
          />
        ) : (
          <Choice
            {...control}
            value={isOpen ? UNDECIDED : (chosen[0] ?? "")}
            options={[...(isOpen ? [[UNDECIDED, t(CHOOSE)] as const] : []), ["", none], ...options]}
            onChange={(name) => setup.mapRole(role.name, name === "" ? [] : [name])}
          />
        )
      }
    </FormRow>
  );
}

/** Which column serves which role: matched by header, and open to correction. */
export function ColumnsSection({ table }: { table: DataTable }): ReactElement {
  const { analysis, columns, lostColumns, settings } = useStore(usePane().setup);
  const t = useText();
  const { names } = headerOf(analysis, table.head, columns);
  const first = "area" in table ? table.area.column : 0;
  const options = names.map((name, column) => [name, `${columnLetters(first + column)} · ${name}`] as const);
  const used = [...Object.values(columns).flat(), ...columnSettingsOf(analysis).map((name) => settings[name])];
  const unused = names.filter((name) => !used.includes(name) && !name.startsWith("#")).join(", ");
  const isShown = ({ name }: Role, position: number): boolean =>
    position < ALWAYS_SHOWN || name === OBLIGOR || name in columns || name in lostColumns;
  const rows = (roles: readonly Role[]): ReactElement[] =>
    roles.map((role) => <RoleRow key={role.name} role={role} options={options} />);
  const more = analysis.roles.filter((role, position) => !isShown(role, position));
  return (
    <Section title={t({ en: "Columns", ja: "列の対応" })}>
      {rows(analysis.roles.filter(isShown))}
      {unused && <Hint>{t({ en: `Not used: ${unused}`, ja: `使用しない列: ${unused}` })}</Hint>}
      {more.length > 0 && <Disclosure label={t({ en: "More columns", ja: "その他の列" })}>{rows(more)}</Disclosure>}
    </Section>
  );
}
