import type { Language } from "../core/text";
import { freeSheetName } from "../excel/sheet-name";
import { HEADLINE } from "../sheets/examples/headline";
import { sheetData } from "./sheet-data";
import type { Cover, Shelf } from "./shelf";
import type { IWorkbookData } from "./univer";

/** What the tab itself remembers over a reload. The first release kept the whole workbook under `copy`. */
const TAB_KEYS = { id: "yoshin-playground-id", copy: "yoshin-playground", settings: "yoshin-playground-settings" };
/** A page that is reloaded or closed takes a moment to let go of its workbook. */
const HANDOVER_MILLISECONDS = 1500;

/** Settings that the shelf may not have yet, by key. Null stands for one that was removed. */
export type LateSettings = Record<string, string | null>;

export interface Opened {
  cover: Omit<Cover, "saved" | "workbook">;
  data: Partial<IWorkbookData>;
  /** Nothing is stored of an example that nobody has touched. A copy from the tab must be stored at once. */
  origin: "shelf" | "tab" | "example";
  /** The workbook that would have opened is in use in another tab. */
  passedOver?: string;
  /** What the page before this one was still storing in the workbook. */
  lateSettings?: LateSettings;
}

function recall(key: keyof typeof TAB_KEYS): string | undefined {
  try {
    return sessionStorage.getItem(TAB_KEYS[key]) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether the browser had room and allowed it. */
export function remember(key: keyof typeof TAB_KEYS, text: string | undefined): boolean {
  try {
    sessionStorage.removeItem(TAB_KEYS[key]);
    if (text !== undefined) sessionStorage.setItem(TAB_KEYS[key], text);
    return true;
  } catch {
    return false;
  }
}

/** Takes a workbook for as long as the page lives, unless another tab has it: two would undo each other's work. */
function claim(id: string): Promise<boolean> {
  return new Promise((resolve) => {
    // A site without HTTPS has no locks.
    if (!navigator.locks) return resolve(true);
    const options = { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) };
    navigator.locks
      .request(`yoshin-playground ${id}`, options, () => new Promise(() => resolve(true)))
      .catch(() => resolve(false));
  });
}

export function newCover(name: string, covers: readonly Cover[]): Opened["cover"] {
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  return {
    id,
    name: freeSheetName(
      name,
      covers.map((cover) => cover.name),
    ),
    examples: [],
  };
}

function recallJson<T>(key: keyof typeof TAB_KEYS): T | undefined {
  try {
    return (JSON.parse(recall(key) ?? "null") as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Unlike the shelf, the tab's memory is written at once, even by a page that is unloading. Returns whether it was. */
export function rememberSettings(workbookId: string, settings: LateSettings): boolean {
  return remember("settings", JSON.stringify({ [workbookId]: settings }));
}

function takeLateSettings(): LateSettings | undefined {
  const settings = recallJson<Record<string, LateSettings>>("settings")?.[recall("id") ?? ""];
  remember("settings", undefined);
  return settings;
}

async function find(shelf: Shelf, language: Language): Promise<Opened> {
  const covers = await shelf.covers().catch(() => []);
  const copy = recallJson<Partial<IWorkbookData>>("copy");
  const own = recall("id");
  // A tab that has an id but no stored workbook had asked for a new one.
  const wanted = copy ? undefined : own === undefined ? covers[0] : covers.find(({ id }) => id === own);
  const isFree = wanted !== undefined && (await claim(wanted.id));
  const stored = isFree ? await shelf.read(wanted.id).catch(() => undefined) : undefined;
  if (stored) return { ...stored, origin: "shelf" };
  const cover = newCover({ en: "Workbook", ja: "ブック" }[language], covers);
  await claim(cover.id);
  return { cover, data: copy ?? {}, origin: copy ? "tab" : "example", passedOver: isFree ? undefined : wanted?.name };
}

/** The workbook that this tab had before a reload, or else the latest, with the example in this language. */
export async function openWorkbook(shelf: Shelf, language: Language): Promise<Opened> {
  const opened = await find(shelf, language);
  const { cover, data } = opened;
  const lateSettings = takeLateSettings();
  if (!opened.passedOver) opened.lateSettings = lateSettings;
  remember("id", cover.id);
  const example = HEADLINE.build(language);
  if (cover.examples.includes(language)) return opened;
  cover.examples.push(language);
  if (Object.values(data.sheets ?? {}).some(({ name }) => name === example.name)) return opened;
  const id = `example-${Date.now()}`;
  data.sheets = { ...data.sheets, [id]: { ...sheetData(example), id, name: example.name } };
  data.sheetOrder = [id, ...(data.sheetOrder ?? [])];
  cover.activeSheet = id;
  return opened;
}
