// The part of Excel's object model that Yoshin uses. Any other use is refused.
import { randomUUID } from "node:crypto";
import { contains, Refusal, spanning, WHOLE_SHEET } from "./workbook.mjs";

const LONGEST_TEXT = 32_767;
const LONGEST_SETTING = 1_000_000;
const AXIS_PROPERTIES = [
  "scaleType",
  "minimum",
  "numberFormat",
  "reversePlotOrder",
  "tickLabelPosition",
  "tickLabelSpacing",
  "textOrientation",
];

function found(item) {
  if (!item) throw new Refusal("ItemNotFound", "The requested resource doesn't exist.");
  return item;
}

function collection(items, keyOf = () => undefined, methods = {}, compared = (key) => key) {
  const getItemOrNullObject = (key) => items.find((item) => keyOf(item) === compared(key)) ?? null;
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
  const unprotected = () => {
    if (sheet.protected) throw new Refusal("AccessDenied", "The sheet is protected.");
    return sheet;
  };
  const write = (entries) => {
    unprotected();
    entries.forEach((line) => checkSize(entries.length, line.length));
    if (entries.flat().some((entry) => entry?.length > LONGEST_TEXT + 1)) throw new Refusal("InvalidArgument");
    entries.forEach((line, down) =>
      line.forEach((entry, across) => {
        sheet.enter(row + down, column + across, entry);
        if (entry?.[0] === "=" && sheet.rows[row + down][column + across].formula)
          workbook.entered.push([sheet, row + down, column + across]);
      }),
    );
  };
  return {
    kept: true,
    region,
    sheet,
    address: sheet.addressOf(region),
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
    get numberFormat() {
      return read("numberFormats");
    },
    set numberFormat([[code]]) {
      format("numberFormat", code);
    },
    format: setters(["columnWidth", "rowHeight", "horizontalAlignment", "verticalAlignment", "wrapText"], format, {
      font: setters(["bold", "size", "color"], format),
      fill: setters(["color"], (_, color) => format("fill", color)),
    }),
    clear: () => unprotected().clear(region),
    merge: (across) => void format("merged", across ? "across" : "whole"),
    insert: (to) => (workbook.shift(unprotected(), region, to), other(region)),
    delete: (to) => workbook.shift(unprotected(), region, to),
    getEntireRow: () => other({ ...WHOLE_SHEET, row, rows }),
    _ValidateArraySize: checkSize,
    getRow: (down) => other({ ...region, row: row + down, rows: 1 }),
    getBoundingRect: (second) => other(spanning(region, second.region)),
    getSurroundingRegion: () => other(sheet.surrounding(region)),
    getUsedRangeOrNullObject: () => (sheet.used(region) ? other(sheet.used(region)) : null),
    getTables: () => tables(workbook, [sheet], (table) => contains(table.region, row, column)),
    getSpecialCellsOrNullObject(type, valueType) {
      if (type !== "Formulas" || valueType) throw new Refusal("ApiNotFound");
      const runs = [];
      const lastRunIn = [];
      sheet.forEachFilled(region, (row, column, cell) => {
        if (!cell.formula) return;
        const above = lastRunIn[column];
        if (above?.row + above?.rows === row) above.rows++;
        else runs.push((lastRunIn[column] = { row, column, rows: 1, columns: 1 }));
      });
      return runs.length > 0 ? { kept: true, areas: collection(runs.map(other)) } : null;
    },
    select: () => workbook.select(sheet.name, region),
  };
}

function table(workbook, sheet, stored) {
  return {
    id: stored.id,
    showTotals: stored.showTotals,
    get name() {
      return stored.name;
    },
    set name(name) {
      stored.name = name;
    },
    worksheet: worksheet(workbook, sheet),
    getRange: () => range(workbook, sheet, stored.region),
  };
}

function tables(workbook, sheets, wanted = () => true) {
  const items = sheets.flatMap((sheet) => sheet.tables.filter(wanted).map((one) => table(workbook, sheet, one)));
  const add = ({ sheet, region }) => table(workbook, sheet, sheet.addTable("Table1", region).tables.at(-1));
  return collection(items, ({ id }) => id, { add });
}

function series(chart, stored) {
  const store = (name, value) => (stored[name] = value);
  const label = (name, value) => {
    if (!stored.hasDataLabels) throw new Refusal("InvalidOperation");
    if (value === "OutsideEnd" && chart.type === "ColumnStacked") throw new Refusal("InvalidArgument");
    (stored.labels ??= {})[name] = value;
  };
  return setters(["gapWidth", "overlap", "hasDataLabels"], store, {
    dataLabels: setters(["showValue", "numberFormat", "position"], label, {
      format: { fill: { setSolidColor: (color) => label("fill", color) }, font: setters(["color"], label) },
    }),
    format: { fill: { setSolidColor: (color) => store("color", color) }, line: setters(["color"], store) },
    setValues: ({ region }) => void store("values", region),
    setXAxisValues: ({ region }) => void store("x", region),
    delete: () => void chart.series.splice(chart.series.indexOf(stored), 1),
  });
}

