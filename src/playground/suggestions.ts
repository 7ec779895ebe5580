import type { Grid } from "./grid";
import { ICommandService } from "./univer";

// Both names are private to Univer, and end in the id of a formula editor: the cell's, or the formula bar's.
const EDITOR_ELEMENT = "__editor_";
const LIST_COMMAND = "sheet.formula-embedding-editor.search_function.";
const ESCAPE_KEY_CODE = 27;

/**
 * Univer refreshes its list of functions only at a pause in typing, and Enter or Tab takes the list's first entry.
 * A list left open at `=PORTFOLIO.` would so replace the `UL` typed after it. Each key now closes the list, and the next
 * pause opens it for the text as it is then.
 */
export function closeStaleSuggestions({ injector }: Grid): void {
  const commands = injector.get(ICommandService);
  const onInput = ({ target }: Event): void => {
    if (!(target instanceof HTMLElement) || !target.id.startsWith(EDITOR_ELEMENT)) return;
    const command = LIST_COMMAND + target.id.slice(EDITOR_ELEMENT.length);
    // The command exists only while the list is open.
    if (commands.hasCommand(command)) commands.syncExecuteCommand(command, { keyCode: ESCAPE_KEY_CODE });
  };
  addEventListener("input", onInput, { capture: true });
}
