import { closedPage, openExcel, startHost } from "../host/index.mjs";

let host, excel;
beforeAll(async () => (host = await startHost()));
afterAll(() => host.close());
afterEach(async () => {
  await excel.page.context().close();
  expect(excel.problems).toEqual([]);
});

/** Presses the button, and resolves to the report's lines. */
async function selfTest() {
  const { frame } = excel;
  excel.calculates = true;
  await frame.getByRole("tab", { name: "Functions" }).click();
  await frame.getByRole("button", { name: "Run self-test" }).click();
  const report = await frame.getByRole("textbox", { name: "Self-test report" }).inputValue({ timeout: 200_000 });
  return report.split("\n");
}
const failures = (report) => report.filter((line) => line.startsWith("✗")).map((line) => line.slice(2).split(":")[0]);

describe("the self-test", () => {
  test.each([
    ["Windows", "PC", "excel-win32"],
    ["Mac", "Mac", "excel-mac"],
    ["Web", "OfficeOnline", "excel-web"],
  ])("passes under office.js for %s, and leaves the workbook as it was", async (platform, name, bundle) => {
    const requests = [];
    const prepare = (page) => page.on("request", (request) => requests.push(request.url()));
    excel = await openExcel(host, { platform, prepare });
    const { workbook } = excel;
    workbook.addSheet("Private", [["Acme Steel", 123_456]]);
    workbook.select("Private", "A1");

    const report = await selfTest();
    expect(report.filter((line) => line.startsWith("✗"))).toEqual([]);
    expect(report.filter((line) => line.startsWith("✓"))).toHaveLength(25);
    expect(report).toContainEqual(expect.stringMatching(`^Excel .* ${name} en-US$`));
    expect(report.join()).not.toMatch(/Private|Acme|123456/);
    expect(requests).toContainEqual(expect.stringContaining(bundle));
    expect([workbook.sheetNames, workbook.selection.sheet]).toEqual([["Sheet1", "Private"], "Private"]);
    expect([...workbook.names, ...workbook.settings]).toEqual([]);
  });

  test("names each thing that a misbehaving Excel gets wrong", async () => {
    excel = await openExcel(host);
    for (const { options } of excel.metadata.functions) options.requiresParameterAddresses = false;
    Object.assign(excel, { spills: false, mostCellsPassed: 10_000 });
    excel.refuse("set gapWidth", { times: Infinity });
    excel.refuse("set zoom", { times: Infinity });
    excel.workbook.settings.set = () => undefined;
    expect(failures(await selfTest())).toEqual([
      "Results spill",
      "An empty cell is not read as 0",
      "Percent formats are seen",
      "A % sign that is only text in a format",
      "A range of over 10,000 cells",
      "A simulation in a cell",
      "An empty cell in a table's column",
      "An empty cell in a named range",
      "An empty cell on another sheet",
      "A blank in a spill (A1#)",
      "Formats are seen in a spill (A1#)",
      "Charts",
      "Page layout",
      "Settings",
    ]);
    expect(excel.workbook.sheetNames).toEqual(["Sheet1"]);
  });

  test("notices an Excel that wants a prefix, and workers that do not start", async () => {
    excel = await openExcel(host, { prepare: (page) => page.route("**/worker.*.js", (route) => route.abort()) });
    for (const one of excel.metadata.functions) one.id = `YOSHIN.${one.id}`;
    const report = await selfTest();
    expect(report[0]).toBe('✗ Names without a prefix: =PORTFOLIO.EL(100,0.5,0.5) → [["#NAME?"]]');
    expect(failures(report)).toContain("Workers give a simulation's pinned digits");
  });
});

test("on the web, large results that finish together all arrive, and one that could block them is refused", async () => {
  excel = await openExcel(host, { platform: "Web", hidden: true });
  const years = [Array.from({ length: 300 }, (_, i) => 1 + i / 100)];
  const table = (rows) => excel.call("IMPLIED.PD", Array(rows).fill([0.03]), 0.01, years, 0.4);
  const answers = await Promise.all([300, 300, 300, 400].map(table));
  expect(answers.map((answer) => answer.length ?? answer.message)).toEqual([
    300,
    300,
    300,
    expect.stringMatching("2 MB"),
  ]);
});

describe("start-up", () => {
  test("a hidden page calculates without the pane, which it loads when it is shown", async () => {
    const requests = [];
    const prepare = (page) => page.on("request", (request) => requests.push(request.url()));
    excel = await openExcel(host, { hidden: true, prepare });
    expect(await excel.call("PORTFOLIO.EL", 100, 0.5, 0.5)).toEqual([[25]]);
    expect(requests.filter((url) => url.includes("/pane."))).toEqual([]);
    // Office.js drops an event that comes before Excel has confirmed the listener, so it is sent until it is heard.
    while (!requests.some((url) => url.includes("/pane."))) {
      await excel.showPane();
      await excel.page.waitForTimeout(100);
    }
    await excel.page.getByRole("tab", { name: "Run" }).waitFor();
    expect(await excel.page.getByRole("alert").count()).toBe(0);
  });

  test("a browser whose language is unknown to Intl still shows the pane", async () => {
    const speakC = () => Object.defineProperty(Navigator.prototype, "language", { get: () => "C" });
    excel = await openExcel(host, { prepare: (page) => page.addInitScript(speakC) });
    await excel.page.getByRole("tab", { name: "Run" }).waitFor();
  });

  test("an engine without WebAssembly's SIMD is told what to update", async () => {
    const prepare = (page) => page.addInitScript(() => (WebAssembly.validate = () => false));
    excel = await openExcel(host, { hidden: true, prepare });
    expect(await excel.page.getByRole("alert").innerText()).toContain("Safari to 16.4");
  });

  test.each(["office.js", "excel-win32-16.01.js"])("if %s is blocked, the pane says what to allow", async (file) => {
    excel = await closedPage(await host.browser.newContext(), host.url);
    const { page } = excel;
    await page.clock.install();
    await page.route(`**/${file}`, (route) => route.abort());
    await page.goto(`${host.url}/addin.html?_host_Info=Excel$Win32$16.01$en-US$$$disableLogging$3`);
    await page.clock.fastForward(20_000);
    expect(await page.getByRole("alert").innerText()).toContain("Allow https://appsforoffice.microsoft.com");
    // Office.js throws when it gives up on its own script.
    if (file !== "office.js") excel.problems.length = 0;
  });
});
