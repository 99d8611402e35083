package io.livegrid.options;

import java.util.Locale;

/** Everything that can be set. Each constant is at once a flag, a variable, a YAML key and a line of the help. */
public enum Option {
    DEMO("", "add a sample shop with 100,000 orders that keeps changing"),
    DATABASE("URL", "postgres://user:password@host:port/db (default: an embedded PostgreSQL)"),
    DATA_DIR("DIR", "where the embedded database keeps its data (default: ./livegrid-data)"),
    TABLES("LIST", "what to expose, such as public.*,sales.orders (default: public.*)"),
    WRITABLE("", "allow writes to a --database; the embedded one always does"),
    HOST("HOST", "the address to listen on (default: 127.0.0.1)"),
    PORT("PORT", "the port to listen on; 0 picks a free one (default: 8080)"),
    MEMORY("SIZE", "budget for mirrors, such as 2g; 0 serves all by SQL (default: half the heap)"),
    ALLOW_ORIGIN("LIST", "other sites whose pages may call the API, such as https://app.example.com"),
    ALLOW_ANONYMOUS("", "let anyone who can reach a --host other than loopback use it"),
    CONFIG("FILE", "a YAML file with any of these options under livegrid:, and the access rules"),
    AUTH_SECRET_FILE("FILE", "demand tokens, signed with the secret in this file, which is made if missing"),
    AUTH_PUBLIC_KEY_FILE("FILE", "demand tokens, signed by the key in this PEM file"),
    AUTH_JWKS_URL("URL", "demand tokens, signed by a key that this address lists"),
    AUTH_ISSUER("TEXT", "the iss that tokens must have"),
    AUTH_AUDIENCE("TEXT", "the aud that tokens must have"),
    AUTH_ROLES_CLAIM("NAME", "the claim with a caller's roles (default: roles)"),
    AUTH_DATABASE_ROLES("LIST", "roles that callers run as in PostgreSQL, whose grants and policies then decide"),
    AUTH_CLIENT_ID("TEXT", "the page's name at the issuer, for signing in by OpenID Connect"),
    AUTH_SCOPE("TEXT", "what the page asks the issuer for (default: openid profile)"),
    AUTH_PROVIDER_ORIGINS("LIST", "where the page gets its tokens, if not from the issuer's own origin"),

    ISSUE_TOKEN("NAME", "print a day's token for this caller, signed with auth.secret-file, and exit"),
    ROLES("LIST", "the roles in that token, such as admin"),
    IMPORT_TABLE("NAME", "the table for a single FILE (default: the file's name)"),
    IMPORT_MODE("MODE", "append, replace or upsert, at each start, if an import has made the table"),
    IMPORT_KEY("NAMES", "the key's columns (default: the row's number)"),
    IMPORT_SHEET("NAME", "a sheet's name or number, or the path of a JSON array"),
    IMPORT_ALL_SHEETS("", "make a table of each sheet, named FILE_SHEET"),
    IMPORT_HEADER("LINE", "the header's line, or false"),
    IMPORT_HEADER_ROWS("N", "how many rows the header has"),
    IMPORT_FOOTER("N", "how many rows at the end are no data"),
    IMPORT_ENCODING("NAME", "such as windows-1250"),
    IMPORT_DELIMITER("TEXT", "one character, or comma, semicolon, tab, pipe or space"),
    IMPORT_QUOTE("KIND", "double or single"),
    IMPORT_ESCAPE("KIND", "doubled or backslash"),
    IMPORT_ORIENT("KIND", "for JSON: records, columns, index, split or geojson"),
    IMPORT_DECIMAL("MARK", "point or comma"),
    IMPORT_DATE_ORDER("ORDER", "dmy, mdy or ymd"),
    IMPORT_NAMES("PAIRS", "new column names, such as Betrag:amount"),
    IMPORT_TYPES("PAIRS", "column types, such as zip:text,price:decimal"),
    IMPORT_WITHOUT("LIST", "guesses to leave out, such as nulls,amounts"),

    METRICS_PORT("PORT", "also serve /q/metrics here, with no token"),
    LOG_JSON("", "log one JSON object a line"),
    DRAIN_TIME("TIME", "how long to go on serving, unready, after SIGTERM (default: none)"),
    PING_TIME("TIME", "between pings; a socket that misses three is closed (default: 20s)"),
    LIMITS_ROWS("N", "rows in one answer"),
    LIMITS_LIVE_ROWS("N", "rows in one live window"),
    LIMITS_FILTER_NODES("N", "conditions and groups in one filter"),
    LIMITS_FILTER_DEPTH("N", "how deep a filter nests"),
    LIMITS_LIST_VALUES("N", "values in one list"),
    LIMITS_SEARCH_LENGTH("N", "characters in one search"),
    LIMITS_SORT_COLUMNS("N", "columns in one sort"),
    LIMITS_GROUP_COLUMNS("N", "columns in one grouping"),
    LIMITS_SELECTED_IDS("N", "ids in one selection"),
    LIMITS_SUBSCRIPTIONS("N", "subscriptions on one socket"),
    LIMITS_JSON_SIZE("SIZE", "a request body or socket message, such as 10m"),
    LIMITS_URL_SIZE("SIZE", "a URL, such as 64k"),
    LIMITS_UPLOAD_SIZE("SIZE", "an uploaded file, such as 2g"),
    LIMITS_SQL_TIME("TIME", "one SQL query, such as 30s"),
    LIMITS_COUNT_TIME("TIME", "an exact count by SQL, before an estimate stands in"),
    LIMITS_SOCKETS("N", "open sockets"),
    LIMITS_VIEWS("N", "subscriptions on all sockets"),
    LIMITS_REQUESTS("N", "requests under way"),
    LIMITS_SQL_QUERIES("N", "SQL queries and writes, running or waiting"),
    LIMITS_TRANSFERS("N", "imports under way, and as many exports"),
    LIMITS_CALLER_SHARE("PERCENT", "how much of those five, and of the memory, one caller may hold");

    private final String placeholder;
    private final String help;

    Option(String placeholder, String help) {
        this.placeholder = placeholder;
        this.help = help;
    }

    /** The path under {@code livegrid:}, such as {@code data-dir} or {@code limits.live-rows}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT)
                .replaceFirst("^(limits|auth|import)_", "$1.")
                .replace('_', '-');
    }

    public String flag() {
        return "--" + key();
    }

    public String variable() {
        return "LIVEGRID_" + name();
    }

    /** Whether the flag stands alone, with no value after it. */
    boolean isSwitch() {
        return placeholder.isEmpty();
    }

    boolean isList() {
        return placeholder.equals("LIST");
    }

    String usage() {
        return (flag() + " " + placeholder).strip();
    }

    String help() {
        return help;
    }
}
