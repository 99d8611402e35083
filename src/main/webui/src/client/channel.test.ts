import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { LivegridClient } from "./client.js";
import type { LiveState } from "./subscription.js";

test("a socket that was opened ahead serves the subscription, and closes after it", async () => {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const client = new LivegridClient({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, WebSocket });
  client.prepare();
  const [socket] = await once(server, "connection");
  const subscription = client.subscribe({ table: "orders" }, () => {});
  expect(JSON.parse(String(await once(socket, "message").then(([text]) => text))).table).toBe("orders");
  subscription.close();
  await once(socket, "close");
  server.close();
});

test("a quiet socket is kept for as long as it answers pings", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const client = new LivegridClient({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, WebSocket });
  const statuses: string[] = [];
  const subscription = client.subscribe({ table: "orders" }, ({ status }) => statuses.push(status));
  const [socket] = await once(server, "connection");
  await once(socket, "message");

  for (let round = 0; round < 3; round++) {
    vi.advanceTimersByTime(20_000);
    expect(String((await once(socket, "message"))[0])).toBe('{"type":"ping"}');
    socket.send('{"type":"pong"}');
    // The protocol's own ping is answered once the client has read what came before it.
    socket.ping();
    await once(socket, "pong");
  }
  expect(statuses).toEqual([]);
  vi.advanceTimersByTime(30_000);
  expect(statuses).toEqual(["reconnecting"]);
  subscription.close();
  server.close();
});

async function connected() {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const client = new LivegridClient({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, WebSocket });
  const states: LiveState[] = [];
  const subscription = client.subscribe({ table: "orders" }, (state) => states.push(state));
  onTestFinished(() => {
    subscription.close();
    server.close();
  });
  const [socket] = await once(server, "connection");
  return {
    state: () => states.at(-1),
    heard: async () => JSON.parse(String((await once(socket, "message"))[0])),
    send: (frame: object) => socket.send(JSON.stringify(frame)),
  };
}

test("a subscribe that is refused as busy is sent again until there is room", async () => {
  const { state, heard, send } = await connected();
  for (let refusals = 0; refusals < 2; refusals++) {
    const { id, seq } = await heard();
    send({ type: "error", id, seq, status: 503, code: "busy", detail: "Full." });
  }
  const { type, id, seq } = await heard();
  expect([type, state()?.error?.code]).toEqual(["subscribe", "busy"]);
  send({ type: "snapshot", id, seq, rows: [], total: 7 });
  await expect.poll(state).toMatchObject({ status: "live", error: undefined, data: { total: 7 } });
});

test("a view is stale for the server's reason, and while the server says nothing", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const { state, heard, send } = await connected();
  const { id, seq } = await heard();
  const until = async (status: string, reason?: string) => {
    while (state()?.status !== status || state()?.stale?.reason !== reason) await setTimeout(5);
  };
  send({ type: "snapshot", id, seq, rows: [], total: 0 });
  send({ type: "status", id, state: "stale", reason: "replication", detail: "Catching up." });
  await until("stale", "replication");
  send({ type: "status", id, state: "live" });
  await until("live");

  vi.advanceTimersByTime(3_000);
  expect(state()?.status).toBe("live");
  vi.advanceTimersByTime(1_000);
  expect(state()).toMatchObject({ status: "stale", stale: { reason: "network" } });
  send({ type: "pong" });
  await until("live");
});

test("a refused token is renewed, and so is one that is about to expire", async () => {
  const expiring = `x.${btoa(JSON.stringify({ exp: Date.now() / 1000 + 3 }))}.y`;
  const tokens = ["refused", expiring, "lasting"];
  const heard: string[] = [];
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  server.on("connection", (socket) =>
    socket.on("message", (text) => {
      const { type, token } = JSON.parse(String(text));
      heard.push(token ?? type);
      if (token)
        socket.send(
          JSON.stringify(token === "refused" ? { type: "error", id: null, status: 401 } : { type: "authenticated" }),
        );
    }),
  );
  await once(server, "listening");
  let current = 0;
  const token = ({ renew }: { renew: boolean }) => tokens[renew ? ++current : current];
  const client = new LivegridClient({
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    WebSocket,
    token,
  });
  const subscription = client.subscribe({ table: "orders" }, () => {});
  await expect.poll(() => heard, { timeout: 40_000 }).toEqual(["refused", expiring, "subscribe", "lasting"]);
  subscription.close();
  server.close();
}, 45_000);
