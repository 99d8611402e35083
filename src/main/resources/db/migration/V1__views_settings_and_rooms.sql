-- Content is JSON as text, which keeps the order of fields and every character. `format` is the version of its shape.

CREATE TABLE saved_view (
    id uuid PRIMARY KEY,
    position bigint GENERATED ALWAYS AS IDENTITY,
    table_name text NOT NULL,
    owner text NOT NULL,
    shared boolean NOT NULL,
    format integer NOT NULL,
    content text NOT NULL
);
CREATE INDEX ON saved_view (table_name);

-- `revision` is new with each write, so that a server finds what changed without reading all content.
CREATE TABLE table_settings (
    table_name text PRIMARY KEY,
    revision text NOT NULL,
    format integer NOT NULL,
    content text NOT NULL
);

CREATE TABLE room (
    id text PRIMARY KEY,
    revision text NOT NULL,
    used_at timestamptz NOT NULL DEFAULT now(),
    format integer NOT NULL,
    content text NOT NULL
);
CREATE INDEX ON room (used_at);
