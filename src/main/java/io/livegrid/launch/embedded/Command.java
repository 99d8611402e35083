package io.livegrid.launch.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A program that has run to its end, and all that it printed. */
record Command(boolean succeeded, String output) {

    static Command run(List<String> command) throws IOException {
        return run(command, "");
    }

    static Command run(List<String> command, String input) throws IOException {
        // A file, because a server that the program leaves running would hold a pipe open.
        Path output = Files.createTempFile("livegrid", ".out");
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
            // Variables meant for the user's own PostgreSQL, and a locale that may not be installed, stay out.
            builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
            builder.environment().put("LC_ALL", "C");
            Process process = builder.start();
            try (OutputStream keyboard = process.getOutputStream()) {
                keyboard.write(input.getBytes(UTF_8));
            }
            int status = process.onExit().join().exitValue();
            return new Command(status == 0, new String(Files.readAllBytes(output), UTF_8));
        } finally {
            output.toFile().delete();
        }
    }
}
