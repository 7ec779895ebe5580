import { main } from "./program";
import { EXIT, tellError } from "./report";

// A reader such as `head` may close the pipe before the end, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  tellError(error, "en");
  process.exit(EXIT.failure);
});

void main(process.argv.slice(2));
