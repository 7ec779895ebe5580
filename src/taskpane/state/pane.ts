import type { PaneHost } from "../../excel/pane-host";
import { patientWorkbook } from "../data/patient-workbook";
import { Notices } from "../notices";
import { Database } from "../storage/database";
import { Extracts } from "../storage/extracts";
import { Store } from "../store";
import { Checker } from "./checker";
import { HeldSets } from "./held-sets";
import { History } from "./history";
import { Inquirer } from "./inquirer";
import { KeptSetup } from "./kept-setup";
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
  inquirer: Inquirer;
  tabs: Tabs;
}

export function createPane(given: PaneHost): Pane {
  const notices = new Notices();
  const host = { ...given, workbook: patientWorkbook(given.workbook, notices) };
  const database = new Database(notices);
  const setup = new Setup(host.workbook);
  const history = new History(database);
  const extracts = new Extracts(database);
  const sets = new HeldSets(host, notices);
  const services = { host, notices, database, setup, history, extracts, sets, checker: new Checker(host, setup) };
  const tabs = new Tabs({ tab: "run" });
  const inquirer = new Inquirer(services);
  const runner = new Runner(services, (id) => {
    void inquirer.answerAll(id);
    if (tabs.state.tab === "run") tabs.open("results");
    else notices.show({ intent: "success", text: { en: "The run has finished.", ja: "実行が完了しました。" } });
  });
  const start = async (): Promise<void> => {
    await Promise.all([history.load(), extracts.load()]);
    await new KeptSetup(host.workbook, setup, extracts, history, notices).start();
    await runner.recover();
  };
  void sets.start();
  void start();
  return { ...services, runner, inquirer, tabs, savedModels: new SavedModels(host.workbook) };
}
