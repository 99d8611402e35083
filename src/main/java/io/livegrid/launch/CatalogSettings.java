package io.livegrid.launch;

import io.livegrid.catalog.Catalog;
import io.livegrid.store.SettingsStore;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Tells the catalog, which knows nothing of the store, what each table's settings define. */
@Singleton
final class CatalogSettings {
    void connect(@Observes StartupEvent start, SettingsStore settings, Catalog catalog) {
        settings.follow((table, now) -> catalog.define(table, now.definitions()));
        // No request is served before the stored settings hold.
        settings.catchUp().join();
    }
}
