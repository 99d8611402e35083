package io.livegrid.transfer.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.livegrid.database.CopyText;
import io.livegrid.problem.Problem;
import io.livegrid.query.result.Slice;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Column;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Values;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.Progress;
import io.livegrid.transfer.infer.TypeInference;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** The second read of a file, which converts each row and sends it by COPY. */
final class RowCopier {
    private static final int BATCH_CHARACTERS = 64 << 10;
    private static final int PREVIEW_ROWS = 20;
    private static final Pattern COPY_PLACE =
            Pattern.compile("COPY .*?, line ([0-9]+)(?:, column (.*?): )?", Pattern.DOTALL);

    private final TypeInference inference;
    private final ColumnMapping mapping;
    private final Progress progress;
    private long rows;

    RowCopier(TypeInference inference, ColumnMapping mapping, Progress progress) {
        this.inference = inference;
        this.mapping = mapping;
        this.progress = progress;
    }

    /** The names of the columns that are sent, for SQL. */
    String columns() {
        return Stream.concat(
                        mapping.numbered() ? Stream.of(ColumnMapping.ROW) : Stream.of(),
                        mapping.conversions().stream().map(each -> each.column().name()))
                .map(Sql::name)
                .collect(joining(", "));
    }

    void copy(Connection connection, String target) throws SQLException, IOException {
        if (inference.rows() == 0) {
            return;
        }
        CopyIn copy = connection
                .unwrap(PGConnection.class)
                .getCopyAPI()
                .copyIn("COPY " + target + " (" + columns() + ") FROM STDIN");
        StringBuilder batch = new StringBuilder();
        try {
            inference.read(row -> {
                CopyText.append(convert(row), batch);
                if (batch.length() > BATCH_CHARACTERS) {
                    send(batch, copy);
                }
            });
            send(batch, copy);
            copy.endCopy();
        } catch (PSQLException refused) {
            throw located(refused);
        } catch (CompletionException failed) {
            throw located((SQLException) requireNonNull(failed.getCause()));
        } finally {
            if (copy.isActive()) {
                copy.cancelCopy();
            }
        }
    }

    /** Validates every row as an import would, and returns the first few. */
    List<Slice.Row> preview() throws IOException {
        List<Slice.Row> first = new ArrayList<>();
        inference.read(row -> {
            @Nullable String[] texts = convert(row);
            if (first.size() < PREVIEW_ROWS) {
                List<@Nullable Object> cells = new ArrayList<>(
                        Collections.nCopies(mapping.table().columns().size(), null));
                for (int i = 0; i < texts.length; i++) {
                    int converted = i - (mapping.numbered() ? 1 : 0);
                    Column column = converted < 0
                            ? mapping.table().key().getFirst()
                            : mapping.conversions().get(converted).column();
                    cells.set(mapping.table().columns().indexOf(column), shown(column, texts[i]));
                }
                first.add(new Slice.Row(Long.toString(rows), cells, null, null));
            }
        });
        return first;
    }

    private static @Nullable Object shown(Column column, @Nullable String text) {
        try {
            boolean day = text != null && column.type().isTimestamp() && text.matches("[-0-9]+");
            return Values.display(column, Values.parseNullable(column, day ? text + " 00:00" : text));
        } catch (InvalidValueException onlyPostgresReadsIt) {
            return text;
        }
    }

    private @Nullable String[] convert(FileRow row) {
        progress.loaded(++rows, inference.rows());
        int at = mapping.numbered() ? 1 : 0;
        @Nullable String[] texts = new String[at + mapping.conversions().size()];
        if (mapping.numbered()) {
            texts[0] = Long.toString(rows);
        }
        for (Conversion conversion : mapping.conversions()) {
            Cell cell = row.get(conversion.from());
            try {
                texts[at++] = conversion.apply(cell);
            } catch (InvalidValueException misfit) {
                Column column = conversion.column();
                throw FileLimits.broken(
                        inference.source.place(row.line()) + ", column " + Problem.quote(column.name()),
                        Problem.quote(requireNonNull(cell).text()) + " does not fit the "
                                + column.type().label() + " column. Give " + misfit.getMessage() + ".");
            }
        }
        return texts;
    }

    private static void send(StringBuilder batch, CopyIn copy) {
        byte[] bytes = batch.toString().getBytes(UTF_8);
        batch.setLength(0);
        try {
            copy.writeToCopy(bytes, 0, bytes.length);
        } catch (SQLException failure) {
            throw new CompletionException(failure);
        }
    }

    /** Translates the row number in a COPY error into the line of the file. */
    private Problem located(SQLException failure) throws IOException {
        ServerErrorMessage error = failure instanceof PSQLException server ? server.getServerErrorMessage() : null;
        Matcher place = COPY_PLACE.matcher(error == null ? "" : Objects.toString(error.getWhere(), ""));
        if (!place.find()) {
            return DatabaseFaults.explain(failure, "");
        }
        long[] leftAndLine = {Long.parseLong(place.group(1)), 0};
        inference.read(row -> leftAndLine[1] = leftAndLine[0]-- == 1 ? row.line() : leftAndLine[1]);
        return DatabaseFaults.explain(
                failure,
                inference.source.place(leftAndLine[1])
                        + (place.group(2) == null ? "" : ", column " + Problem.quote(place.group(2))) + ": ");
    }
}
