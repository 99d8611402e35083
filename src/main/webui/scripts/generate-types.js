// Writes src/client/types.ts from the OpenAPI description. With --check, it only fails if that file is out of date.
import { execSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { compile } from "json-schema-to-typescript";
import { parse } from "yaml";

const TARGET = "src/client/types.ts";
const HEADER = "// Generated from the OpenAPI description by `npm run types`. Do not edit.";

const documents = [
  "../resources/META-INF/openapi.yaml",
  ...readdirSync("../openapi")
    .sort()
    .map((topic) => `../openapi/${topic}/openapi.yaml`),
].map((file) => parse(readFileSync(file, "utf8").replaceAll("#/components/schemas/", "#/$defs/")));

const schemas = Object.assign({}, ...documents.map((document) => document.components.schemas));
const paths = Object.assign({}, ...documents.map((document) => document.paths));
schemas.ImportOptions = objectOf(paths["/api/imports"].post.parameters);
// The generator knows neither `propertyNames` nor a `required` that names the fields of another part of an allOf.
schemas.Summaries.additionalProperties = { tsType: "Partial<Record<Aggregate, Value | Value[]>>" };
schemas.View.allOf[0] = { tsType: "Required<ViewFields>" };
schemas.View.allOf[1].required = schemas.View.allOf[1].required.filter((name) => !schemas.ViewFields.properties[name]);
keepReleasedShapes(schemas);

const source = format(await toTypeScript(schemas));
if (!process.argv.includes("--check")) {
  writeFileSync(TARGET, source);
} else if (readFileSync(TARGET, "utf8") !== source) {
  console.error(`${TARGET} differs from the OpenAPI description. Run \`npm run types\`.`);
  process.exitCode = 1;
}

function objectOf(parameters) {
  return {
    type: "object",
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
    properties: Object.fromEntries(
      parameters.map(({ name, description, schema }) => [name, { ...schema, description }]),
    ),
  };
}

/** Where the package's released types are looser or narrower than the API, they stay so, or users' code would break. */
function keepReleasedShapes(schemas) {
  const { Expanded, GroupLine, Imported, ImportOptions, Problem, Row, SelectionSummary, Settings, Slice, ViewFields } =
    schemas;
  const optional = (schema, field) => {
    schema.required = schema.required.filter((name) => name !== field);
  };
  optional(Slice, "next");
  optional(Slice, "previous");
  optional(GroupLine, "aggregates");
  optional(SelectionSummary, "aggregates");
  optional(Imported, "key");
  Imported.properties.columns.items = { tsType: 'Pick<Column, "name" | "type">' };
  ImportOptions.properties.decimal = { type: "string" };
  const wider = '{ header?: boolean | number; dateOrder?: ImportOptions["dateOrder"] | "ymd" }';
  schemas.ImportRequest = { tsType: `Omit<ImportOptions, "header" | "dateOrder"> & ${wider}` };
  ImportOptions.properties.header = { type: "boolean" };
  ImportOptions.properties.dateOrder = { enum: ["dmy", "mdy"] };
  Expanded.oneOf[0] = { const: true };
  Settings.properties.parentColumn.type = "string";
  Settings.properties.orderColumn.type = "string";
  ViewFields.required = ["name"];
  schemas.GivenCells = { tsType: "Cells" };
  // The generator would add `and?: never` to it, and `"and" in filter` would then narrow nothing.
  schemas.Filter.oneOf[0] = { tsType: "Condition" };
  // The client has codes of its own, such as `network`.
  Problem.properties.code = { type: "string" };
  // These let `line.data` and `line.group` tell the two kinds of Line apart.
  Row.properties.group = { tsType: "undefined" };
  GroupLine.properties.data = { tsType: "undefined" };
}

/** The generator writes what one root schema refers to, so it gets a root for all, which is then cut out. */
async function toTypeScript(schemas) {
  const root = { anyOf: Object.keys(schemas).map((name) => ({ $ref: `#/$defs/${name}` })), $defs: schemas };
  // A list with `maxItems` stays an array, and does not become a union of tuples.
  const options = { additionalProperties: false, bannerComment: HEADER, format: false, maxItems: -1 };
  const text = await compile(root, "Root", options);
  return text.replace(/^export type Root =.*\n(?:[ |].*\n)*/m, "");
}

function format(text) {
  return execSync(`biome format --stdin-file-path=${TARGET}`, { input: text, encoding: "utf8" });
}
