import type { PaneHost } from "../../excel/pane-host";
import type { Notices } from "../notices";
import type { Database } from "../storage/database";
import type { Extracts } from "../storage/extracts";
import type { Checker } from "./checker";
import type { HeldSets } from "./held-sets";
import type { History } from "./history";
import type { Setup } from "./setup";

/** What a run draws on. */
export interface Services {
  host: PaneHost;
  notices: Notices;
  database: Database;
  setup: Setup;
  checker: Checker;
  history: History;
  extracts: Extracts;
  sets: HeldSets;
}
