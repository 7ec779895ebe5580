// The part of Excel's object model that Yoshin uses. Any other use is refused.
import { randomUUID } from "node:crypto";
import { contains, Refusal, spanning, WHOLE_SHEET } from "./workbook.mjs";

const LONGEST_TEXT = 32_767;
const LONGEST_SETTING = 1_000_000;

function found(item) {
  if (!item) throw new Refusal("ItemNotFound", "The requested resource doesn't exist.");
  return item;
}

function collection(items, keyOf = () => undefined, methods = {}) {
  const getItemOrNullObject = (key) => items.find((item) => keyOf(item) === key) ?? null;
  return {
    items,
    getCount: () => items.length,
    getItemAt: (position) => found(items[position]),
    getItem: (key) => found(getItemOrNullObject(key)),
    getItemOrNullObject,
    ...methods,
  };
}

/** Setters that hand each of these properties to `store`. */
function setters(names, store, others = {}) {
  for (const name of names) Object.defineProperty(others, name, { set: store.bind(undefined, name) });
  return others;
}

function range(workbook, sheet, region) {
  const { row, column, rows, columns } = region;
  const inside = [rows, columns].every((count) => Number.isInteger(count) && count > 0);
  if (!inside || !contains(WHOLE_SHEET, row, column) || !contains(WHOLE_SHEET, row + rows - 1, column + columns - 1)) {
    throw new Refusal("InvalidArgument");
  }
  const other = (next) => range(workbook, sheet, next);
  const format = (name, value) => sheet.formats.push({ region, [name]: value });
  const checkSize = (height, width) => {
    if (height !== rows || width !== columns)
      throw new Refusal("InvalidArgument", "The array doesn't match the range.");
  };
  const read = (what) => (rows * columns > workbook.mostCellsRead ? null : sheet[what](region));
  const write = (entries) => {
    if (sheet.protected) throw new Refusal("AccessDenied", "The sheet is protected.");
    entries.forEach((line) => checkSize(entries.length, line.length));
    if (entries.flat().some((entry) => entry?.length > LONGEST_TEXT + 1)) throw new Refusal("InvalidArgument");
    entries.forEach((line, down) => line.forEach((entry, across) => sheet.enter(row + down, column + across, entry)));
  };
  return {
    kept: true,
    region,
    rowIndex: row,
    columnIndex: column,
    rowCount: rows,
    columnCount: columns,
    get worksheet() {
      return worksheet(workbook, sheet);
    },
    get values() {
      return read("values");
    },
    set values(entries) {
      write(entries);
    },
    get formulas() {
      return read("formulas");
    },
    set formulas(entries) {
      write(entries);
    },
    set numberFormat([[code]]) {
      format("numberFormat", code);
    },
    format: setters(["columnWidth", "horizontalAlignment"], format, {
      font: setters(["bold", "size", "color"], format),
      fill: setters(["color"], (_, color) => format("fill", color)),
    }),
    _ValidateArraySize: checkSize,
    getRow: (down) => other({ ...region, row: row + down, rows: 1 }),
    getBoundingRect: (second) => other(spanning(region, second.region)),
    getSurroundingRegion: () => other(sheet.surrounding(region)),
    getUsedRangeOrNullObject: () => (sheet.used(region) ? other(sheet.used(region)) : null),
    getTables: () => tables(workbook, [sheet], (table) => contains(table.region, row, column)),
    getSpecialCellsOrNullObject(type, valueType) {
      if (type !== "Formulas" || valueType !== "Errors") throw new Refusal("ApiNotFound");
      const runs = [];
      const lastRunIn = [];
      sheet.forEachFilled(region, (row, column, cell) => {
        if (!cell.formula || !String(cell.value).startsWith("#")) return;
        const above = lastRunIn[column];
        if (above?.row + above?.rows === row) above.rows++;
        else runs.push((lastRunIn[column] = { row, column, rows: 1, columns: 1 }));
      });
      return runs.length > 0 ? { kept: true, areas: collection(runs.map(other)) } : null;
    },
    select: () => workbook.select(sheet.name, region),
  };
}

