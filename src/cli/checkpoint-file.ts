import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, rmSync, truncateSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import type { Checkpoint } from "../jobs/pass";

const LENGTH_BYTES = 4;
const DIGEST_BYTES = 8;

function digestOf(body: Buffer): Buffer {
  return createHash("sha256").update(body).digest().subarray(0, DIGEST_BYTES);
}

/**
 * Finished blocks, appended one by one, each behind its length and digest. A run killed in mid-write leaves a torn
 * record, which is cut off with all after it; those blocks are computed again.
 */
export class CheckpointFile implements Checkpoint {
  /** Whether the file holds a block to go on from. */
  hasBlocks = false;
  private failed = false;

  constructor(
    readonly path: string,
    private readonly events: { onResume: () => void; onFailure: (reason: string) => void },
  ) {}

  load(): Promise<Map<string, unknown>> {
    const parts = new Map<string, unknown>();
    this.attempt(() => {
      if (!existsSync(this.path)) return;
      const bytes = readFileSync(this.path);
      let at = 0;
      while (at + LENGTH_BYTES <= bytes.length) {
        const start = at + LENGTH_BYTES + DIGEST_BYTES;
        // A copy, so that a part's typed arrays do not drag the whole file along to a worker.
        const body = Buffer.from(bytes.subarray(start, start + bytes.readUInt32LE(at)));
        if (!digestOf(body).equals(bytes.subarray(at + LENGTH_BYTES, start))) break;
        parts.set(...(deserialize(body) as [string, unknown]));
        at = start + body.length;
      }
      truncateSync(this.path, at);
    });
    this.hasBlocks = parts.size > 0;
    if (this.hasBlocks) this.events.onResume();
    return Promise.resolve(parts);
  }

  save(key: string, part: unknown): void {
    if (this.failed) return;
    this.attempt(() => {
      const body = serialize([key, part]);
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt32LE(body.length);
      appendFileSync(this.path, Buffer.concat([length, digestOf(body), body]), { mode: 0o600 });
      this.hasBlocks = true;
    });
  }

  remove(): void {
    this.attempt(() => rmSync(this.path, { force: true }));
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!this.failed) this.events.onFailure((error as NodeJS.ErrnoException).code ?? String(error));
      this.failed = true;
    }
  }
}
