package io.livegrid.launch.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Operations on whole folders. */
final class Folders {
    private Folders() {}

    interface Filler {
        void fill(Path folder) throws IOException;
    }

    /** Fills a draft and then renames it, so that a folder which exists is complete even after a crash. */
    static void createWhole(Path folder, Filler filler) throws IOException {
        Path draft = folder.resolveSibling(folder.getFileName() + ".draft");
        if (Files.exists(draft)) {
            for (Path path : deepestFirst(draft)) {
                Files.delete(path);
            }
        }
        Files.createDirectories(draft);
        filler.fill(draft);
        Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    }

    /** The folder and all that is in it. Links are not followed. */
    static List<Path> deepestFirst(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