function tables(workbook, sheets, wanted = () => true) {
  const items = sheets.flatMap((sheet) =>
    sheet.tables.filter(wanted).map(({ region, ...table }) => ({
      ...table,
      worksheet: worksheet(workbook, sheet),
      getRange: () => range(workbook, sheet, region),
    })),
  );
  return collection(items, ({ id }) => id);
}

function series(chart, stored) {
  const store = (name, value) => (stored[name] = value);
  return setters(["gapWidth"], store, {
    format: { fill: { setSolidColor: (color) => store("color", color) }, line: setters(["color"], store) },
    setValues: ({ region }) => void store("values", region),
    setXAxisValues: ({ region }) => void store("x", region),
    delete: () => void chart.series.splice(chart.series.indexOf(stored), 1),
  });
}

function chart(stored) {
  const into = (target) => (name, value) => (target[name] = value);
  const title = (target) => setters(["text"], (_, text) => (target.title = text));
  const axis = (target) =>
    setters(["scaleType", "tickLabelPosition", "reversePlotOrder"], into(target), { title: title(target) });
  return {
    id: stored.id,
    title: title(stored),
    legend: setters(["visible", "position"], into(stored.legend)),
    axes: { categoryAxis: axis(stored.categoryAxis), valueAxis: axis(stored.valueAxis) },
    get series() {
      const add = (name) => series(stored, stored.series[stored.series.push({ name }) - 1]);
      return collection(
        stored.series.map((one) => series(stored, one)),
        undefined,
        { add },
      );
    },
    setPosition: (first, last) => void (stored.at = spanning(first.region, last.region)),
  };
}

function worksheet(workbook, sheet) {
  const addChart = (type, { region }) => {
    const guessed = [{ name: "Series1", values: region }];
    sheet.charts.push({ id: `{${randomUUID()}}`, type, series: guessed, legend: {}, categoryAxis: {}, valueAxis: {} });
    return chart(sheet.charts.at(-1));
  };
  return {
    id: sheet.id,
    get name() {
      return sheet.name;
    },
    set name(name) {
      sheet.name = workbook.checkedName(name);
    },
    protection: { protected: sheet.protected },
    get charts() {
      return collection(sheet.charts.map(chart), ({ id }) => id, { add: addChart });
    },
    get tables() {
      return tables(workbook, [sheet]);
    },
    getRange: () => range(workbook, sheet, WHOLE_SHEET),
    getRangeByIndexes: (row, column, rows, columns) => range(workbook, sheet, { row, column, rows, columns }),
    getCell: (row, column) => range(workbook, sheet, { row, column, rows: 1, columns: 1 }),
    activate: () => workbook.select(sheet.name, "A1"),
    delete: () => void workbook.sheets.splice(workbook.sheets.indexOf(sheet), 1),
  };
}

export function workbookObject(workbook) {
  const sheetOrNull = (key) => (workbook.sheet(key) ? worksheet(workbook, workbook.sheet(key)) : null);
  return {
    get worksheets() {
      return collection(
        workbook.sheets.map((sheet) => worksheet(workbook, sheet)),
        undefined,
        {
          add: (name) => worksheet(workbook, workbook.addSheet(name)),
          getItem: (key) => found(sheetOrNull(key)),
          getItemOrNullObject: sheetOrNull,
        },
      );
    },
    get tables() {
      return tables(workbook, workbook.sheets);
    },
    get settings() {
      const { settings } = workbook;
      const setting = (key) => ({ key, value: settings.get(key), _Id: key, delete: () => void settings.delete(key) });
      const add = (key, value) => {
        if (JSON.stringify(value).length > LONGEST_SETTING) throw new Refusal("GeneralException");
        settings.set(key, value);
        return setting(key);
      };
      return collection([...settings.keys()].map(setting), ({ key }) => key, { add });
    },
    getSelectedRange() {
      const { sheet, ...region } = workbook.selection;
      return range(workbook, found(workbook.sheet(sheet)), region);
    },
  };
}
