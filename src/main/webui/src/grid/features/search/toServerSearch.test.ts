import { expect, test } from "vitest";
import type { Table } from "../../../client/index.js";
import { en } from "../../../common/i18n/en.js";
import { createTranslator } from "../../../common/i18n/translate.js";
import { buildColumns } from "../../core/columns/column.js";
import { ALL_FEATURES } from "../../core/props.js";
import { createFormatter } from "../../core/values/formatter.js";
import { withWildcards } from "./tokens.js";
import { toServerSearch } from "./toServerSearch.js";

const types = { name: "text", land: "text", price: "decimal", part: "float", paid: "boolean", at: "timestamp" };
const columns = buildColumns(
  {
    key: [],
    columns: Object.entries(types).map(([name, type]) => ({ name, type })),
    settings: {
      columns: {
        name: { label: "Full name" },
        land: { format: { kind: "country" } },
        part: { format: { kind: "percent", decimals: 1 } },
      },
    },
  } as unknown as Table,
  ALL_FEATURES,
);
const viewer = createFormatter("en-US", "Europe/Berlin", createTranslator(en, "en"));

test.each([
  "labs -name:acme price:>=40",
  'name:"Germany" OR name:null',
  "price:10..20 price:-5 price:(-5 OR 3) part:>0.07",
  "at:<=today-7d at:2026-01-04 paid:true",
  "https://x 12:30 a.b (",
])("%s is left as it is", (search) => {
  expect(toServerSearch(search, columns, viewer).text).toBe(search);
});

test.each([
  ["-germany", "-(germany OR land:DE)"],
  ["land:germ*", "land:(germ* OR DE)"],
  ['"full name":x', "name:x"],
  ["price:$1,200..$1,300.50", "price:1200..1300.50"],
  ["price:-$5", "price:-5"],
  ["part:>=12%", "part:>=0.12"],
  ["part:12.5%", "part:0.1245..0.12549995"],
  ["paid:No", "paid:false"],
  ["at:3/14/2024", "at:2024-03-14"],
  ['at:"Mar 14, 2024, 9:30 AM"', "at:2024-03-14T08:30:00Z..2024-03-14T08:30:59.999999Z"],
  ["Jul 14, 2024", "Jul 14, (2024 OR part:20.24) OR at:2024-07-14"],
])("%s asks for %s", (search, stored) => {
  expect(toServerSearch(search, columns, viewer).text).toBe(stored);
});

test.each([
  ["name:garcia price:5", "name:*garcia* price:5"],
  ['name:"acme foods"', "name:*acme*foods*"],
  ["name:gar* -name:x name:null", undefined],
])("%s is loosened to %s", (search, looser) => {
  expect(withWildcards(search, columns)).toBe(looser);
});
