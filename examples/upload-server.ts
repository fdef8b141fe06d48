// Takes a multipart upload of any size in constant memory, and answers with the size and SHA-256 of each part:
// node build/examples/upload-server.js [PORT]
import { createHash } from "node:crypto";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { Reader } from "bytestring-ts/stream";

const MAX_PARTS = 1000;

interface Part {
  name: string | undefined;
  size: number;
  sha256: string;
}

async function readPart(reader: Reader, delimiter: string): Promise<Part> {
  const headers = await reader.readUntil("\r\n\r\n");
  const hash = createHash("sha256");
  let size = 0;
  for await (const chunk of reader.chunksUntil(delimiter)) {
    hash.update(chunk.unsafeView());
    size += chunk.length;
  }
  return { name: /; name="([^"]*)"/.exec(String(headers))?.[1], size, sha256: hash.digest("hex") };
}

async function readForm(request: IncomingMessage): Promise<Part[]> {
  const boundary = /^multipart\/form-data;.*\bboundary="?([^";]+)/i.exec(request.headers["content-type"] ?? "")?.[1];
  if (boundary === undefined) throw new Error("expected multipart/form-data with a boundary");
  // The limit bounds the headers of a part. `chunksUntil` keeps nothing, and so has none.
  const reader = new Reader(request, { maxBytes: 16384 });
  const parts: Part[] = [];
  await reader.readUntil(`--${boundary}`);
  while (!(await reader.peek(2)).equals("--")) {
    if (parts.push(await readPart(reader, `\r\n--${boundary}`)) > MAX_PARTS) throw new Error("too many parts");
  }
  await reader.readAll();
  return parts;
}

const server = createServer((request, response) => {
  readForm(request).then(
    (parts) => response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(parts)),
    (error: unknown) => response.writeHead(400, { connection: "close" }).end(`${(error as Error).message}\n`),
  );
});
server.listen(Number(process.argv.at(2) ?? 8080), "127.0.0.1", () => {
  console.log(`listening on port ${(server.address() as AddressInfo).port}`);
});
