package io.livegrid.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.flywaydb.core.internal.resource.classpath.ClassPathResource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * The Flyway scripts for the store's tables. They are listed, as classpath scanning is slow and fails in a native
 * image.
 */
final class Migrations implements ResourceProvider {
    static final List<String> SCRIPTS = List.of("V1__views_settings_and_rooms.sql");
    static final int VERSION = SCRIPTS.size();

    private Migrations() {}

    /**
     * Runs the pending migrations within the connection's open transaction, and blocks. Flyway changes session
     * settings, which outside a transaction would leak through a pooler to other applications.
     */
    static void run(Connection connection) throws SQLException {
        Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(new PGSimpleDataSource() {
                    @Override
                    public Connection getConnection() {
                        return HeldTransaction.lend(connection);
                    }
                })
                .schemas("livegrid")
                .createSchemas(false)
                // The schema may already hold other objects. A baseline of 0 still runs every script.
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .resourceProvider(new Migrations())
                .javaMigrationClassProvider(List::of)
                .skipDefaultCallbacks(true)
                .load()
                .migrate();
        try (Statement statement = connection.createStatement()) {
            statement.execute("RESET search_path; RESET ROLE");
        }
    }

    @Override
    public @Nullable LoadableResource getResource(String name) {
        return SCRIPTS.contains(name) ? script(name) : null;
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
        return SCRIPTS.stream()
                .filter(name -> name.startsWith(prefix) && Stream.of(suffixes).anyMatch(name::endsWith))
                .map(Migrations::script)
                .toList();
    }

    private static LoadableResource script(String name) {
        return new ClassPathResource(null, "db/migration/" + name, Migrations.class.getClassLoader(), UTF_8);
    }
}
