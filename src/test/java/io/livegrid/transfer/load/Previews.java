package io.livegrid.transfer.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.livegrid.transfer.ImportParameters;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Progress;
import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.TypeInference;
import io.livegrid.transfer.read.FormatDetector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a file as an import does, as far as that goes without a database. */
final class Previews {
    static final int MOST_BYTES = 1 << 20;

    /** @param table the columns as name:type, then each row's values, without the key that the import adds */
    record Preview(String table, String notes) {}

    private Previews() {}

    /** In {@code text}, | ends a line. */
    static Preview of(String options, String text) {
        return of(options, text.replace('|', '\n').getBytes(UTF_8));
    }

    static Preview of(String parameters, byte[] content) {
        ImportOptions options = ImportParameters.read(Stream.of(("table=t&" + parameters).split("&"))
                .map(pair -> pair.split("="))
                .collect(toMap(pair -> pair[0], pair -> pair[1])));
        Notes notes = new Notes();
        Progress silent = new Progress() {
            @Override
            public void checked(long rows) {}

            @Override
            public void loaded(long rows, long of) {}
        };
        try (Scratch scratch = new Scratch()) {
            Path file = Files.write(scratch.newFile(), content);
            TypeInference inference = new TypeInference(
                    FormatDetector.open(file, options, MOST_BYTES, scratch, notes), options, notes, silent);
            ColumnMapping mapping =
                    new ColumnMapper(inference, options, notes).newTable("public", "t", List.of(), Map.of());
            String columns = mapping.table().columns().stream()
                    .skip(1)
                    .map(column -> column.name() + ":" + column.type().label())
                    .collect(joining(" "));
            String rows = new RowCopier(inference, mapping, silent)
                    .preview().stream()
                            .map(row -> " " + row.cells().subList(1, row.cells().size()))
                            .collect(joining());
            return new Preview(columns + rows, String.join(" ", notes.all()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
