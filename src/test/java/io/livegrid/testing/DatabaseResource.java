package io.livegrid.testing;

import io.livegrid.limits.Limits;
import io.livegrid.options.HttpLimits;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.HashMap;
import java.util.Map;

/**
 * Points a {@code @QuarkusTest} at a fresh writable database, and injects it into fields of type {@link TestDatabase}.
 * Arguments of the resource are further options by their YAML keys, such as {@code memory} or {@code limits.rows}.
 */
public final class DatabaseResource implements QuarkusTestResourceLifecycleManager {
    private final Map<String, String> properties = new HashMap<>(Map.of("livegrid.writable", "true"));
    private TestDatabase database;

    @Override
    public void init(Map<String, String> options) {
        options.forEach((key, value) -> properties.put("livegrid." + key, value));
    }

    @Override
    public Map<String, String> start() {
        database = TestCluster.shared().createDatabase();
        properties.put("livegrid.database", database.url().toString());
        properties.putAll(HttpLimits.properties(Limits.DEFAULTS));
        return properties;
    }

    @Override
    public void inject(TestInjector injector) {
        injector.injectIntoFields(database, new TestInjector.MatchesType(TestDatabase.class));
    }

    @Override
    public void stop() {
        if (database != null) {
            database.close();
        }
    }
}
