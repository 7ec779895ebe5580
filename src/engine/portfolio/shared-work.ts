import { arrangeBook, type Book } from "./book";
import type { Loans } from "./loans";

const KEPT = { books: 4, loans: 2_100_000, figures: 200 };

/** The latest first. */
let recent: Book[] = [];

function sameValues(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The book of these loans, reused if a recent call had the very same numbers. The arrays must not change afterwards. */
export function sharedBook(loans: Loans): Book {
  const columns = ["ead", "pd", "lgd", "rho"] as const;
  const known = recent.find((book) => columns.every((name) => sameValues(book.loans[name], loans[name])));
  const book = known ?? arrangeBook(loans);
  let held = 0;
  recent = [book, ...recent.filter((other) => other !== book)]
    .filter((kept) => (held += kept.lotOf.length) <= KEPT.loans)
    .slice(0, KEPT.books);
  return book;
}

/** Remembers a small result for each confidence, as long as the book is kept. */
export function remembered<T>(compute: (book: Book, confidence: number) => T): (book: Book, confidence: number) => T {
  const memory = new WeakMap<Book, Map<number, T>>();
  return (book, confidence) => {
    const figures = memory.get(book) ?? new Map<number, T>();
    const figure = figures.get(confidence) ?? compute(book, confidence);
    if (figures.size >= KEPT.figures) figures.clear();
    memory.set(book, figures.set(confidence, figure));
    return figure;
  };
}
