// Greets by path, on loopback: server.mjs PORT
import { createServer } from "node:http";

const server = createServer((request, response) => {
  console.log(request.method, request.url);
  response.end(JSON.stringify({ greeting: `hello, ${request.url.slice(1)}` }));
}).listen(Number(process.argv[2]), "127.0.0.1");

process.on("SIGTERM", () => server.close(() => console.log("closed")));
