openapi: 3.1.0
paths:
  /api/tables/{table}/rows:
    post:
      operationId: insertRows
      summary: Insert one row or several
      parameters: [$ref: "#/components/parameters/table"]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: "#/components/schemas/GivenCells"
                - {type: array, items: {$ref: "#/components/schemas/GivenCells"}}
      responses:
        "201": {$ref: "#/components/responses/Rows"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchRows
      summary: Change several rows, all or none
      parameters: [$ref: "#/components/parameters/table"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: "#/components/schemas/RowChange"}}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/rows/{id}:
    get:
      operationId: readRow
      summary: Read one row
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/rowId"]
      responses:
        "200":
          description: The row
          content: {application/json: {schema: {$ref: "#/components/schemas/Row"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchRow
      summary: Change one row
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/rowId"]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Edit"}}}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteRow
      summary: Delete one row
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/rowId"]
      responses:
        "200": {$ref: "#/components/responses/Count"}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/rows/{id}/move:
    post:
      operationId: moveRow
      summary: Move a row in the table's orderColumn
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/rowId"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RowPlace"}
            example: {before: "7"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/row:
    get:
      operationId: readRowByParameter
      summary: Read one row, whatever its id
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/rowIdParameter"]
      responses:
        "200":
          description: The row
          content: {application/json: {schema: {$ref: "#/components/schemas/Row"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchRowByParameter
      summary: Change one row, whatever its id
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/rowIdParameter"]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Edit"}}}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteRowByParameter
      summary: Delete one row, whatever its id
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/rowIdParameter"]
      responses:
        "200": {$ref: "#/components/responses/Count"}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/row/move:
    post:
      operationId: moveRowByParameter
      summary: Move a row in the table's orderColumn, whatever its id
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/rowIdParameter"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RowPlace"}
            example: {before: "7"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/bulk:
    post:
      operationId: bulk
      summary: Change or delete the selected rows
      parameters: [$ref: "#/components/parameters/table"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BulkChange"}
            example: {query: {search: "status:draft"}, selection: {all: true}, expectCount: 249, delete: true}
      responses:
        "200": {$ref: "#/components/responses/Count"}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    rowId: {name: id, in: path, required: true, description: The row's id, schema: {type: string}, example: "42"}
    rowIdParameter:
      {name: id, in: query, required: true, description: "The row's id, which may be empty or dots", schema: {type: string}}
  responses:
    Rows:
      description: The rows as the triggers left them
      content: {application/json: {schema: {$ref: "#/components/schemas/Written"}}}
    Count:
      description: How many rows were touched
      content: {application/json: {schema: {$ref: "#/components/schemas/Counted"}}}
  schemas:
    GivenCells:
      type: object
      description: Values by column. A json or jsonb column takes any JSON, and reads a string as JSON text.
      additionalProperties: true
      examples: [{customer: García Labs 3, price: "99.90"}]
    Edit:
      type: object
      required: [set]
      properties:
        set: {$ref: "#/components/schemas/GivenCells"}
        expect:
          $ref: "#/components/schemas/GivenCells"
          description: The values last seen. If one has changed, the write fails with a conflict
      examples: [{set: {price: "25.00"}, expect: {price: "20.00"}}]
    RowChange:
      allOf:
        - $ref: "#/components/schemas/Edit"
        - {type: object, required: [id], properties: {id: {type: string}}}
    RowPlace:
      description: Where a row goes, by the id of another
      oneOf:
        - {type: object, required: [before], properties: {before: {type: string}}}
        - {type: object, required: [after], properties: {after: {type: string}}}
    BulkChange:
      allOf:
        - type: object
          required: [selection, expectCount]
          properties:
            query: {$ref: "#/components/schemas/Query"}
            selection: {$ref: "#/components/schemas/Selection"}
            expectCount: {type: integer, format: int64, description: Any other number of rows is a conflict}
        - oneOf:
            - {type: object, required: [set], properties: {set: {$ref: "#/components/schemas/GivenCells"}}}
            - {type: object, required: [delete], properties: {delete: {const: true}}}
    Written:
      type: object
      required: [rows, version]
      properties:
        rows: {type: array, items: {$ref: "#/components/schemas/Row"}}
        version: {type: string, description: For a query's after}
    Counted:
      type: object
      required: [count, version]
      properties:
        count: {type: integer, format: int64}
        version: {type: string, description: For a query's after}
