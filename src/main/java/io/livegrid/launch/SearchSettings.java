package io.livegrid.launch;

import io.livegrid.catalog.Catalog;
import io.livegrid.store.SettingsStore;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Tells the catalog, which knows nothing of the store, which columns the settings make searchable. */
@Singleton
final class SearchSettings {
    void connect(@Observes StartupEvent start, SettingsStore settings, Catalog catalog) {
        settings.follow((table, now) -> catalog.setSearchable(table, now.searchable()));
        // No request is served before the stored settings hold.
        settings.catchUp().join();
    }
}
