export type Stored = Record<string, unknown>;
export type Migration = (older: Stored) => Stored;

/** The step at position n turns format version n + 1 into n + 2. Steps are only ever appended. */
export const MIGRATIONS: readonly Migration[] = [
  // Formats 2 and 3 only add optional parts.
  (older: Stored): Stored => older,
  (older: Stored): Stored => older,
];

/** What was stored in format `version`, in the newest format. */
export function migrate(stored: Stored, version: number, steps: readonly Migration[]): Stored {
  const migrated = steps.slice(version - 1).reduce((older, step) => step(older), stored);
  return { ...migrated, version: steps.length + 1 };
}
