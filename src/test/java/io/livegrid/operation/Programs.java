package io.livegrid.operation;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Programs of the machine that runs the tests. */
final class Programs {
    private Programs() {}

    /** The program that {@code -Dtest.NAME} names, or else the one on the PATH. Without either, the test is skipped. */
    static String find(String name) {
        String found = System.getProperty(
                "test." + name,
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name))
                        .filter(Files::isExecutable)
                        .map(Path::toString)
                        .findFirst()
                        .orElse(""));
        assumeTrue(!found.isEmpty(), name + " is not installed");
        return found;
    }
}
