/** How an empty cell arrives, by host and platform. */
export const BLANKS = [0, null, ""];

const fullWidth = (text) =>
  text.replace(/[!-~]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));

/** The shortest digits of a number with their point moved, so that no rounding comes in. */
function shifted(value, places) {
  const [digits, exponent] = value.toExponential().split("e");
  return `${digits}e${Number(exponent) + places}`;
}

const SPELLINGS = [
  (value) => value,
  (value) => ` ${value} `,
  (value) => fullWidth(String(value)),
  (value) => String(value).replace(/^-/, "▲"),
  (value) => String(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")),
  (value) => (Math.abs(value) < 1 && value !== 0 ? `${shifted(value, 2)}%` : value),
];

/** A number as people type it, in the spelling that `choice` picks. Other cells stay as they are. */
export function asText(cell, choice) {
  return typeof cell === "number" ? SPELLINGS[choice % SPELLINGS.length](cell) : cell;
}
