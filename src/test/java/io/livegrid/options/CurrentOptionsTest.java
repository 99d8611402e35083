package io.livegrid.options;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.limits.Limits;
import io.livegrid.testing.DatabaseResource;
import io.livegrid.testing.TestDatabase;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(DatabaseResource.class)
class CurrentOptionsTest {
    @Inject
    ServerOptions options;

    TestDatabase database;

    @Test
    void withoutMainTheOptionsComeFromProperties() {
        assertThat(database.column("SELECT current_database()"))
                .containsExactly(options.database().name());
        assertThat(options.writable()).isTrue();
        assertThat(options.limits()).isEqualTo(Limits.DEFAULTS);
    }
}
