const LONGEST_NAME = 31;
/** Excel keeps this name for its change tracking. */
const RESERVED = ["history", "履歴"];

/** The nearest name that Excel allows and no sheet has. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  // Excel tells names apart by neither case nor width.
  const compared = (name: string): string => name.normalize("NFKC").toLowerCase();
  const used = new Set([...RESERVED, ...taken].map(compared));
  const allowed = [...wanted].map((letter) => (/[\\/?*[\]:¥\p{Cc}]/u.test(compared(letter)) ? " " : letter)).join("");
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : ` (${number})`;
    const stem = allowed.slice(0, LONGEST_NAME - suffix.length).replace(/^[\s']+|[\s'\p{Cs}]+$/gu, "");
    const name = `${stem || "Yoshin"}${suffix}`;
    if (!used.has(compared(name))) return name;
  }
}
