import { expect, test } from "vitest";
import { writeUrl } from "./url.js";

test("the grid takes its own parameters out of an address, and leaves the host's of the same name", () => {
  const address = "https://example.com/report?chart=revenue&row=5&pivot=%7B%7D&computed=null";
  expect(writeUrl(address, {})).toBe("https://example.com/report?chart=revenue&row=5");
});
