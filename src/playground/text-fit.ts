import { cssFont, type Font } from "./shapes";

/** Small text is measured in whole pixels on some systems, and paper has none. So it is measured large. */
const MEASURED_SIZE = 100;
const JAPANESE = /[\u2e80-\u9fff\uff00-\uffef]/;
/** Kinsoku: what may not start a line, and what may not end one. */
const NO_START = /^[\s、。，．・：；！？ー％）」』】〕)\]%,.:;!?]/;
const NO_END = /[（「『【〔([]$/;
/** One kanji after another is a suffix, as in 債務者. */
const KANJI_PAIR = /^\p{Script=Han}{2}$/u;

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
const words = new Intl.Segmenter("ja", { granularity: "word" });
let rulerFont = "";

export function textWidth(text: string, font: Font): number {
  const wanted = cssFont({ ...font, size: MEASURED_SIZE });
  // Setting a font takes far longer than measuring.
  if (wanted !== rulerFont) ruler.font = wanted;
  rulerFont = wanted;
  return (ruler.measureText(text).width * font.size) / MEASURED_SIZE;
}

/** The text cut wherever a line may end: after a space, or between Japanese words. */
export function unbreakablePieces(text: string): string[] {
  const pieces: string[] = [];
  for (const { segment } of words.segment(text)) {
    const before = pieces.at(-1)?.at(-1) ?? "";
    const isBoundary = before === " " || JAPANESE.test(before + segment[0]);
    const isJoined = NO_START.test(segment) || NO_END.test(before) || KANJI_PAIR.test(before + segment);
    if (before === "" || (isBoundary && !isJoined)) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
  }
  return pieces;
}

function wrapParagraph(text: string, font: Font, room: number): string[] {
  const fits = (part: string): boolean => textWidth(part.trimEnd(), font) <= room;
  if (fits(text)) return [text];
  const lines = [""];
  for (const piece of unbreakablePieces(text).flatMap((whole) => (fits(whole) ? whole : [...whole]))) {
    const last = lines.length - 1;
    if (lines[last] === "" || fits(lines[last] + piece)) lines[last] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}

/** The lines of the text, none wider than `room`. */
export function wrapText(text: string, font: Font, room: number): string[] {
  return text.split(/\r\n?|\n/).flatMap((paragraph) => wrapParagraph(paragraph, font, room));
}

/** The text, or as much of it as fits before an ellipsis. */
export function shortened(text: string, font: Font, room: number): string {
  if (textWidth(text, font) <= room) return text;
  const letters = [...text];
  const cut = (count: number): string => `${letters.slice(0, count).join("").trimEnd()}…`;
  let fitting = 0;
  let tooMany = letters.length;
  while (tooMany - fitting > 1) {
    const count = Math.floor((fitting + tooMany) / 2);
    if (textWidth(cut(count), font) <= room) fitting = count;
    else tooMany = count;
  }
  return cut(fitting);
}

/** The font, made smaller if the text needs that to fit, down to `leastShare` of its size. */
export function fittedFont(text: string, font: Font, room: number, leastShare = 0): Font {
  const width = textWidth(text, font);
  if (width <= room) return font;
  // Rounded down, so that the text is not found a hair too wide when it is measured again.
  const size = Math.floor((10 * font.size * room) / width) / 10;
  return { ...font, size: Math.max(size, font.size * leastShare, 1) };
}

/** Text that is too long is set this much smaller at most, and then cut. */
export const LEAST_FONT_SHARE = 0.75;

export function fittedLine(text: string, font: Font, room: number): { lines: string[]; font: Font } {
  const fitted = fittedFont(text, font, room, LEAST_FONT_SHARE);
  return { lines: [shortened(text, fitted, room)], font: fitted };
}
