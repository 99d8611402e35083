package io.livegrid.launch.demo;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Input;
import io.livegrid.json.RawJson;
import io.livegrid.store.SettingsStore;
import io.livegrid.store.Views;
import io.livegrid.table.Table;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;

/** The settings and built-in views that the demo's table starts with. */
@Singleton
public final class DemoLook {
    private final Catalog catalog;
    private final SettingsStore settings;
    private final Views views;

    DemoLook(Catalog catalog, SettingsStore settings, Views views) {
        this.catalog = catalog;
        this.settings = settings;
        this.views = views;
    }

    /** Stores them for a table that has none yet. Blocks, and gives the reason if they cannot be stored. */
    public Optional<String> install() {
        try {
            Table table = catalog.describe(Caller.ADMIN, "orders").join().table();
            settings.catchUp().join();
            if (settings.shown(table).equals(RawJson.EMPTY)) {
                settings.put(Caller.ADMIN, table, read("settings.json")).join();
            }
            if (views.list(Caller.ADMIN, table).join().isEmpty()) {
                for (Input view : read("views.json").items()) {
                    views.create(Caller.ADMIN, table, view).join();
                }
            }
            return Optional.empty();
        } catch (RuntimeException failure) {
            Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
            return Optional.of("The demo's settings and views are left out. "
                    + Objects.requireNonNullElse(cause, failure).getMessage());
        }
    }

    private static Input read(String name) {
        try (InputStream json = Objects.requireNonNull(DemoLook.class.getResourceAsStream("/demo/" + name))) {
            return new RawJson(new String(json.readAllBytes(), StandardCharsets.UTF_8)).parse();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
