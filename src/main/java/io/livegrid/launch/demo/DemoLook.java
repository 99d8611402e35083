package io.livegrid.launch.demo;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Input;
import io.livegrid.json.RawJson;
import io.livegrid.problem.Problem;
import io.livegrid.query.compute.Namespace;
import io.livegrid.store.SettingsStore;
import io.livegrid.store.Views;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/** The settings and built-in views that the demo's tables start with. */
@Singleton
public final class DemoLook {
    private static final System.Logger LOG = System.getLogger(DemoLook.class.getName());

    private final Catalog catalog;
    private final SettingsStore settings;
    private final Views views;

    DemoLook(Catalog catalog, SettingsStore settings, Views views) {
        this.catalog = catalog;
        this.settings = settings;
        this.views = views;
    }

    /** Stores them for each table that has none yet. Blocks, and gives the reason if they cannot be stored. */
    public Optional<String> install() {
        try {
            settings.catchUp().join();
            install("orders", "orders");
            for (DemoParent parent : DemoParent.values()) {
                parentTable(parent).ifPresent(table -> install(table, parent.usualName()));
            }
            return Optional.empty();
        } catch (RuntimeException failure) {
            Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
            return Optional.of("The demo's settings and views are left out. "
                    + Objects.requireNonNullElse(cause, failure).getMessage());
        }
    }

    /** The parent's name depends on what the database had before. */
    private Optional<String> parentTable(DemoParent parent) {
        List<String> names = catalog.tableNames();
        return Stream.of(parent.otherName(), parent.usualName())
                .filter(names::contains)
                .findFirst();
    }

    private void install(String name, String files) {
        Namespace table = describe(name);
        if (settings.shown(table).json().equals(RawJson.EMPTY)) {
            settings.put(Caller.ADMIN, table, read(files + "-settings.json")).join();
            // The views may use columns that the settings compute.
            table = describe(name);
        }
        if (views.list(Caller.ADMIN, table.table()).join().isEmpty()) {
            for (Input view : read(files + "-views.json").items()) {
                try {
                    views.create(Caller.ADMIN, table, view).join();
                } catch (Problem refused) {
                    // It reads a table that --tables leaves out.
                    LOG.log(System.Logger.Level.INFO, "A view of the demo is left out. {0}", refused.getMessage());
                }
            }
        }
    }

    private Namespace describe(String name) {
        return catalog.describe(Caller.ADMIN, name).join().names();
    }

    private static Input read(String name) {
        try (InputStream json = Objects.requireNonNull(DemoLook.class.getResourceAsStream("/demo/" + name))) {
            return new RawJson(new String(json.readAllBytes(), StandardCharsets.UTF_8)).parse();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
