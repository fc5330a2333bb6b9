import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { getJSON, isAbort, sendJSON } from "../../web/static/js/ui/http.js";

async function serve(t, handle) {
  const server = createServer(handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test("JSON is sent with the caller's method and headers", async (t) => {
  const url = await serve(t, async (request, response) => {
    if (request.method === "DELETE") return response.writeHead(204).end();
    const { method, headers } = request;
    response.end(JSON.stringify([method, headers["content-type"], headers.key ?? "", await text(request)]));
  });
  assert.deepEqual(await sendJSON(url, { name: "Café" }), ["POST", "application/json", "", '{"name":"Café"}']);
  const put = { method: "PUT", headers: { key: "k" } };
  assert.deepEqual(await sendJSON(url, 1, put), ["PUT", "application/json", "k", "1"]);
  assert.equal(await sendJSON(url, {}, { method: "DELETE" }), undefined);
});

test("a failure is told in the server's words, or else in ours", async (t) => {
  const url = await serve(t, (request, response) => {
    if (request.url === "/refused") response.writeHead(400).end('{"error": "line 3: no radius"}');
    else if (request.url === "/proxy") response.writeHead(502).end("<h1>Bad Gateway</h1>");
    else response.destroy();
  });
  await assert.rejects(getJSON(`${url}/refused`), { status: 400, message: "line 3: no radius" });
  await assert.rejects(getJSON(`${url}/proxy`), { status: 502, message: /answered 502/ });
  await assert.rejects(getJSON(`${url}/gone`), { status: 0, message: /cannot be reached/ });
});

test("a withdrawn request is not taken for a lost server", async (t) => {
  const withdrawal = new AbortController();
  const url = await serve(t, () => withdrawal.abort());
  await assert.rejects(getJSON(url, { signal: withdrawal.signal }), isAbort);
});
