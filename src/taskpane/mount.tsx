import { Button, FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import type { PaneHost } from "../excel/pane-host";
import { HEADLINE } from "./examples/headline";

export function mountPane(element: HTMLElement, host: PaneHost): void {
  createRoot(element).render(
    <FluentProvider theme={host.theme() === "dark" ? webDarkTheme : webLightTheme}>
      <Button onClick={() => void host.workbook.addSheet(HEADLINE.build(host.language))}>
        {HEADLINE.title[host.language]}
      </Button>
    </FluentProvider>,
  );
}
