package io.livegrid.transfer.load;

import io.livegrid.access.Caller;
import io.livegrid.json.Document;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import io.livegrid.query.result.Slice;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import io.livegrid.transfer.file.ColumnNames;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Progress;
import io.livegrid.transfer.infer.Guess;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.TypeInference;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What each mode of import means. */
public final class ImportRun {
    private final Caller caller;
    private final Connection connection;
    private final List<String> patterns;
    private final TypeInference inference;
    private final ImportOptions options;
    private final Notes notes;
    private final Progress progress;
    private final ColumnMapper mapper;
    private @Nullable Document settings;

    public ImportRun(
            Caller caller,
            Connection connection,
            List<String> patterns,
            TypeInference inference,
            ImportOptions options,
            Notes notes,
            Progress progress) {
        this.caller = caller;
        this.connection = connection;
        this.patterns = patterns;
        this.inference = inference;
        this.options = options;
        this.notes = notes;
        this.progress = progress;
        this.mapper = new ColumnMapper(inference, options, notes);
    }

    /** Does it all. {@code computed} names the columns that the table's settings compute. */
    public Imported run(Set<String> computed) throws SQLException, IOException {
        mapper.leaveOut(computed);
        String name = Problem.quote(options.table());
        Destination found =
                Destination.find(connection, patterns, caller, options.table()).orElse(null);
        ImportOptions.Mode mode = options.mode();
        if (found == null && (mode == ImportOptions.Mode.APPEND || mode == ImportOptions.Mode.UPSERT)) {
            throw Destination.missing(options.table());
        }
        if (found != null && mode == ImportOptions.Mode.CREATE) {
            String exists =
                    "The table " + name + " exists. Choose another name, or give mode: append, replace or upsert.";
            if (!options.preview()) {
                throw new Problem(ErrorCode.TABLE_EXISTS, Pointer.to("table"), exists);
            }
            notes.add(exists);
        }
        if (found == null || mode == ImportOptions.Mode.CREATE) {
            return create(options.key(), null);
        }
        if (!found.writable()) {
            throw new Problem(
                    ErrorCode.READ_ONLY,
                    name + " is read-only. An import needs a table with a key, and a role that may write it.");
        }
        mapper.renameAsBefore(found);
        try {
            Imported imported = mode == ImportOptions.Mode.REPLACE ? replace(found) : fill(found);
            // Check deferred constraints now, since an error at the commit would not be redacted.
            ImportStatements.execute(connection, "SET CONSTRAINTS ALL IMMEDIATE");
            return imported;
        } catch (SQLException failure) {
            throw found.scope().conceal(DatabaseFaults.explain(failure, ""));
        } catch (Problem problem) {
            throw found.scope().conceal(problem);
        }
    }

    private Imported create(List<String> key, @Nullable Destination old) throws SQLException, IOException {
        Table replaced = old == null ? null : old.table();
        List<String> name = replaced == null ? splitName() : List.of(replaced.schema(), replaced.relation());
        ColumnMapping mapping =
                mapper.newTable(name.getFirst(), name.get(1), key, old == null ? Map.of() : chosenTypes(old));
        settings = formats(mapping);
        RowCopier copier = new RowCopier(inference, mapping, progress);
        if (options.preview()) {
            return result(mapping, copier.preview());
        }
        if (replaced != null) {
            ImportStatements.execute(connection, "DROP TABLE " + Sql.name(replaced));
        }
        ImportStatements load = new ImportStatements(connection, Scope.whole(mapping.table()), mapping, copier);
        load.create(mapper::origin);
        if (Destination.find(connection, patterns, caller, mapping.table().name())
                .isEmpty()) {
            throw Destination.unexposed(Pointer.to("table"), options.table());
        }
        load.append(false);
        load.analyze();
        return result(mapping, List.of());
    }

    private static Map<String, Type> chosenTypes(Destination old) {
        return old.table().columns().stream()
                .filter(column -> old.isChosen(column) && column.type() != Type.ENUM)
                .collect(Collectors.toMap(Column::name, Column::type));
    }

    private static @Nullable Document formats(ColumnMapping mapping) {
        Document columns = new Document();
        for (Conversion conversion : mapping.conversions()) {
            conversion
                    .profile()
                    .amounts
                    .format()
                    .filter(format -> conversion.column().type().isNumber())
                    .ifPresent(format -> columns.put(conversion.column().name(), new Document().put("format", format)));
        }
        return columns.names().isEmpty() ? null : new Document().put("columns", columns);
    }

