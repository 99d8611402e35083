openapi: 3.1.0
paths:
  /api/imports:
    post:
      operationId: importFile
      summary: Import a CSV, TSV, XLSX, JSON or JSON Lines file, plain or packed
      parameters:
        - {name: table, in: query, required: true, schema: {type: string}, example: sales}
        - {name: mode, in: query, schema: {type: string, enum: [create, append, replace, upsert], default: create}}
        - {name: key, in: query, description: The key's columns, schema: {type: string}}
        - {name: preview, in: query, description: Write nothing, schema: {type: boolean}}
        - {name: sheet, in: query, description: A sheet's name or number, schema: {type: string}}
        - {name: header, in: query, description: "The header's line, or false", schema: {type: [boolean, integer]}}
        - {name: headerRows, in: query, description: How many rows the header has, schema: {type: integer, minimum: 1, maximum: 10}}
        - {name: footer, in: query, description: How many rows at the end are no data, schema: {type: integer, minimum: 0, maximum: 20}}
        - {name: encoding, in: query, schema: {type: string}}
        - {name: delimiter, in: query, schema: {type: string}}
        - {name: quote, in: query, schema: {type: string, enum: [double, single]}}
        - {name: escape, in: query, schema: {type: string, enum: [doubled, backslash]}}
        - {name: orient, in: query, description: How JSON holds its rows, schema: {type: string, enum: [records, columns, index, split, geojson]}}
        - {name: decimal, in: query, schema: {type: string, enum: [point, comma]}}
        - {name: dateOrder, in: query, schema: {type: string, enum: [dmy, mdy, ymd]}}
        - {name: names, in: query, description: "New column names, such as Betrag:amount", schema: {type: string}}
        - {name: types, in: query, description: "Such as zip:text,price:decimal", schema: {type: string}}
        - {name: without, in: query, description: "Guesses to leave out, such as nulls,amounts", schema: {type: string}}
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "200": {$ref: "#/components/responses/Imported"}
        "201": {$ref: "#/components/responses/Imported"}
        default: {$ref: "#/components/responses/Problem"}
  /api/imports/tables:
    get:
      operationId: listImportedTables
      summary: The tables that imports made, if the caller may rename and drop them
      responses:
        "200":
          description: Their names
          content:
            application/json:
              schema: {type: object, required: [tables], properties: {tables: {type: array, items: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/imports/tables/{table}:
    patch:
      operationId: renameTable
      summary: Rename an imported table, with its saved views and settings
      parameters: [$ref: "#/components/parameters/table"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [name], additionalProperties: false, properties: {name: {type: string}}}
      responses:
        "200": {$ref: "#/components/responses/TableChange"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: dropTable
      summary: Drop an imported table, with its saved views and settings
      parameters:
        - $ref: "#/components/parameters/table"
        - {name: confirm, in: query, required: true, description: The table's name again, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/TableChange"}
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
        - $ref: "#/components/parameters/computed"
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
    TableChange:
      description: What was renamed or dropped
      content: {application/json: {schema: {$ref: "#/components/schemas/TableChange"}}}
  schemas:
    TableChange:
      type: object
      required: [table, savedViews]
      properties:
        table: {type: string, description: "After a rename, the new name"}
        savedViews: {type: integer, description: How many were moved or deleted with it}
        rowCount: {type: integer, format: int64, description: The rows of a dropped table}
    ExportFormat: {type: string, enum: [csv, xlsx, json], description: The default is csv}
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
        sheets: {type: array, items: {type: string}, description: "In a preview, what sheet can choose from"}
        rows: {type: array, items: {$ref: "#/components/schemas/Row"}, description: In a preview}
