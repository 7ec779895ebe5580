// The sectors, grades and borrowers of a run that a question can name.
import { normalizeLabel } from "../../cells/parse/spelling";
import type { LoansLabelled } from "../../models/schema";
import { borrowerRole } from "../../runs/answers";
import type { Loans } from "../../runs/groups";
import { tablesOf, topBorrowers, type Simulation } from "../../runs/simulation";

export interface Candidate {
  loans: LoansLabelled;
  exposure: number;
}

export function groupsOf(run: Simulation): Candidate[] {
  return tablesOf(run).flatMap(({ role, rows }) =>
    role === "sector" || role === "grade"
      ? rows
          .filter(({ name }) => name !== "")
          .map(({ name, exposure }): Candidate => ({ loans: { role, label: name }, exposure }))
      : [],
  );
}

/** Largest exposure first. Without every loan at hand, they are those that add most to UL. */
export function borrowersOf(run: Pick<Simulation, "model" | "details" | "record">, loans?: Loans): Candidate[] {
  const role = borrowerRole(run.model);
  if (!role) return [];
  if (!loans)
    return topBorrowers(run).map(({ name, fullName, exposure }) => ({
      loans: { role, label: name, fullName },
      exposure,
    }));
  const fullNames = JSON.parse(loans.fullNames ?? "[]") as string[];
  const borrowers = new Map<string, Candidate>();
  (JSON.parse(loans.obligors ?? loans.names) as string[]).forEach((label, loan) => {
    const borrower = borrowers.get(label) ?? {
      loans: { role, label, fullName: fullNames[loan] || undefined },
      exposure: 0,
    };
    borrower.exposure += loans.exposure[loan];
    borrowers.set(label, borrower);
  });
  return [...borrowers.values()].sort((a, b) => b.exposure - a.exposure);
}

/** The first so many in whose words the text occurs. */
export function matching(
  candidates: readonly Candidate[],
  wordsOf: (candidate: Candidate) => string,
  text: string,
  most: number,
): Candidate[] {
  const wanted = normalizeLabel(text);
  const found: Candidate[] = [];
  for (const candidate of candidates) {
    if (found.length === most) break;
    if (normalizeLabel(wordsOf(candidate)).includes(wanted)) found.push(candidate);
  }
  return found;
}
