import type { Language } from "../core/text";
import { ChunkedCells } from "../excel/chunked-cells";
import { isNameError, repairedFormula } from "../excel/formula-repair";
import { freeSheetName } from "../excel/sheet-name";
import type { Area, NewSheet, ReadCells, SheetChange, Transfer, Workbook } from "../excel/workbook";
import type { Book, Sheet } from "./grid";
import { cellReader, cellsOf, type CellReader } from "./grid-cells";
import { areaOf, changeSheet, referenceTo } from "./grid-editing";
import type { Session } from "./session";
import { rangeOf, regionOf, sheetData } from "./sheet-data";
import { surroundingBlock } from "./surrounding-block";

const CHUNK_CELLS = 20_000;
const EDIT_CHECK_MILLISECONDS = 100;

function pause(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** The playground's workbook, as the pane sees it. */
export class GridWorkbook implements Workbook {
  private readonly book: Book;

  constructor(
    private readonly session: Session,
    private readonly language: Language,
  ) {
    this.book = session.book;
  }

  async selection(): Promise<Area> {
    await this.editEnded();
    const sheet = this.book.getActiveSheet();
    const selected = sheet.getActiveRange() ?? sheet.getRange(0, 0);
    const range = selected.getRange();
    const { endRow, endColumn } = range;
    const area = { sheet: sheet.getSheetName(), ...regionOf(range) };
    if (area.rows * area.columns === 1)
      return { ...area, ...surroundingBlock(this.cellsOn(area.sheet), area.row, area.column) };
    const [toBottom, toRight] = [endRow === sheet.getMaxRows() - 1, endColumn === sheet.getMaxColumns() - 1];
    if (!toBottom && !toRight) return area;
    const values = cellsOf(area, this.cellsOn(area.sheet).value);
    const filled = (cell: unknown): boolean => cell !== "";
    if (toBottom) area.rows = Math.max(1, values.findLastIndex((line) => line.some(filled)) + 1);
    if (toRight) area.columns = values.reduce((most, line) => Math.max(most, line.findLastIndex(filled) + 1), 1);
    return area;
  }

  /** This grid has no tables. */
  tables(): Promise<{ name: string; area: Area }[]> {
    return Promise.resolve([]);
  }

  async read(area: Area, { signal, onProgress }: Transfer = {}): Promise<ReadCells> {
    await this.editEnded();
    const gathered = new ChunkedCells();
    const step = Math.ceil(CHUNK_CELLS / area.columns);
    for (let done = 0; done < area.rows; done += step) {
      if (done > 0) await pause();
      signal?.throwIfAborted();
      const rows = Math.min(step, area.rows - done);
      const { value, format } = this.cellsOn(area.sheet);
      const values = cellsOf({ ...area, row: area.row + done, rows }, value);
      gathered.add(values, (row, column) => format(area.row + done + row, area.column + column));
      onProgress?.(done + rows, area.rows);
    }
    return gathered.cells;
  }

  async numberFormats(area: Area): Promise<string[][]> {
    await this.editEnded();
    const { format } = this.cellsOn(area.sheet);
    return cellsOf(area, (row, column) => format(row, column) || "General");
  }

  async select(area: Area): Promise<void> {
    await this.editEnded();
    const sheet = this.book.setActiveSheet(this.sheetNamed(area.sheet));
    sheet.getRange(rangeOf(area)).activate();
  }

  /** In one step, so that there is never a part of a sheet. */
  async addSheet(content: NewSheet, { signal }: Transfer = {}): Promise<string> {
    await this.editEnded();
    signal?.throwIfAborted();
    const taken = this.book.getSheets().map((sheet) => sheet.getSheetName());
    return this.book.insertSheet(freeSheetName(content.name, taken), { sheet: sheetData(content) }).getSheetName();
  }

  async write(sheet: string, change: SheetChange, { signal }: Transfer = {}): Promise<void> {
    await this.editEnded();
    signal?.throwIfAborted();
    const target = this.sheetNamed(sheet);
    // The grid does not tell of a new print set-up.
    if (await changeSheet(this.session.grid, this.book, target, change))
      return this.session.changed(target.getSheetId());
    const text = {
      en: `The grid refused to change the sheet "${sheet}". Unprotect it, and unmerge its cells.`,
      ja: `シート「${sheet}」を変更できませんでした。シートの保護とセルの結合を解除してください。`,
    };
    throw new Error(text[this.language]);
  }

  async removeSheet(name: string): Promise<void> {
    await this.editEnded();
    const sheet = this.book.getSheetByName(name);
    if (sheet) this.book.deleteSheet(sheet);
  }

  async names(): Promise<{ name: string; area?: Area }[]> {
    await this.editEnded();
    const names = this.book.getDefinedNames().filter((name) => name.isWorkbookScope());
    return names.map((name) => ({ name: name.getName(), area: areaOf(name.getFormulaOrRefString(), this.book) }));
  }

  async defineName(name: string, area: Area | undefined): Promise<void> {
    await this.editEnded();
    const known = this.book.getDefinedName(name);
    if (!area) known?.delete();
    else if (known) known.setRef(referenceTo(area));
    else this.book.insertDefinedName(name, referenceTo(area));
  }

  async reenterFormulas(functionIds: readonly string[]): Promise<number> {
    await this.editEnded();
    let count = 0;
    for (const sheet of this.book.getSheets()) {
      sheet.getDataRange().forEach((row, column, { v: value }) => {
        const cell = isNameError(value) ? sheet.getRange(row, column) : undefined;
        const formula = cell && repairedFormula(cell.getFormula(), functionIds);
        if (!formula) return;
        cell.setFormula(formula);
        count++;
      });
    }
    return count;
  }

  settings(): Promise<Record<string, string>> {
    return Promise.resolve({ ...this.book.getWorkbook().getCustomMetadata() });
  }

  saveSetting(key: string, value: string | undefined): Promise<void> {
    return this.session.saveSetting(key, value);
  }

  private async editEnded(): Promise<void> {
    while (this.book.isCellEditing()) await pause(EDIT_CHECK_MILLISECONDS);
  }

  private sheetNamed(name: string): Sheet {
    const sheet = this.book.getSheetByName(name);
    if (sheet) return sheet;
    const text = {
      en: `There is no sheet "${name}". Select the data again.`,
      ja: `シート「${name}」がありません。データを選択し直してください。`,
    };
    throw new Error(text[this.language]);
  }

  private cellsOn(sheet: string): CellReader {
    return cellReader(this.session.grid, this.sheetNamed(sheet));
  }
}
