import { InputError } from "../../core/input-error";
import type { Text } from "../../core/text";
import type { PaneHost } from "../../excel/pane-host";
import { LIBRARY_FOLDER, LIBRARY_INDEX, parseLibrary, type LibraryEntry } from "../../sets/library";
import { describeRevision } from "../../sets/reference";
import type { ParameterSet } from "../../sets/schema";
import { isSameName, parseSet } from "../../sets/set-file";
import { readRecord, recordOf, recordsIn, removeRecord, type RecordKind, type SetRecord } from "../../sets/set-record";
import { reviewSet, type Review } from "../../sets/set-review";
import { addSetSheet } from "../../sheets/sets/set-sheet";
import { applySet } from "../../sheets/sets/set-update";
import { causeOf, type Notice, type Notices } from "../notices";
import { Store } from "../store";

interface State {
  imported: readonly SetRecord[];
  published: readonly SetRecord[];
  /** Records that this release cannot read. They stay in the workbook untouched. */
  unreadable: readonly InputError[];
  library: readonly LibraryEntry[];
  libraryFailure?: Text;
  /** A revision that waits for the user's word. */
  review?: Review;
}

/** From the site that serves the pane. Undefined if it has no such file. */
async function fromLibrary(file: string): Promise<string | undefined> {
  const response = await fetch(`${LIBRARY_FOLDER}/${file}`, { cache: "no-cache", mode: "same-origin" });
  if (response.status === 404) return undefined;
  if (response.ok) return response.text();
  throw new InputError(file, {
    en: `The site answered with status ${response.status}. Ask whoever runs it.`,
    ja: `サイトがステータス ${response.status} を返しました。サイトの管理者に確認してください。`,
  });
}

/** The parameter sets in the workbook, and those in the site's library. */
export class HeldSets extends Store<State> {
  private behind: Notice[] = [];

  constructor(
    private readonly host: PaneHost,
    private readonly notices: Notices,
  ) {
    super({ imported: [], published: [], unreadable: [], library: [] });
  }

  /** When the pane starts. A failure waits until the user looks at the sets. */
  async start(): Promise<void> {
    await this.load().catch(() => undefined);
    if (this.state.imported.length > 0) await this.loadLibrary();
  }

  async load(): Promise<void> {
    const settings = await this.host.workbook.settings();
    const [imported, published] = [recordsIn(settings, "imported"), recordsIn(settings, "published")];
    const isRead = (record: SetRecord | InputError): record is SetRecord => !(record instanceof InputError);
    const unreadable = [...imported, ...published].filter((record) => record instanceof InputError);
    this.update({ imported: imported.filter(isRead), published: published.filter(isRead), unreadable });
    this.sayWhatIsBehind();
  }

  async loadLibrary(): Promise<void> {
    try {
      const text = await fromLibrary(LIBRARY_INDEX);
      this.update({ library: text === undefined ? [] : parseLibrary(text, LIBRARY_INDEX), libraryFailure: undefined });
    } catch (error) {
      this.update({ libraryFailure: causeOf(error) });
    }
    this.sayWhatIsBehind();
  }

  newerThan({ name, revision }: SetRecord): LibraryEntry | undefined {
    return this.state.library.find((entry) => isSameName(entry.name, name) && entry.revision > revision);
  }

  async take({ name, file }: LibraryEntry): Promise<void> {
    const text = await fromLibrary(file);
    if (text !== undefined) return this.offer(parseSet(text, name));
    await this.loadLibrary();
    throw new InputError(name, {
      en: "The library no longer has this revision. Choose from its list again.",
      ja: "この版はライブラリからなくなりました。一覧から選び直してください。",
    });
  }

  /** Imports a set that is new to the workbook. Another revision of one that it holds is put up for review. */
  async offer(set: ParameterSet): Promise<void> {
    const { workbook, language } = this.host;
    const held = await readRecord(workbook, "imported", set.name);
    if (held) return this.update({ review: await reviewSet(workbook, set, held) });
    const sheet = await addSetSheet(workbook, set, await recordOf(workbook, "imported", set, undefined), language);
    const { en, ja } = describeRevision(set.name, set.revision);
    await this.done({ en: `${en} is on the sheet "${sheet}".`, ja: `${ja}をシート「${sheet}」に書き込みました。` });
  }

  /** Only what the user has seen is applied: if the cells have changed since, the review starts again. */
  async apply(seen: Review): Promise<void> {
    const { workbook, language } = this.host;
    const review = await reviewSet(
      workbook,
      seen.set,
      (await readRecord(workbook, "imported", seen.set.name)) ?? seen.held,
    );
    if (JSON.stringify(review) !== JSON.stringify(seen)) {
      this.update({ review });
      const text = {
        en: "The cells have changed, so nothing was applied. Look at the differences again.",
        ja: "セルが変更されたため、反映していません。差異をもう一度確認してください。",
      };
      return this.notices.show({ intent: "info", text });
    }
    const kept = await applySet(workbook, review, language);
    const { en, ja } = describeRevision(review.set.name, review.set.revision);
    await this.done({
      en: `${en} is applied.${kept ? ` The old values are on the sheet "${kept}".` : ""}`,
      ja: `${ja}を反映しました。${kept ? `変更前の値はシート「${kept}」にあります。` : ""}`,
    });
  }

  closeReview(): void {
    this.update({ review: undefined });
  }

  /** Its sheet and names stay. */
  async forget(kind: RecordKind, name: string): Promise<void> {
    await removeRecord(this.host.workbook, kind, name);
    await this.load();
  }

  private async done(text: Text): Promise<void> {
    this.closeReview();
    await this.load();
    this.notices.show({ intent: "success", text });
  }

  /** Each is said once, and taken back when it no longer holds. */
  private sayWhatIsBehind(): void {
    const said = this.behind;
    this.behind = this.state.imported.flatMap((record) => {
      const newer = this.newerThan(record);
      if (!newer) return [];
      const text = {
        en: `This workbook holds revision ${record.revision} of "${record.name}"; the library has revision ${newer.revision}. Update it under Models, Parameter sets.`,
        ja: `このブックの「${record.name}」は第 ${record.revision} 版ですが、ライブラリには第 ${newer.revision} 版があります。「モデル」タブの「パラメーターセット」で更新してください。`,
      };
      return said.find((notice) => notice.text.en === text.en) ?? { intent: "warning", text };
    });
    for (const notice of said) if (!this.behind.includes(notice)) this.notices.dismiss(notice);
    for (const notice of this.behind) if (!said.includes(notice)) this.notices.show(notice);
  }
}
