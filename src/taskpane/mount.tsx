import { createRoot } from "react-dom/client";
import type { PaneHost } from "../excel/pane-host";
import { App } from "./app";
import { createPane } from "./state/pane";

/** The pane fills the element, which needs a height of its own. */
export function mountPane(element: HTMLElement, host: PaneHost): void {
  createRoot(element).render(<App pane={createPane(host)} />);
}
