openapi: 3.1.0
paths:
  /api/imports:
    post:
      operationId: importFile
      summary: Import a CSV, TSV, XLSX, JSON or JSON Lines file
      parameters:
        - {name: table, in: query, required: true, schema: {type: string}, example: sales}
        - {name: mode, in: query, schema: {enum: [create, append, replace, upsert], default: create}}
        - {name: key, in: query, description: The key's columns, schema: {type: string}}
        - {name: preview, in: query, description: Write nothing, schema: {type: boolean}}
        - {name: sheet, in: query, description: A sheet's name or number, schema: {type: string}}
        - {name: header, in: query, description: "The header's line, or false", schema: {type: [boolean, integer]}}
        - {name: encoding, in: query, schema: {type: string}}
        - {name: delimiter, in: query, schema: {type: string}}
        - {name: decimal, in: query, schema: {enum: [point, comma]}}
        - {name: dateOrder, in: query, schema: {enum: [dmy, mdy]}}
        - {name: types, in: query, description: "Such as zip:text,price:decimal", schema: {type: string}}
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "200": {$ref: "#/components/responses/Imported"}
        "201": {$ref: "#/components/responses/Imported"}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/export:
    get:
      operationId: exportRows
      summary: Export the rows that the short form's parameters pick
      parameters:
        - $ref: "#/components/parameters/table"
        - $ref: "#/components/parameters/format"
        - {name: q, in: query, description: A search, schema: {type: string}}
        - {name: filter, in: query, description: A Filter as JSON, schema: {type: string}}
        - {name: sort, in: query, description: "Columns, - for descending", schema: {type: string}}
        - {name: columns, in: query, description: Names with commas between, schema: {type: string}}
        - {name: tz, in: query, description: The time zone of days, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/File"}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: exportQuery
      summary: Export every row of a query or selection
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/format"]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ExportRequest"}
            example: {query: {search: "country:DE", sort: [{id: price}]}}
      responses:
        "200": {$ref: "#/components/responses/File"}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    format: {name: format, in: query, schema: {$ref: "#/components/schemas/ExportFormat"}}
  responses:
    File:
      description: The file, as an attachment
      content:
        text/csv: {schema: {type: string}}
        application/json: {schema: {type: array, items: {$ref: "#/components/schemas/GivenCells"}}}
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string, format: binary}}
    Imported:
      description: What was imported, or in a preview would be
      content: {application/json: {schema: {$ref: "#/components/schemas/Imported"}}}
  schemas:
    ExportFormat: {enum: [csv, xlsx, json], default: csv}
    ExportRequest:
      type: object
      properties:
        query: {$ref: "#/components/schemas/Query"}
        selection: {$ref: "#/components/schemas/Selection"}
    Imported:
      type: object
      required: [table, rowCount, key, columns, notes]
      properties:
        table: {type: string}
        rowCount: {type: integer, format: int64, description: The file's data rows}
        key: {type: array, items: {type: string}}
        columns: {type: array, items: {$ref: "#/components/schemas/Column"}}
        notes: {type: array, items: {type: string}, description: "What was detected, skipped or renamed"}
        rows: {type: array, items: {$ref: "#/components/schemas/Row"}, description: In a preview}
