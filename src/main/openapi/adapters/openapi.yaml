openapi: 3.1.0
paths:
  /api/tables/{table}/ag-grid:
    post:
      operationId: agGrid
      summary: Answer a request of AG Grid's infinite or server-side row model
      parameters:
        - $ref: "#/components/parameters/table"
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/computed"
        - {name: separator, in: query, description: Between the parts of a pivot field's name, schema: {type: string, default: _}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: true
              properties:
                startRow: {type: integer, format: int64}
                endRow: {type: integer, format: int64, description: The index after the last row}
                sortModel: {type: array, items: {type: object, additionalProperties: true}}
                filterModel: {type: [object, "null"], additionalProperties: true}
                rowGroupCols: {type: array, items: {type: object, additionalProperties: true}}
                groupKeys: {type: array, items: {$ref: "#/components/schemas/Value"}}
                valueCols: {type: array, items: {type: object, additionalProperties: true}}
                pivotMode: {type: boolean}
                pivotCols: {type: array, items: {type: object, additionalProperties: true}}
            example: {startRow: 0, endRow: 100, sortModel: [{colId: price, sort: desc}]}
      responses:
        "200":
          description: A block of rows or groups
          content:
            application/json:
              schema:
                type: object
                required: [rowData, rowCount]
                properties:
                  rowData: {type: array, items: {$ref: "#/components/schemas/Cells"}}
                  rowCount: {type: integer, format: int64}
                  pivotResultFields: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/mui:
    post:
      operationId: mui
      summary: Answer a request of MUI X's data source
      parameters:
        - $ref: "#/components/parameters/table"
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/computed"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: true
              properties:
                start: {type: integer, format: int64}
                end: {type: integer, format: int64, description: The index of the last row}
                sortModel: {type: array, items: {type: object, additionalProperties: true}}
                filterModel: {type: object, additionalProperties: true}
            example: {start: 0, end: 99, sortModel: [{field: price, sort: desc}]}
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                type: object
                required: [rows, rowCount]
                properties:
                  rows: {type: array, items: {$ref: "#/components/schemas/Cells"}}
                  rowCount: {type: integer, format: int64}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/tanstack:
    post:
      operationId: tanStack
      summary: Answer TanStack Table's state
      parameters:
        - $ref: "#/components/parameters/table"
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/computed"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: true
              properties:
                sorting: {type: array, items: {type: object, properties: {id: {type: string}, desc: {type: boolean}}}}
                columnFilters: {type: array, items: {type: object, properties: {id: {type: string}, value: true}}}
                globalFilter: {type: string}
                pagination: {type: object, properties: {pageIndex: {type: integer}, pageSize: {type: integer}}}
            example: {columnFilters: [{id: price, value: [10, 20]}], pagination: {pageIndex: 0, pageSize: 10}}
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                type: object
                required: [rows, rowCount, pageCount]
                properties:
                  rows: {type: array, items: {$ref: "#/components/schemas/Cells"}}
                  rowCount: {type: integer, format: int64}
                  pageCount: {type: integer, format: int64}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/translate:
    post:
      operationId: translate
      summary: Turn another grid's request into a query, to subscribe to or export
      parameters:
        - $ref: "#/components/parameters/table"
        - {name: grid, in: query, required: true, schema: {type: string, enum: [ag-grid, mui, tanstack]}}
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/computed"
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, additionalProperties: true, description: What that grid's own route takes}
      responses:
        "200":
          description: The query
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Query"}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/tablecn:
    get:
      operationId: tablecn
      summary: Answer tablecn's URL state
      description: Any column's name is also a parameter, for the default toolbar's filter on it.
      parameters:
        - $ref: "#/components/parameters/table"
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/computed"
        - {name: page, in: query, schema: {type: integer, minimum: 1, default: 1}}
        - {name: perPage, in: query, schema: {type: integer, minimum: 1, default: 10}}
        - {name: sort, in: query, description: A JSON array, schema: {type: string}, example: '[{"id":"price"}]'}
        - {name: filters, in: query, description: A JSON array, schema: {type: string}}
        - {name: joinOperator, in: query, schema: {type: string, enum: [and, or], default: and}}
        - {name: selects, in: query, description: The columns whose toolbar filter is a choice of options, schema: {type: string}}
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                type: object
                required: [data, pageCount]
                properties:
                  data: {type: array, items: {$ref: "#/components/schemas/Cells"}}
                  pageCount: {type: integer, format: int64}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    tz: {name: tz, in: query, description: The time zone of days, schema: {type: string, default: UTC}}
