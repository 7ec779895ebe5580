/** Each character's bytes in a legacy encoding, found by decoding every byte and pair of bytes. */
function codeTable(encoding) {
  const table = new Map();
  const decoder = new TextDecoder(encoding);
  const add = (...bytes) => {
    const text = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    if (text.length === 1 && !table.has(text)) table.set(text, bytes);
  };
  for (let lead = 0; lead < 256; lead++) add(lead);
  if (encoding === "windows-1252") return table;
  for (let lead = 0x81; lead < 0xff; lead++) for (let trail = 0x40; trail < 0xff; trail++) add(lead, trail);
  return table;
}

const tables = {};

/** Text as the bytes of a file. */
export function encode(text, encoding = "utf-8") {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const table = (tables[encoding] ??= codeTable(encoding));
  return Buffer.from([...text].flatMap((character) => [...table.get(character)]));
}
