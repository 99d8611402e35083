package io.livegrid.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;

/** The secret of HS256 tokens: a file's text without the space around it, as PostgREST and Supabase take it. */
final class SecretFile {
    /** RFC 7518 demands a key as long as the hash. */
    private static final int FEWEST_BYTES = 32;

    private SecretFile() {}

    /** Creates the file if there is none. */
    static SecretKey read(Setting setting) {
        Path file = setting.asPath();
        try {
            if (!Files.exists(file)) {
                create(file);
            }
            byte[] secret = Files.readString(file).strip().getBytes(UTF_8);
            if (secret.length < FEWEST_BYTES) {
                throw new BadStart("The secret in " + file + " could be guessed. Give it at least " + FEWEST_BYTES
                        + " characters, or delete the file to have one made.");
            }
            return new SecretKeySpec(secret, "HmacSHA256");
        } catch (IOException e) {
            throw new BadStart(
                    "Cannot use " + FileFault.describe(file, e) + ". Give " + setting.origin()
                            + " a text file, or a new name in a folder that can be written.",
                    e);
        }
    }

    /** A temporary file is for its owner alone, and another server that starts meanwhile never reads half of it. */
    private static void create(Path file) throws IOException {
        byte[] random = new byte[FEWEST_BYTES];
        new SecureRandom().nextBytes(random);
        Path draft = Files.createTempFile(requireNonNull(file.getParent()), "livegrid", ".secret");
        try {
            Files.writeString(draft, HexFormat.of().formatHex(random) + "\n");
            Files.move(draft, file);
        } catch (FileAlreadyExistsException madeMeanwhile) {
            // That one is used.
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
