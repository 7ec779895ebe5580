import { Combobox, makeStyles, Option, OptionGroup, tokens, typographyStyles } from "@fluentui/react-components";
import { useEffect, useMemo, useState, type ReactElement } from "react";
import type { Text } from "../../core/text";
import type { LoansLabelled } from "../../models/schema";
import type { Loans } from "../../runs/groups";
import type { Simulation } from "../../runs/simulation";
import { ALL_LOANS, describeLoans } from "../../runs/wording";
import { useMoney } from "../components/use-money";
import { usePane, useText } from "../context";
import { borrowersOf, groupsOf, matching, type Candidate } from "./loan-groups";

const MOST_LISTED = { groups: 100, borrowers: 30 };
const ALL = "all";
const HEADINGS: Record<LoansLabelled["role"], Text> = {
  sector: { en: "Sectors", ja: "業種" },
  grade: { en: "Grades", ja: "格付" },
  obligor: { en: "Borrowers", ja: "債務者" },
  id: { en: "Loans", ja: "債権" },
};

const useStyles = makeStyles({
  box: { minWidth: 0, "> input": { minWidth: 0 } },
  list: { maxHeight: "300px" },
  name: { flexGrow: 1, overflowWrap: "anywhere" },
  detail: { ...typographyStyles.caption1, color: tokens.colorNeutralForeground3, whiteSpace: "nowrap" },
});

function keyOf({ role, label }: LoansLabelled): string {
  return `${role} ${label}`;
}

/** Finds a borrower by name or id; `withGroups`, also a sector, a grade or all loans, which are undefined. */
export function LoanPicker(props: {
  run: Simulation;
  label: Text;
  withGroups?: boolean;
  value: LoansLabelled | undefined;
  onChange: (loans: LoansLabelled | undefined) => void;
}): ReactElement {
  const { run, label, withGroups, value, onChange } = props;
  const { history } = usePane();
  const money = useMoney(run);
  const t = useText();
  const styles = useStyles();
  const [search, setSearch] = useState<string>();
  const [isOpen, setOpen] = useState(false);
  const [loans, setLoans] = useState<Loans>();
  const { id, model, details, record } = run;
  useEffect(() => void history.loansOf({ id }).then(setLoans), [history, id]);
  const borrowers = useMemo(() => borrowersOf({ model, details, record }, loans), [model, details, record, loans]);

  const wordsOf = ({ loans }: Candidate): string => `${t(describeLoans(loans))} ${loans.label}`;
  const listed = [
    ...matching(withGroups ? groupsOf(run) : [], wordsOf, search ?? "", MOST_LISTED.groups),
    ...matching(borrowers, wordsOf, search ?? "", MOST_LISTED.borrowers),
  ];
  const option = ({ loans, exposure }: Candidate): ReactElement => (
    <Option key={keyOf(loans)} value={keyOf(loans)} text={t(describeLoans(loans))}>
      <span className={styles.name}>
        {t(describeLoans(loans))} {loans.fullName && <span className={styles.detail}>{loans.label}</span>}
      </span>
      <span className={styles.detail}>{money.text(exposure)}</span>
    </Option>
  );
  const roles = [...new Set(listed.map(({ loans }) => loans.role))];
  return (
    <Combobox
      className={styles.box}
      listbox={{ className: styles.list }}
      aria-label={t(label)}
      placeholder={t(withGroups ? ALL_LOANS : { en: "Name or id", ja: "名前または番号" })}
      value={search ?? (value ? t(describeLoans(value)) : "")}
      selectedOptions={[value ? keyOf(value) : ALL]}
      // By itself it opens on a letter's key, and so not for Japanese input or pasted text.
      open={isOpen}
      onChange={({ target }) => {
        setSearch(target.value);
        setOpen(true);
      }}
      onOpenChange={(_, { open }) => {
        setOpen(open);
        if (!open) setSearch(undefined);
      }}
      onOptionSelect={(_, { optionValue }) => onChange(listed.find(({ loans }) => keyOf(loans) === optionValue)?.loans)}
    >
      {withGroups && !search && <Option value={ALL}>{t(ALL_LOANS)}</Option>}
      {roles.map((role) => (
        <OptionGroup key={role} label={t(HEADINGS[role])}>
          {listed.filter(({ loans }) => loans.role === role).map(option)}
        </OptionGroup>
      ))}
      {listed.length === 0 && (
        <Option disabled>{t({ en: "Nothing has that name", ja: "該当するものがありません" })}</Option>
      )}
    </Combobox>
  );
}
