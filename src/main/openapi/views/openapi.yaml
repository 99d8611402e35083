openapi: 3.1.0
paths:
  /api/tables/{table}/views:
    get:
      operationId: listViews
      summary: List the saved views, built-in ones first
      parameters: [$ref: "#/components/parameters/table"]
      responses:
        "200":
          description: The caller's own views and the shared ones
          content:
            application/json:
              schema:
                type: object
                required: [views]
                properties:
                  views: {type: array, items: {$ref: "#/components/schemas/View"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: createView
      summary: Save a view, which needs a name
      parameters: [$ref: "#/components/parameters/table"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {allOf: [$ref: "#/components/schemas/ViewFields", required: [name]]}
      responses:
        "201": {$ref: "#/components/responses/View"}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/views/{id}:
    get:
      operationId: readView
      summary: Open a view
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/view"]
      responses:
        "200": {$ref: "#/components/responses/View"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: updateView
      summary: Replace some fields of a view
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/view"]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ViewFields"}}}
      responses:
        "200": {$ref: "#/components/responses/View"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteView
      summary: Delete a view
      parameters: [$ref: "#/components/parameters/table", $ref: "#/components/parameters/view"]
      responses:
        "204": {description: It is gone}
        default: {$ref: "#/components/responses/Problem"}
  /api/tables/{table}/settings:
    get:
      operationId: readSettings
      summary: Read how a table is shown
      parameters: [$ref: "#/components/parameters/table"]
      responses:
        "200": {$ref: "#/components/responses/Settings"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: replaceSettings
      summary: Replace a table's settings
      parameters: [$ref: "#/components/parameters/table"]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Settings"}}}
      responses:
        "200": {$ref: "#/components/responses/Settings"}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    view: {name: id, in: path, required: true, description: The view's id, schema: {type: string, format: uuid}}
  responses:
    View:
      description: The view, without the parts of its query that no longer fit the table
      content: {application/json: {schema: {$ref: "#/components/schemas/View"}}}
    Settings:
      description: The settings, without the parts that no longer fit the table
      content: {application/json: {schema: {$ref: "#/components/schemas/Settings"}}}
  schemas:
    ViewFields:
      type: object
      properties:
        name: {type: string, minLength: 1, maxLength: 200}
        description: {type: [string, "null"], maxLength: 2000}
        visibility: {type: string, enum: [private, shared], description: The default is private}
        builtIn: {type: boolean}
        roles: {type: array, items: {type: string}, description: The only roles that see a builtIn view}
        query: {$ref: "#/components/schemas/Query"}
        layout: {type: object, additionalProperties: true, description: The page's own}
      examples: [{name: Open orders, visibility: shared, query: {search: "status:placed"}}]
    View:
      allOf:
        - $ref: "#/components/schemas/ViewFields"
        - type: object
          required: [id, name, description, visibility, builtIn, roles, owner, editable, query, layout, notes]
          properties:
            id: {type: string, format: uuid}
            owner: {type: string}
            editable: {type: boolean, description: Whether the caller may change it}
            notes: {type: array, items: {type: string}, description: "What was left out of the query, and why"}
    Settings:
      title: TableSettings
      type: object
      additionalProperties: false
      properties:
        label: {type: string}
        description: {type: string}
        title: {type: string, description: The expression that names a row to a person}
        computed: {$ref: "#/components/schemas/Computed"}
        links:
          description: Links that the database lacks, by name
          type: object
          additionalProperties:
            type: object
            required: [table, columns, references]
            additionalProperties: false
            properties:
              table: {type: string}
              columns: {type: array, items: {type: string}}
              references: {type: array, items: {type: string}, description: A unique key of the other table}
        sort: {type: array, items: {$ref: "#/components/schemas/SortItem"}}
        parentColumn: {type: [string, "null"]}
        orderColumn: {type: [string, "null"], description: The number column that moving a row rewrites}
        columnOrder: {type: array, items: {type: string}}
        facets: {type: array, items: {type: string}}
        detail: {type: array, items: {type: string}}
        display: {type: string, enum: [table, cards, masonry]}
        density: {type: string, enum: [compact, normal, comfortable]}
        pageSize: {type: integer, minimum: 1}
        cards:
          type: object
          additionalProperties: false
          properties:
            title: {type: string}
            subtitle: {type: string}
            image: {type: string}
            fields: {type: array, items: {type: string}}
        rowColors: {type: array, items: {$ref: "#/components/schemas/ColorRule"}}
        actions: {type: array, items: {$ref: "#/components/schemas/Action"}}
        columns: {type: object, additionalProperties: {$ref: "#/components/schemas/ColumnSettings"}}
      examples:
        - {label: Orders, columns: {price: {format: {kind: currency, currency: EUR}, footer: sum, width: 120}}}
    ColumnSettings:
      type: object
      additionalProperties: false
      properties:
        label: {type: string}
        description: {type: string}
        group: {type: [string, array], items: {type: string}, description: "Header groups, outermost first"}
        format: {$ref: "#/components/schemas/Format"}
        align: {type: string, enum: [start, center, end]}
        width: {type: integer, minimum: 20, maximum: 4000}
        minWidth: {type: integer, minimum: 20, maximum: 4000}
        maxWidth: {type: integer, minimum: 20, maximum: 4000}
        footer: {$ref: "#/components/schemas/Aggregate"}
        footerScope: {type: string, enum: [filtered, page]}
        options: {type: array, items: {$ref: "#/components/schemas/ValueOption"}}
        colors: {type: array, items: {$ref: "#/components/schemas/ColorRule"}}
        link: {$ref: "#/components/schemas/UrlTemplate"}
        preview: {type: array, items: {type: string}}
        operators: {type: array, items: {$ref: "#/components/schemas/Operator"}}
        pinned: {enum: [left, right, true, false]}
        searchable: {type: boolean, description: Whether plain words of a search look in this column}
        sortable: {type: boolean}
        filterable: {type: boolean}
        groupable: {type: boolean}
        editable: {type: boolean}
        confirmToggle: {type: boolean, description: Whether the page asks before it toggles a boolean}
        hideable: {type: boolean}
        resizable: {type: boolean}
        movable: {type: boolean}
        pinnable: {type: boolean}
        hidden: {type: boolean}
        descFirst: {type: boolean}
        sortByOptions: {type: boolean}
    ValueOption:
      type: object
      required: [value]
      additionalProperties: false
      properties:
        value: {$ref: "#/components/schemas/Value"}
        label: {type: string}
        icon: {type: string}
        color: {$ref: "#/components/schemas/Color"}
    Format:
      type: object
      description: Each kind takes only some of the fields.
      required: [kind]
      additionalProperties: false
      properties:
        kind: {$ref: "#/components/schemas/FormatKind"}
        monospace: {type: boolean}
        decimals: {type: integer, minimum: 0, maximum: 20}
        grouping: {type: boolean}
        compact: {type: boolean}
        unit: {type: string}
        currency: {type: string, pattern: "^[A-Z]{3}$"}
        whole: {type: integer, minimum: 1, description: The value that is 100%}
        style: {type: string, enum: [short, medium, long, full]}
        pattern: {type: string}
        timeZone: {type: string}
        trueLabel: {type: string}
        falseLabel: {type: string}
        label: {type: string}
        url: {$ref: "#/components/schemas/UrlTemplate"}
        round: {type: boolean}
        max: {type: integer, minimum: 1, maximum: 100}
    FormatKind:
      type: string
      enum: [text, number, currency, percent, date, time, datetime, relative, boolean, email, link, image, country,
             badge, list]
    Action:
      title: LinkAction
      type: object
      required: [label, url]
      additionalProperties: false
      properties:
        label: {type: string}
        url: {$ref: "#/components/schemas/UrlTemplate"}
        icon: {type: string}
        when: {$ref: "#/components/schemas/Filter"}
        disabledReason: {type: string}
        inline: {type: boolean}
        newTab: {type: boolean}
    ColorRule:
      type: object
      required: [when, color]
      additionalProperties: false
      properties:
        when: {$ref: "#/components/schemas/Filter"}
        color: {$ref: "#/components/schemas/Color"}
    Color: {type: string, pattern: "^(gray|red|orange|yellow|green|teal|blue|purple|pink|#[0-9a-fA-F]{6})$"}
    UrlTemplate: {type: string, description: "An http(s), mailto or relative URL, with columns in braces"}
