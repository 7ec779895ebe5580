/** Runs in the page before its scripts, and is what office.js takes for Excel on Windows. It forwards batches to Node. */
export function installBridge({ locale, waitsForCellEdit }) {
  const RICH_API_MESSAGE = 33;
  const [BODY, FLAGS] = [4, 6];
  const safeArray = (...items) => ({ toArray: () => items, dimensions: () => 1 });
  const sets = { excelapi: 1.14, customfunctions: 1.9, customfunctionsruntime: 1.3, sharedruntime: 1.1 };
  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "yoshin",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 0,
    GetAppUILocale: () => locale,
    GetAppDataLocale: () => locale,
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 0,
    GetSolutionToken: () => "",
    GetHostFullVersion: () => "16.0.15407.20000",
    GetSettings: () => ({ Read() {}, Write() {} }),
    GetSupportedMatrix: () => JSON.stringify(waitsForCellEdit ? { ...sets, delayforcelledit: 1.1 } : sets),
    GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: window.excelBackground }),
  };
  window.external = {
    // The last field switches on the shared runtime and custom functions.
    GetHostInfo: () => `Excel$Win32$16.01$${locale}$$$disableLogging$3`,
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    RegisterEvent(id, target, handler, done) {
      if (id === RICH_API_MESSAGE) {
        const entry = ([type, message], position) => safeArray(1, type, "", message, String(position));
        window.fromExcel = (messages) => void handler(id, safeArray(...messages.map(entry)));
      }
      done(safeArray(0));
    },
    UnregisterEvent: (id, target, done) => done(safeArray(0)),
    async Execute(id, [request], done) {
      const response = await window.toExcel(request[BODY], request[FLAGS]);
      done(safeArray(0, safeArray(200, safeArray(), response)));
    },
  };
}
