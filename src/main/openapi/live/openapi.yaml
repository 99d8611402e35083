# OpenAPI has no way to describe a WebSocket, so the messages of /api/live are components that no path refers to.
openapi: 3.1.0
components:
  schemas:
    Message:
      description: What a client sends on the WebSocket at /api/live
      oneOf:
        - $ref: "#/components/schemas/SubscribeMessage"
        - $ref: "#/components/schemas/RangeMessage"
        - $ref: "#/components/schemas/SelectMessage"
        - $ref: "#/components/schemas/UnsubscribeMessage"
        - $ref: "#/components/schemas/AuthMessage"
        - $ref: "#/components/schemas/PingMessage"
    SubscribeMessage:
      description: Starts a subscription, and ends an earlier one with the same id
      type: object
      required: [type, id, table]
      properties:
        type: {const: subscribe}
        id: {type: string, maxLength: 200}
        seq: {type: integer, format: int64, minimum: 0}
        table: {type: string}
        query: {$ref: "#/components/schemas/Query"}
        room: {type: string, maxLength: 200, description: Subscriptions in one room share a selection}
      examples: [{type: subscribe, id: a, seq: 1, table: orders, query: {limit: 20}}]
    RangeMessage:
      description: Scrolls a subscription
      type: object
      required: [type, id]
      properties:
        type: {const: range}
        id: {type: string}
        seq: {type: integer, format: int64, minimum: 0}
        offset: {type: integer, format: int64, minimum: 0}
        limit: {type: integer, minimum: 0}
    SelectMessage:
      description: Replaces a subscription's selection. Null drops it
      type: object
      required: [type, id]
      properties:
        type: {const: select}
        id: {type: string}
        seq: {type: integer, format: int64, minimum: 0}
        selection: {oneOf: [$ref: "#/components/schemas/Selection", type: "null"]}
    UnsubscribeMessage:
      type: object
      required: [type, id]
      properties:
        type: {const: unsubscribe}
        id: {type: string}
        seq: {type: integer, format: int64, minimum: 0}
    AuthMessage:
      description: Gives the socket a token, or renews it
      type: object
      required: [type, token]
      properties:
        type: {const: auth}
        token: {type: string}
    PingMessage:
      type: object
      required: [type]
      properties:
        type: {const: ping}

    Frame:
      description: What the server sends on the WebSocket at /api/live
      oneOf:
        - $ref: "#/components/schemas/SnapshotFrame"
        - $ref: "#/components/schemas/UpdateFrame"
        - $ref: "#/components/schemas/StatusFrame"
        - $ref: "#/components/schemas/ErrorFrame"
        - $ref: "#/components/schemas/AuthenticatedFrame"
        - $ref: "#/components/schemas/PongFrame"
    SnapshotFrame:
      description: A query's whole answer, which replaces all that the client holds for the id
      allOf:
        - $ref: "#/components/schemas/Slice"
        - type: object
          required: [type, id, seq]
          properties:
            type: {const: snapshot}
            id: {type: string}
            seq: {type: integer, format: int64, description: The latest message that it reflects}
    UpdateFrame:
      description: What differs from the frame before. A field replaces its predecessor, and null removes it
      type: object
      required: [type, id, seq, version]
      properties:
        type: {const: update}
        id: {type: string}
        seq: {type: integer, format: int64, description: The latest message that it reflects}
        version: {type: string}
        rows:
          description: New and changed lines. A row that was in the window has only its changed cells
          type: array
          items: {$ref: "#/components/schemas/Line"}
        order: {type: array, items: {type: string}, description: The ids of all lines in the window}
        offset: {type: integer, format: int64}
        total: {type: integer, format: int64}
        totalEstimated: {type: [boolean, "null"]}
        size: {type: integer, format: int64}
        unfiltered: {type: integer, format: int64}
        unfilteredEstimated: {type: [boolean, "null"]}
        aggregates: {oneOf: [$ref: "#/components/schemas/Summaries", type: "null"]}
        pageAggregates: {oneOf: [$ref: "#/components/schemas/Summaries", type: "null"]}
        facets: {type: [object, "null"], additionalProperties: {$ref: "#/components/schemas/Facet"}}
        pinned: {type: [array, "null"], items: {$ref: "#/components/schemas/Row"}}
        selection: {oneOf: [$ref: "#/components/schemas/SelectionSummary", type: "null"]}
        types: {oneOf: [$ref: "#/components/schemas/Types", type: "null"]}
        pivot: {oneOf: [$ref: "#/components/schemas/Pivot", type: "null"]}
      examples: [{type: update, id: a, seq: 1, version: 0000000001a2b3c4, rows: [{id: "7", data: {price: "25.00"}}]}]
    StatusFrame:
      description: Says that a subscription has fallen behind, or has caught up
      oneOf:
        - type: object
          required: [type, id, state]
          properties:
            type: {const: status}
            id: {type: string}
            state: {const: live}
        - allOf:
            - type: object
              required: [type, id, state]
              properties:
                type: {const: status}
                id: {type: string}
                state: {const: stale}
            - $ref: "#/components/schemas/Staleness"
    Staleness:
      description: Why a subscription is behind
      type: object
      required: [reason, detail]
      properties:
        reason: {type: string, enum: [database, replication, query, network]}
        detail: {type: string, description: The reason in English}
    ErrorFrame:
      description: A refused message or a failed query. The id and seq are null if the message had none
      allOf:
        - type: object
          required: [type, id, seq]
          properties:
            type: {const: error}
            id: {type: [string, "null"]}
            seq: {type: [integer, "null"], format: int64}
        - $ref: "#/components/schemas/Problem"
    AuthenticatedFrame:
      type: object
      required: [type]
      properties:
        type: {const: authenticated}
    PongFrame:
      type: object
      required: [type]
      properties:
        type: {const: pong}
