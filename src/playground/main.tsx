import "../excel/browser-language";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { languageOf } from "../core/text";
import type { PaneHost, Theme } from "../excel/pane-host";
import { browserPool } from "../jobs/browser-pool";
import { Runtime } from "../jobs/runtime";
import { mountPane } from "../taskpane/mount";
import { Calculator } from "./calculator";
import { followRowsAndColumns } from "./following";
import { createGrid } from "./grid";
import { showCharts } from "./grid-charts";
import { registerGridFunctions } from "./grid-functions";
import { GridWorkbook } from "./grid-workbook";
import { openWorkbook } from "./opening";
import { enablePrinting } from "./printing";
import { Session } from "./session";
import { Shelf } from "./shelf";
import { Shell, type Status } from "./shell";
import { keepSpillsCurrent } from "./spills";
import { statusOf } from "./status";
import { closeStaleSuggestions } from "./suggestions";

/** Calls that end sooner do not flash up in the status bar. */
const STATUS_DELAY_MILLISECONDS = 150;

// The language and the theme are kept in the address, so that a link can choose them.
const address = new URL(location.href);
const language = languageOf(address.searchParams.get("lang") ?? navigator.language);
const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
const theme = (): Theme => ((address.searchParams.get("theme") ?? preferred) === "dark" ? "dark" : "light");
const themeListeners = new Set<() => void>();

function choose(setting: "lang" | "theme", value: string, session?: Session): void {
  address.searchParams.set(setting, value);
  history.replaceState(null, "", address);
  if (setting === "theme") themeListeners.forEach((listener) => listener());
  else void Promise.resolve(session?.save()).then(() => location.reload());
}

const runtime = new Runtime(browserPool());
const calculator = new Calculator(runtime, language);
const [gridElement, paneElement] = [document.createElement("div"), document.createElement("div")];
const root = createRoot(document.getElementById("playground-root") as HTMLElement);
const holding = (element: HTMLElement) => (holder: HTMLElement | null) => holder?.append(element);
const [gridRef, paneRef] = [holding(gridElement), holding(paneElement)];

function render(status: Status, session?: Session): void {
  root.render(
    <Shell
      {...{ language, status, session, gridRef, paneRef }}
      theme={theme()}
      onLanguage={(chosen) => choose("lang", chosen, session)}
      onTheme={(chosen) => choose("theme", chosen)}
      onCancel={() => calculator.cancel()}
    />,
  );
}

document.documentElement.lang = language;
flushSync(() => render({}));

const grid = createGrid(gridElement, language);
const { api } = grid;
const shelf = new Shelf();
const session = new Session(grid, shelf, await openWorkbook(shelf, language));
const { book } = session;
registerGridFunctions(grid, calculator, language);
keepSpillsCurrent(grid);
showCharts(grid);
closeStaleSuggestions(grid);
followRowsAndColumns(grid, book);
enablePrinting(grid, book, language);

let statusTimer: number | undefined;
calculator.onChange = session.onChange = () => {
  statusTimer ??= window.setTimeout(() => {
    statusTimer = undefined;
    render(statusOf(book, calculator), session);
  }, STATUS_DELAY_MILLISECONDS);
};
api.addEvent(api.Event.CommandExecuted, calculator.onChange);

function applyTheme(): void {
  api.toggleDarkMode(theme() === "dark");
  render(statusOf(book, calculator), session);
}
themeListeners.add(applyTheme);
applyTheme();

const host: PaneHost = {
  workbook: new GridWorkbook(session, language),
  runtime,
  language,
  theme,
  onThemeChange(listener) {
    themeListeners.add(listener);
    return () => themeListeners.delete(listener);
  },
};
mountPane(paneElement, host);

// The grid is a canvas, so scripts and tests read its cells through this.
Object.assign(window, { playground: { book, session, workbook: host.workbook } });
