import { messageOf } from "../core/input-error";
import type { Text } from "../core/text";
import { Store } from "./store";

export interface Notice {
  intent: "success" | "info" | "warning" | "error";
  text: Text;
  /** The cause, in the words of whatever failed. */
  detail?: Text;
}

export const RANGE_NOT_READ: Text = { en: "The range could not be read.", ja: "範囲を読み込めませんでした。" };

export function causeOf(error: unknown): Text {
  return { en: messageOf(error, "en"), ja: messageOf(error, "ja") };
}

/** What the user is told at the top of the pane. */
export class Notices extends Store<{ notices: readonly Notice[] }> {
  constructor() {
    super({ notices: [] });
  }

  show(notice: Notice): void {
    const others = this.state.notices.filter(({ text }) => text.en !== notice.text.en);
    this.update({ notices: [...others, notice] });
  }

  dismiss(notice: Notice): void {
    this.update({ notices: this.state.notices.filter((other) => other !== notice) });
  }

  /** Drops the news of the last action. A warning stays until the user dismisses it. */
  moveOn(): void {
    this.update({ notices: this.state.notices.filter(({ intent }) => intent === "warning") });
  }

  /** Does what the user asked for, and tells them if it fails. */
  async attempt(failure: Text, work: () => unknown): Promise<void> {
    this.moveOn();
    try {
      await work();
    } catch (error) {
      this.show({ intent: "error", text: failure, detail: causeOf(error) });
    }
  }
}
