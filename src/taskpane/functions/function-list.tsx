import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  makeStyles,
  tokens,
  typographyStyles,
} from "@fluentui/react-components";
import { TableAddRegular } from "@fluentui/react-icons";
import { Fragment, type ReactElement } from "react";
import type { Settings } from "../../cells/readers/options";
import type { Declaration } from "../../functions/declaration";
import { helpOf, optionsOf, signatureOf } from "../../functions/documentation";
import { functionExample } from "../../sheets/examples/function-example";
import { ActionButton } from "../components/buttons";
import { Row, Stack } from "../components/layout";
import { usePane, useText } from "../context";
import { insertSheet, NOT_INSERTED } from "./insert-sheet";

const useStyles = makeStyles({
  item: { borderBottom: `1px solid ${tokens.colorNeutralStroke3}` },
  header: {
    "& button": { padding: "7px 0", alignItems: "start", textAlign: "left" },
    '& button[aria-expanded="false"] [data-summary]': { whiteSpace: "nowrap" },
  },
  words: { minWidth: 0, flexGrow: 1 },
  summary: {
    ...typographyStyles.caption1,
    display: "block",
    color: tokens.colorNeutralForeground3,
    overflow: "hidden",
    textOverflow: "ellipsis",
  },
  panel: { margin: "0 0 12px" },
  signature: {
    ...typographyStyles.caption1,
    fontFamily: tokens.fontFamilyMonospace,
    padding: "6px 8px",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    overflowWrap: "anywhere",
  },
  terms: {
    ...typographyStyles.caption1,
    margin: 0,
    overflowWrap: "anywhere",
    "& dt": { fontWeight: tokens.fontWeightSemibold },
    "& dd": { margin: "0 0 6px", color: tokens.colorNeutralForeground2 },
    "& dl": { margin: "6px 0 0", paddingLeft: "10px", borderLeft: `2px solid ${tokens.colorNeutralStroke2}` },
  },
});

function Terms({ settings }: { settings: Settings }): ReactElement[] {
  const { language } = usePane().host;
  return Object.entries(settings).map(([name, setting]) => (
    <Fragment key={name}>
      <dt>{name}</dt>
      <dd>
        {helpOf(setting, language)}
        {Object.keys(optionsOf(setting)).length > 0 && (
          <dl>
            <Terms settings={optionsOf(setting)} />
          </dl>
        )}
      </dd>
    </Fragment>
  ));
}

function Help({ declaration }: { declaration: Declaration }): ReactElement {
  const pane = usePane();
  const [t, styles] = [useText(), useStyles()];
  return (
    <Stack>
      <code className={styles.signature}>={signatureOf(declaration)}</code>
      <Row>
        <ActionButton
          size="small"
          appearance="primary"
          icon={<TableAddRegular />}
          failure={NOT_INSERTED}
          action={() => insertSheet(pane, functionExample(declaration, pane.host.language))}
        >
          {t({ en: "Insert example", ja: "例を挿入" })}
        </ActionButton>
      </Row>
      <dl className={styles.terms}>
        <Terms settings={declaration.parameters} />
        <dt>{t({ en: "Result", ja: "戻り値" })}</dt>
        <dd>{t(declaration.returns)}</dd>
      </dl>
    </Stack>
  );
}

export function FunctionList({ functions }: { functions: readonly Declaration[] }): ReactElement {
  const [t, styles] = [useText(), useStyles()];
  return (
    <Accordion collapsible>
      {functions.map((declaration) => (
        <AccordionItem key={declaration.id} value={declaration.id} className={styles.item}>
          <AccordionHeader className={styles.header} expandIconPosition="end">
            <span className={styles.words}>
              {declaration.id}{" "}
              <span className={styles.summary} data-summary>
                {t(declaration.description)}
              </span>
            </span>
          </AccordionHeader>
          <AccordionPanel className={styles.panel}>
            <Help declaration={declaration} />
          </AccordionPanel>
        </AccordionItem>
      ))}
    </Accordion>
  );
}