    /** Keeps the table, with its indexes and grants, unless an import created it and the file no longer fits it. */
    private Imported replace(Destination found) throws SQLException, IOException {
        Table table = found.table();
        if (found.referrer() != null) {
            throw new Problem(
                    ErrorCode.CONFLICT,
                    "Rows of " + found.referrer() + " refer to " + Problem.quote(table.name())
                            + ", so replacing its rows could break or delete them. Use mode=upsert.");
        }
        if (!found.imported()) {
            return fill(found);
        }
        if (mapper.hasColumnsOf(table)
                && options.key().isEmpty()
                && options.types().isEmpty()) {
            Savepoint before = connection.setSavepoint();
            try {
                return fill(found);
            } catch (Problem misfit) {
                if (misfit.code() != ErrorCode.INVALID_FILE || mapper.isAmbiguousFor(table)) {
                    throw misfit;
                }
                connection.rollback(before);
            }
        }
        if (found.rowSecurity()) {
            throw new Problem(
                    ErrorCode.CONFLICT,
                    "The file does not fit " + Problem.quote(table.name())
                            + ", and making the table anew would drop its row-level security. Alter it in the database first.");
        }
        notes.add("The table was made anew, with the file's columns and types.");
        List<String> oldKey = table.key().stream().map(Column::name).toList();
        boolean keepsKey = options.key().isEmpty()
                && !oldKey.equals(List.of(ColumnMapping.ROW))
                && oldKey.stream().allMatch(mapper::has);
        return create(keepsKey ? oldKey : options.key(), found);
    }

    private Imported fill(Destination found) throws SQLException, IOException {
        if (!options.types().isEmpty()) {
            throw Problem.invalid(
                    Pointer.to("types"), "The table's columns have their types already. Leave out types.");
        }
        ColumnMapping mapped = mapper.into(found);
        boolean replacing = options.mode() == ImportOptions.Mode.REPLACE;
        boolean numbered = replacing
                && found.imported()
                && found.table().key().getFirst().name().equals(ColumnMapping.ROW)
                && !mapper.has(ColumnMapping.ROW);
        ColumnMapping mapping = new ColumnMapping(mapped.table(), mapped.conversions(), numbered);
        // It is DDL, which only an admin may cause.
        if (caller.isAdmin() && options.allows(Guess.WIDENING)) {
            Widening widening = new Widening(found, mapping, inference);
            mapping = widening.applyTo(mapping, notes);
            if (!options.preview() && !widening.isEmpty()) {
                lockAsItWas(found);
                widening.alter(connection);
            }
        }
        // JSON without rows names no columns.
        List<Column> key = options.mode() == ImportOptions.Mode.UPSERT
                        && !mapping.conversions().isEmpty()
                ? upsertKey(mapping)
                : List.of();
        RowCopier copier = new RowCopier(inference, mapping, progress);
        if (options.preview()) {
            return result(mapping, copier.preview());
        }
        ImportStatements load = new ImportStatements(connection, found.scope(), mapping, copier);
        if (replacing) {
            load.empty();
        }
        if (inference.rows() > 0 && key.isEmpty()) {
            load.append(found.rowSecurity() || found.rules());
        } else if (inference.rows() > 0) {
            load.upsert(key);
        }
        return result(mapping, List.of());
    }

    /** A column that another import has widened since would be narrowed again, and its values rounded. */
    private void lockAsItWas(Destination found) throws SQLException {
        ImportStatements.execute(connection, "LOCK TABLE " + Sql.name(found.table()) + " IN ACCESS EXCLUSIVE MODE");
        if (!Destination.find(connection, patterns, caller, options.table()).equals(Optional.of(found))) {
            throw new Problem(
                    ErrorCode.CONFLICT,
                    Problem.quote(options.table())
                            + " was altered during the import. Nothing was changed; import again.");
        }
    }

    private List<Column> upsertKey(ColumnMapping mapping) {
        Table table = mapping.table();
        List<String> sent = mapping.conversions().stream()
                .map(conversion -> conversion.column().name())
                .toList();
        List<String> names =
                options.key().isEmpty() ? table.key().stream().map(Column::name).toList() : options.key();
        return names.stream()
                .map(name -> ColumnNames.match(name, sent)
                        .flatMap(table::column)
                        .orElseThrow(() -> new Problem(
                                ErrorCode.UNKNOWN_COLUMN,
                                Pointer.to("key"),
                                "An upsert finds rows by " + Problem.quote(name)
                                        + ", which the file lacks. Add the column, or give key.")))
                .distinct()
                .toList();
    }

    /** What comes before a dot is a schema, if there is one of that name. */
    private List<String> splitName() throws SQLException {
        List<String> parts = List.of(options.table().split("\\.", 2));
        try (PreparedStatement schema = connection.prepareStatement("SELECT FROM pg_namespace WHERE nspname = ?")) {
            schema.setString(1, ColumnNames.fits(parts.getFirst()) ? parts.getFirst() : "");
            try (ResultSet found = schema.executeQuery()) {
                List<String> name = parts.size() == 2 && found.next() ? parts : List.of("public", options.table());
                if (!ColumnNames.fits(name.get(1))) {
                    throw Problem.invalid(
                            Pointer.to("table"), "A table's name has 1 to 63 bytes, and no NUL. Choose another.");
                }
                return name;
            }
        }
    }

    private Imported result(ColumnMapping mapping, List<Slice.Row> firstRows) {
        return new Imported(
                mapping.table(), inference.rows(), notes.all(), firstRows, inference.source.sheets(), settings);
    }
}
