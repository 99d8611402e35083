import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { expect, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { LivegridClient } from "./client.js";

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
