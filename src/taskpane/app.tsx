import { AriaLiveAnnouncer, FluentProvider, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { Activity, useEffect, useMemo, useRef, useSyncExternalStore, type ReactElement } from "react";
import type { Text } from "../core/text";
import { NoticeBars } from "./components/notice-bars";
import { PaneContext, ThemeContext, usePane, useText } from "./context";
import { FunctionsTab } from "./functions/functions-tab";
import { ResultsTab } from "./results/results-tab";
import { RunTab } from "./run/run-tab";
import { ModelsTab } from "./share/models-tab";
import type { Pane, Tab as TabName } from "./state/pane";
import { useStore } from "./store";
import { themeFor } from "./theme";

const TABS: { name: TabName; label: Text; View: () => ReactElement }[] = [
  { name: "run", label: { en: "Run", ja: "実行" }, View: RunTab },
  { name: "results", label: { en: "Results", ja: "結果" }, View: ResultsTab },
  { name: "functions", label: { en: "Functions", ja: "関数" }, View: FunctionsTab },
  { name: "models", label: { en: "Models", ja: "モデル" }, View: ModelsTab },
];

const useStyles = makeStyles({
  root: { height: "100%" },
  frame: { height: "100%", display: "flex", flexDirection: "column" },
  tabs: { padding: "0 4px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  panel: { flexGrow: 1, minHeight: 0 },
});

function Frame({ mode }: { mode: string }): ReactElement {
  const { tabs, notices, host } = usePane();
  const { tab } = useStore(tabs);
  const [t, styles] = [useText(), useStyles()];
  const frame = useRef<HTMLDivElement>(null);
  const shown = useRef(tab);

  // A change of tab hides whatever had the focus, so the keyboard carries on from the new tab.
  useEffect(() => {
    const focused = document.activeElement;
    const isOurs = document.hasFocus() && (focused === document.body || frame.current?.contains(focused));
    if (shown.current !== tab && isOurs) document.getElementById(`yoshin-tab-${tab}`)?.focus();
    shown.current = tab;
  }, [tab]);

  return (
    <div ref={frame} className={styles.frame} lang={host.language} style={{ colorScheme: mode }}>
      <TabList
        className={styles.tabs}
        aria-label="Yoshin"
        selectedValue={tab}
        onTabSelect={(_, { value }) => {
          notices.moveOn();
          tabs.open(value as TabName);
        }}
      >
        {TABS.map(({ name, label }) => (
          <Tab key={name} id={`yoshin-tab-${name}`} value={name}>
            {t(label)}
          </Tab>
        ))}
      </TabList>
      <NoticeBars />
      {TABS.map(({ name, View }) => (
        <Activity key={name} mode={name === tab ? "visible" : "hidden"}>
          <div className={styles.panel} role="tabpanel" aria-labelledby={`yoshin-tab-${name}`}>
            <View />
          </div>
        </Activity>
      ))}
    </div>
  );
}

export function App({ pane }: { pane: Pane }): ReactElement {
  const { onThemeChange, theme: currentMode, language } = pane.host;
  const mode = useSyncExternalStore(onThemeChange, currentMode);
  const theme = useMemo(() => themeFor(mode, language), [mode, language]);
  return (
    <PaneContext value={pane}>
      <ThemeContext value={theme}>
        <FluentProvider theme={theme} className={useStyles().root} applyStylesToPortals={false}>
          <AriaLiveAnnouncer>
            <Frame mode={mode} />
          </AriaLiveAnnouncer>
        </FluentProvider>
      </ThemeContext>
    </PaneContext>
  );
}
