import type { PaneHost } from "../../excel/pane-host";
import { patientWorkbook } from "../data/patient-workbook";
import { Notices } from "../notices";
import { Database } from "../storage/database";
import { Store } from "../store";
import { Checker } from "./checker";
import { HeldSets } from "./held-sets";
import { History } from "./history";
import { Runner } from "./runner";
import { SavedModels } from "./saved-models";
import type { Services } from "./services";
import { Setup } from "./setup";

export type Tab = "run" | "results" | "functions" | "models";

class Tabs extends Store<{ tab: Tab }> {
  open(tab: Tab): void {
    this.update({ tab });
  }
}

/** Everything that the pane knows, apart from how it looks. */
export interface Pane extends Services {
  runner: Runner;
  savedModels: SavedModels;
  sets: HeldSets;
  tabs: Tabs;
}

export function createPane(given: PaneHost): Pane {
  const notices = new Notices();
  const host = { ...given, workbook: patientWorkbook(given.workbook, notices) };
  const database = new Database(notices);
  const setup = new Setup(host.workbook);
  const history = new History(database);
  const services = { host, notices, database, setup, history, checker: new Checker(host, setup) };
  const tabs = new Tabs({ tab: "run" });
  const runner = new Runner(services, () => {
    if (tabs.state.tab === "run") tabs.open("results");
    else notices.show({ intent: "success", text: { en: "The run has finished.", ja: "実行が完了しました。" } });
  });
  const sets = new HeldSets(host, notices);
  void sets.start();
  void history.load().then(() => runner.recover());
  return { ...services, runner, tabs, sets, savedModels: new SavedModels(host.workbook) };
}
