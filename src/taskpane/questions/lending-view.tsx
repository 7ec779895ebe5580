import { useState, type ReactElement } from "react";
import { POSITIVE } from "../../cells/readers/domain";
import { number } from "../../cells/readers/scalars";
import { formatAmount } from "../../core/text";
import type { LoansLabelled } from "../../models/schema";
import { borrowerRole, type Askable } from "../../runs/answers";
import { headlineOf } from "../../runs/simulation";
import { describeLending, describeLoans, LENDING_TERMS } from "../../runs/wording";
import { PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { Hint, Row, Stack } from "../components/layout";
import { readTyped, TypedRow } from "../components/typed-row";
import { useMoney } from "../components/use-money";
import { usePane, useText } from "../context";
import { InquiryCard, Notes } from "./inquiry-card";
import { LoanPicker } from "./loan-picker";

const LIMIT = number(POSITIVE);
const AMOUNT = number();

const NO_NAMES = {
  en: "This run knows no borrowers. Choose the column Obligor or Loan ID on the Run tab, and run again.",
  ja: "この実行には債務者の情報がありません。「実行」タブで「債務者」か「債権 ID」の列を選び、もう一度実行してください。",
};

function LendingForm({ run }: { run: Askable }): ReactElement {
  const { inquirer } = usePane();
  const money = useMoney(run);
  const t = useText();
  const usualLimit = run.inquiries?.deals?.at(-1)?.question.limit ?? run.report?.capital;
  const [borrower, setBorrower] = useState<LoansLabelled>();
  const [typedLimit, setTypedLimit] = useState(usualLimit ? formatAmount(money.of(usualLimit)) : "");
  const [typedAmount, setTypedAmount] = useState("");
  const limit = readTyped(typedLimit, LIMIT).value;
  const amount = readTyped(typedAmount, AMOUNT);
  const deal = borrower &&
    limit &&
    !amount.fault && { borrower, limit: money.inData(limit), amount: amount.value && money.inData(amount.value) };
  const ul = money.text(headlineOf(run).ul);
  return (
    <Stack>
      <Hint>
        {t({
          en: `Choose a name and a limit on the book's UL. ${money.caption}.`,
          ja: `債務者と、全体の UL の上限を指定します（${money.caption}）。`,
        })}
      </Hint>
      <LoanPicker run={run} label={{ en: "Borrower", ja: "債務者" }} value={borrower} onChange={setBorrower} />
      <TypedRow
        label={{ en: "Limit on UL", ja: "UL の上限" }}
        help={{ en: `UL is now ${ul}.`, ja: `現在の UL は ${ul} です。` }}
        typed={typedLimit}
        read={LIMIT}
        onChange={setTypedLimit}
      />
      <TypedRow
        label={{ en: "Amount asked for", ja: "申込額" }}
        placeholder={t({ en: "optional", ja: "任意" })}
        typed={typedAmount}
        read={AMOUNT}
        onChange={setTypedAmount}
      />
      <Row>
        <PlainButton disabled={!deal} onClick={() => deal && inquirer.askLending(run, deal)}>
          {t({ en: "Find the room", ja: "余力を計算" })}
        </PlainButton>
      </Row>
    </Stack>
  );
}

export function LendingView({ run }: { run: Askable }): ReactElement {
  const money = useMoney(run);
  const t = useText();
  if (!borrowerRole(run.model)) return <Callout intent="info">{t(NO_NAMES)}</Callout>;
  const { ul } = headlineOf(run);
  const deals = run.inquiries?.deals ?? [];
  return (
    <>
      <LendingForm run={run} />
      {deals.toReversed().map((inquiry) => (
        <InquiryCard
          key={inquiry.question.borrower.label}
          runId={run.id}
          inquiry={inquiry}
          title={t(describeLoans(inquiry.question.borrower))}
        >
          {(lending) => (
            <>
              {describeLending(inquiry.question, lending, ul, money).map((sentence) => (
                <span key={sentence.en}>{t(sentence)}</span>
              ))}
              <Notes notes={lending.notes} />
            </>
          )}
        </InquiryCard>
      ))}
      {deals.length > 0 && <Notes notes={[LENDING_TERMS]} />}
    </>
  );
}