function chart(sheet, stored) {
  const into = (target) => (name, value) => (target[name] = value);
  const title = (target) => setters(["text"], (_, text) => (target.title = text));
  const axis = (target) =>
    setters(AXIS_PROPERTIES, into(target), {
      title: title(target),
      majorGridlines: setters(["visible"], (_, visible) => (target.gridlines = visible)),
    });
  return {
    id: stored.id,
    name: stored.id,
    delete: () => void sheet.charts.splice(sheet.charts.indexOf(stored), 1),
    title: title(stored),
    format: { fill: { setSolidColor: (color) => void (stored.fill = color) } },
    set displayBlanksAs(way) {
      stored.displayBlanksAs = way;
    },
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
    return chart(sheet, sheet.charts.at(-1));
  };
  const { layout } = sheet;
  const lay = (name, value) => void (layout[name] = value);
  return {
    id: sheet.id,
    set gridlines(shown) {
      lay("gridlines", shown);
    },
    freezePanes: { freezeRows: (rows) => lay("frozenRows", rows) },
    horizontalPageBreaks: { add: ({ region }) => ((layout.breaks ??= new Set()).add(region.row), {}) },
    pageLayout: setters(["paperSize", "orientation", "zoom"], lay, {
      get orientation() {
        return layout.orientation;
      },
      get zoom() {
        return layout.zoom;
      },
      setPrintArea: ({ region }) => lay("printArea", region),
      setPrintTitleRows: ({ region }) => lay("titleRows", region),
      headersFooters: { defaultForAllPages: setters(["leftFooter", "rightFooter"], lay) },
    }),
    get name() {
      return sheet.name;
    },
    set name(name) {
      sheet.name = workbook.checkedName(name);
    },
    protection: { protected: sheet.protected },
    get charts() {
      return collection(
        sheet.charts.map((one) => chart(sheet, one)),
        ({ id }) => id,
        { add: addChart },
      );
    },
    names: collection([]),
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

function names(workbook) {
  const item = (stored) => {
    const isWhole = workbook.sheets.includes(stored.sheet);
    return {
      name: stored.name,
      _Id: stored.name,
      type: isWhole ? "Range" : "Error",
      getRangeOrNullObject: () => (isWhole ? range(workbook, stored.sheet, stored.region) : null),
      get formula() {
        return stored.formula ?? `=${workbook.named(stored.name)}`;
      },
      set formula(formula) {
        const isRange = /^=.+!\$[A-Z]+\$\d+(:\$[A-Z]+\$\d+)?$/.test(formula);
        if (!isRange && !stored.formula) throw new Refusal("InvalidArgument");
        Object.assign(stored, isRange ? workbook.locate(formula.slice(1)) : { formula });
      },
      delete: () => void workbook.names.splice(workbook.names.indexOf(stored), 1),
    };
  };
  const add = (name, { sheet, region }) => {
    const isAllowed = /^[\p{L}_\\][\p{L}\d_.\\]{0,254}$/u.test(name) && !/^([a-z]{1,3}\d+|r\d*c\d*|[rc])$/i.test(name);
    if (!isAllowed) throw new Refusal("InvalidArgument");
    if (workbook.named(name)) throw new Refusal("ItemAlreadyExists");
    return item(workbook.names[workbook.names.push({ name, sheet, region }) - 1]);
  };
  return collection(
    workbook.names.map(item),
    ({ name }) => name.toLowerCase(),
    { add },
    (key) => key.toLowerCase(),
  );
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
          getActiveWorksheet: () => found(sheetOrNull(workbook.selection.sheet)),
          _RegisterDataChangedEvent: () => undefined,
        },
      );
    },
    get tables() {
      return tables(workbook, workbook.sheets);
    },
    get names() {
      return names(workbook);
    },
    functions: {
      date(year, month, day) {
        const zero = workbook.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
        return { value: (Date.UTC(year, month - 1, day) - zero) / 86_400_000 };
      },
    },
    get settings() {
      const { settings } = workbook;
      const setting = (key) => ({ key, value: settings.get(key), _Id: key, delete: () => void settings.delete(key) });
      const add = (key, value) => {
        if (Buffer.byteLength(JSON.stringify(value)) > LONGEST_SETTING) throw new Refusal("GeneralException");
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
