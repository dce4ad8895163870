// A registry on loopback that takes `npm publish` and serves `npm install`. It prints its port, and ends with stdin.
import { createServer } from "node:http";
import { json } from "node:stream/consumers";

/** The response to each path that has been published. */
const published = new Map();

const server = createServer(async (request, response) => {
  const path = decodeURIComponent(request.url);
  if (request.method === "PUT") {
    const { _attachments: attachments, ...document } = await json(request);
    const [{ dist }] = Object.values(document.versions);
    const [{ data }] = Object.values(attachments);
    published.set(path, JSON.stringify(document));
    published.set(decodeURIComponent(new URL(dist.tarball).pathname), Buffer.from(data, "base64"));
    return response.writeHead(201).end("{}");
  }
  response.writeHead(published.has(path) ? 200 : 404).end(published.get(path) ?? "{}");
});

server.listen(0, "127.0.0.1", () => console.log(server.address().port));
process.stdin.resume().on("end", () => process.exit());
