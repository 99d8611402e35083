package io.livegrid.testing;

import io.livegrid.launch.embedded.PostgresServer;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Ports on loopback. */
public final class Ports {
    private Ports() {}

    public static int free() {
        try {
            return PostgresServer.freePort(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
