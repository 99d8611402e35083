openapi: 3.1.0
info:
  title: Livegrid
  version: "1"
  description: >-
    Sorted, filtered and grouped slices of PostgreSQL tables. The WebSocket at /api/live keeps any Query fresh: it takes
    a Message and sends a Frame. Answers may gain fields. In a request, null may stand for an optional field that is
    left out, and a whole number for a row's id. Settings and a view's query come back as they were sent.
  license: {name: Apache 2.0, identifier: Apache-2.0}
security: [{bearer: []}, {}]
paths:
  /api/caller:
    get:
      operationId: describeCaller
      summary: Say who the caller is
      responses:
        "200":
          description: The token's subject and roles. Without sign-in, everyone is admin
          content: {application/json: {schema: {$ref: "#/components/schemas/Caller"}}}
        default: {$ref: "#/components/responses/Problem"}
  /sign-in:
    get:
      operationId: describeSignIn
      summary: Say whether a token is needed, and where a page gets one
      security: []
      responses:
        "200":
          description: The provider is null unless auth.client-id is set
          content: {application/json: {schema: {$ref: "#/components/schemas/SignIn"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables:
    get:
      operationId: listTables
      summary: List the tables
      responses:
        "200":
          description: All tables that are exposed
          content:
            application/json:
              schema:
                type: object
                required: [tables]
                properties:
                  tables: {type: array, items: {$ref: "#/components/schemas/Table"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}:
    get:
      operationId: describeTable
      summary: Describe a table and how it is served
      parameters: [$ref: "#/components/parameters/table"]
      responses:
        "200":
          description: The table
          content: {application/json: {schema: {$ref: "#/components/schemas/Table"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/query:
    post:
      operationId: query
      summary: Read a slice of a table
      parameters: [$ref: "#/components/parameters/table"]
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Query"}}}
      responses:
        "200":
          description: The answer for one committed state
          content: {application/json: {schema: {$ref: "#/components/schemas/Slice"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/values:
    post:
      operationId: values
      summary: Count a column's values, for type-ahead and histograms
      parameters: [$ref: "#/components/parameters/table"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ValuesRequest"}
            example: {column: customer, contains: gar}
      responses:
        "200":
          description: The column's facet
          content: {application/json: {schema: {$ref: "#/components/schemas/Facet"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/rows:
    get:
      operationId: listRows
      summary: Read flat rows in numbered pages
      parameters:
        - $ref: "#/components/parameters/table"
        - {name: q, in: query, description: A search, schema: {type: string}, example: "country:DE labs"}
        - {name: filter, in: query, description: A Filter as JSON, schema: {type: string}}
        - {name: sort, in: query, description: "Columns, - for descending", schema: {type: string}, example: -price}
        - {name: columns, in: query, description: Names with commas between, schema: {type: string}}
        - $ref: "#/components/parameters/computed"
        - {name: page, in: query, schema: {type: integer, minimum: 1, default: 1}}
        - {name: per_page, in: query, schema: {type: integer, minimum: 1, default: 50}}
        - {name: cursor, in: query, description: In place of page, schema: {type: string}}
        - {name: tz, in: query, description: The time zone of days, schema: {type: string, default: UTC}}
        - {name: after, in: query, description: A version whose writes must show, schema: {type: string}}
      responses:
        "200":
          description: A page
          headers:
            Link: {description: "The first, prev, next and last pages", schema: {type: string}}
          content:
            application/json:
              schema:
                type: object
                required: [data, total, page, per_page, total_pages, next_cursor, prev_cursor]
                properties:
                  data: {type: array, items: {$ref: "#/components/schemas/Cells"}}
                  total: {type: integer, format: int64}
                  total_estimated: {type: boolean}
                  page: {type: integer, format: int64}
                  per_page: {type: integer}
                  total_pages: {type: integer, format: int64}
                  next_cursor: {type: [string, "null"]}
                  prev_cursor: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, bearerFormat: JWT}
  parameters:
    table:
      name: table
      in: path
      required: true
      description: The table's name, or schema.name outside public
      schema: {type: string}
      example: orders
    computed: {name: computed, in: query, description: Computed columns as a JSON object, schema: {type: string}}
  responses:
    Problem:
      description: An error
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Caller:
      description: Who the server takes the caller for. Without sign-in, an admin whose token never expires
      type: object
      required: [id, roles, admin, expires]
      properties:
        id: {type: string}
        roles: {type: array, items: {type: string}}
        admin: {type: boolean}
        expires: {type: [string, "null"], format: date-time}
    SignIn:
      type: object
      required: [required, provider]
      properties:
        required: {type: boolean}
        provider:
          type: [object, "null"]
          required: [issuer, clientId, scope, audience]
          properties:
            issuer: {type: string, format: uri}
            clientId: {type: string}
            scope: {type: string}
            audience: {type: [string, "null"]}
    Table:
      type: object
      required: [name, key, writable, engine, live, note, columns, settings]
      properties:
        name: {type: string}
        partitionOf: {type: string, description: "For a partition, the nearest served table above it"}
        key: {type: array, items: {type: string}}
        writable: {type: boolean}
        engine: {type: string, enum: [memory, sql]}
        live: {type: string, enum: [stream, poll]}
        note: {type: [string, "null"], description: "Why the table is not on the fast path, and the fix"}
        columns: {type: array, items: {$ref: "#/components/schemas/Column"}}
        links: {type: array, items: {$ref: "#/components/schemas/Link"}}
        title: {type: [string, "null"], description: The expression that names a row to a person}
        settingsNotes: {type: array, items: {type: string}, description: "For an admin, why settings were left out"}
        settings: {$ref: "#/components/schemas/Settings"}
      examples:
        - {name: orders, key: [id], writable: true, engine: memory, live: stream, note: null, settings: {},
           columns: [{name: id, type: bigint, nullable: false, writable: true}]}
    Link:
      description: A foreign key (one), or the same key seen from the table that it refers to (many)
      type: object
      required: [name, kind, table, columns, references]
      properties:
        name: {type: string}
        kind: {type: string, enum: [one, many]}
        table: {type: string, description: The other table}
        columns: {type: array, items: {type: string}, description: This table's}
        references: {type: array, items: {type: string}, description: The other table's}
        onDelete:
          description: What the foreign key does when its parent is deleted. A link from settings has none
          type: string
          enum: [noAction, restrict, cascade, setNull, setDefault]
      examples: [{name: customer_id, kind: one, table: customers, columns: [customer_id], references: [id]}]
    Computed:
      description: Expressions, by the names of the columns that they make
      type: object
      maxProperties: 50
      additionalProperties: {type: string}
      examples: [{customer: title(customer_id), month: "date_trunc('month', order_date)"}]
    Types:
      title: ComputedTypes
      description: The types of the query's computed columns
      type: object
      additionalProperties: {$ref: "#/components/schemas/ColumnType"}
    Pivot:
      description: The columns of a cross table, each a combination of values, and their totals
      type: object
      required: [columns, more, totals]
      properties:
        columns: {type: array, items: {type: array, items: {$ref: "#/components/schemas/Value"}}}
        more: {type: boolean, description: Whether there are more than these 500}
        totals: {type: array, items: {$ref: "#/components/schemas/PivotCell"}}
    PivotCell:
      type: object
      required: [count, aggregates]
      properties:
        count: {type: integer, format: int64}
        aggregates: {$ref: "#/components/schemas/Summaries"}
    Column:
      type: object
      required: [name, type, nullable, writable]
      properties:
        name: {type: string}
        type: {$ref: "#/components/schemas/ColumnType"}
        ordered: {type: boolean, description: True for a column of type other that sorts and compares by value}
        nullable: {type: boolean}
        writable: {type: boolean}
        required: {type: boolean, description: "True if a new row must give it, as it takes no null and has no default"}
        expression: {type: string, description: For a column that settings compute}
        json: {type: boolean, description: True for json and jsonb}
        options: {type: array, items: {type: string}, description: An enum's labels in order}
    ColumnType:
      type: string
      enum: [text, integer, bigint, decimal, float, boolean, date, time, timestamp, localTimestamp, enum, list, other]
    Value:
      description: A cell. Bigints, decimals, dates and times are strings, so that no digit is lost
      type: [string, number, boolean, array, "null"]
      items: {type: [string, "null"]}
    Cells:
      type: object
      additionalProperties: {$ref: "#/components/schemas/Value"}
      examples: [{customer: García Labs 3, price: "99.90"}]
    Query:
      type: object
      additionalProperties: false
      properties:
        computed: {$ref: "#/components/schemas/Computed"}
        filter: {$ref: "#/components/schemas/Filter"}
        search: {type: string}
        sort: {type: array, items: {$ref: "#/components/schemas/SortItem"}}
        columns: {type: array, items: {type: string}}
        aggregates: {$ref: "#/components/schemas/Measures"}
        pageAggregates: {$ref: "#/components/schemas/Measures"}
        facets: {type: array, items: {type: string}}
        groupBy: {type: array, items: {type: string}}
        groupFooters: {type: boolean}
        pivot: {type: array, items: {type: string}, maxItems: 3}
        tree: {type: string, description: The column that holds a row's parent}
        expanded: {$ref: "#/components/schemas/Expanded"}
        pinned: {type: array, items: {type: string}}
        selection: {$ref: "#/components/schemas/Selection"}
        timeZone: {type: string, description: The default is UTC}
        offset: {type: integer, format: int64, minimum: 0, description: The default is 0}
        limit: {type: integer, minimum: 0, description: The default is 100}
        cursor: {type: string, description: The next or previous of an earlier answer}
        after: {type: string, description: A version whose writes must show}
      examples:
        - filter: {column: status, op: in, value: [placed, shipped]}
          search: labs -country:US
          sort: [{id: price, desc: true}]
          aggregates: {price: [sum, mean]}
          limit: 50
    Expanded:
      description: Paths of open groups, ids of a tree's open rows, or true for all
      oneOf:
        - type: boolean
        - type: array
          items: {oneOf: [{type: array, items: {$ref: "#/components/schemas/Value"}}, {type: string}]}
    Filter:
      oneOf:
        - $ref: "#/components/schemas/Condition"
        - type: object
          required: [and]
          properties: {and: {type: array, items: {$ref: "#/components/schemas/Filter"}}}
        - type: object
          required: [or]
          properties: {or: {type: array, items: {$ref: "#/components/schemas/Filter"}}}
        - {type: object, required: [not], properties: {not: {$ref: "#/components/schemas/Filter"}}}
    Condition:
      type: object
      required: [column, op]
      additionalProperties: false
      properties:
        column: {type: string}
        op: {$ref: "#/components/schemas/Operator"}
        value:
          description: A Value, or an array of them for in, notIn, between and timeBetween
          anyOf: [$ref: "#/components/schemas/Value", {type: array, items: {$ref: "#/components/schemas/Value"}}]
        caseSensitive: {type: boolean}
    Operator:
      type: string
      enum: [eq, ne, in, notIn, isEmpty, isNotEmpty, lt, lte, gt, gte, between, timeBetween, contains, notContains,
             startsWith, endsWith, like, fuzzy, hasAny, hasAll, hasNone]
    SortItem:
      type: object
      required: [id]
      additionalProperties: false
      properties:
        id: {type: string, description: The column}
        desc: {type: boolean}
        nulls: {type: string, enum: [first, last], description: The default is last}
        mode: {type: string, enum: [natural, binary], description: The default is natural}
        order: {type: array, items: {$ref: "#/components/schemas/Value"}, description: Values that come first}
        aggregate: {$ref: "#/components/schemas/Aggregate"}
        withNulls: {type: boolean, description: Makes a count the number of rows}
    Aggregate:
      type: string
      enum: [count, sum, mean, median, min, max, extent, uniqueCount, unique]
    Measures:
      description: The aggregates that are wanted, by column
      type: object
      additionalProperties: {type: array, items: {$ref: "#/components/schemas/Aggregate"}}
    Summaries:
      title: Aggregates
      description: Results by column, then by aggregate
      type: object
      additionalProperties:
        type: object
        propertyNames: {$ref: "#/components/schemas/Aggregate"}
        additionalProperties:
          anyOf: [$ref: "#/components/schemas/Value", {type: array, items: {$ref: "#/components/schemas/Value"}}]
    Selection:
      description: These ids, or all rows except these
      oneOf:
        - type: object
          required: [ids]
          properties:
            ids: {type: array, items: {type: string}}
        - type: object
          required: [all]
          properties:
            all: {const: true}
            except: {type: array, items: {type: string}}
    SelectionSummary:
      description: The selected rows that match the query. In a room, state is what its members have selected
      type: object
      required: [count, aggregates]
      properties:
        count: {type: integer, format: int64}
        aggregates: {$ref: "#/components/schemas/Summaries"}
        state: {$ref: "#/components/schemas/Selection"}
    Slice:
      description: A query's answer, for one committed state
      type: object
      required: [rows, offset, total, size, unfiltered, next, previous, version]
      properties:
        rows: {type: array, items: {$ref: "#/components/schemas/Line"}}
        offset: {type: integer, format: int64}
        total: {type: integer, format: int64, description: The rows that match}
        totalEstimated: {type: boolean}
        size: {type: integer, format: int64, description: The lines to scroll through}
        unfiltered: {type: integer, format: int64, description: All rows of the table}
        unfilteredEstimated: {type: boolean}
        aggregates: {$ref: "#/components/schemas/Summaries"}
        pageAggregates: {$ref: "#/components/schemas/Summaries"}
        facets: {type: object, additionalProperties: {$ref: "#/components/schemas/Facet"}}
        pinned: {type: array, items: {$ref: "#/components/schemas/Row"}}
        selection: {$ref: "#/components/schemas/SelectionSummary"}
        types: {$ref: "#/components/schemas/Types"}
        pivot: {$ref: "#/components/schemas/Pivot"}
        next: {type: [string, "null"], description: The cursor of the next page}
        previous: {type: [string, "null"]}
        version: {type: string}
      examples:
        - {rows: [{id: "7", data: {customer: García Labs 3, price: "99.90"}}], offset: 0, total: 1, size: 1,
           unfiltered: 1200, aggregates: {price: {sum: "99.90"}}, next: null, previous: null,
           version: 0000000001a2b3c4}
    Line:
      oneOf: [$ref: "#/components/schemas/Row", $ref: "#/components/schemas/GroupLine"]
    Row:
      type: object
      required: [id, data]
      properties:
        id: {type: string}
        data: {$ref: "#/components/schemas/Cells"}
        depth: {type: integer, description: In a tree; roots have 0}
        children: {type: integer, description: In a tree}
    GroupLine:
      type: object
      required: [id, group, aggregates]
      properties:
        id: {type: string}
        group:
          type: object
          required: [column, value, path, count, expanded]
          properties:
            column: {type: string}
            value: {$ref: "#/components/schemas/Value"}
            path: {type: array, items: {$ref: "#/components/schemas/Value"}}
            count: {type: integer, format: int64}
            expanded: {type: boolean}
        aggregates: {$ref: "#/components/schemas/Summaries"}
        cells:
          description: In a pivot, one for each of its columns
          type: array
          items: {oneOf: [$ref: "#/components/schemas/PivotCell", type: "null"]}
        footer: {type: boolean}
    ValuesRequest:
      type: object
      required: [column]
      additionalProperties: false
      properties:
        column: {type: string}
        contains: {type: string, description: "Only values that hold this text, whatever their case and accents"}
        query: {$ref: "#/components/schemas/Query"}
    Facet:
      description: The most frequent values, or for a number, date or time their range
      type: object
      properties:
        values:
          type: array
          items:
            type: object
            required: [value, count]
            properties: {value: {$ref: "#/components/schemas/Value"}, count: {type: integer, format: int64}}
        more: {type: boolean}
        min: {$ref: "#/components/schemas/Value"}
        max: {$ref: "#/components/schemas/Value"}
        histogram:
          type: array
          items:
            type: object
            required: [from, to, count]
            properties:
              from: {$ref: "#/components/schemas/Value"}
              to: {$ref: "#/components/schemas/Value"}
              count: {type: integer, format: int64}
      examples: [{values: [{value: placed, count: 700}], more: false}]
    Problem:
      type: object
      required: [status, code, detail]
      properties:
        title: {type: string, description: "The name of the HTTP status, over REST"}
        status: {type: integer}
        code: {$ref: "#/components/schemas/ErrorCode"}
        detail: {type: string, description: The cause and the fix}
        pointer: {type: string, description: A JSON Pointer into the request}
        at: {type: integer, description: "Where in a search, in UTF-16 units"}
        position: {type: integer, description: "Where in an expression, in UTF-16 units"}
        constraint: {type: string, description: The constraint that a write would break}
        current: {$ref: "#/components/schemas/Row"}
        count: {type: integer, format: int64, description: The rows that a bulk change would touch}
      examples:
        - {status: 400, code: unknown-column, pointer: /sort/0/id,
           detail: 'The table "orders" has no column "prise". Did you mean "price"?'}
    ErrorCode:
      description: Stable, for programs to act on
      type: string
      enum: [invalid-request, unknown-column, invalid-value, invalid-search, invalid-expression, invalid-file,
             limit-exceeded, unauthenticated, forbidden, read-only, not-found, method-not-allowed, conflict, constraint,
             table-exists, too-large, database-error, internal, database-unavailable, timeout, busy]
