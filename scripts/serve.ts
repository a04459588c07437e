// Serves dist/playground on loopback, at PORT or else the first free port from 8080.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

// With `dev`, each request reads the folder afresh.
const server = createServer(sirv("dist/playground", { dev: true, etag: true }));

const wanted = process.env.PORT;
if (wanted && !(/^\d+$/.test(wanted) && Number(wanted) < 65536)) fail(`PORT must be a port's number, not "${wanted}"`);
let port = Number(wanted || 8080);

server.on("listening", () => {
  console.log(`The playground is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
server.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EADDRINUSE" && !wanted) server.listen(++port, "127.0.0.1");
  else fail(`cannot listen on port ${port} (${error.code}); set PORT to another`);
});
server.listen(port, "127.0.0.1");

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
