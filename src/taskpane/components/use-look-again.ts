import { useEffect } from "react";
import { usePane } from "../context";

const PAUSE_MILLISECONDS = 500;

/** Calls `look` soon, and again after the workbook's cells may have changed. It must keep its identity. */
export function useLookAgain(look: (() => unknown) | undefined): void {
  const { workbook } = usePane().host;
  useEffect(() => {
    if (!look) return undefined;
    let timer: ReturnType<typeof setTimeout>;
    const lookSoon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(look, PAUSE_MILLISECONDS);
    };
    lookSoon();
    // A recalculation changes cells without an event, so the user's return to the pane counts as one.
    window.addEventListener("focus", lookSoon);
    const stop = workbook.onChange?.(lookSoon);
    return () => {
      clearTimeout(timer);
      window.removeEventListener("focus", lookSoon);
      stop?.();
    };
  }, [workbook, look]);
}
