package io.livegrid.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.access.Caller;
import io.livegrid.access.Rules;
import io.livegrid.json.RawJson;
import io.livegrid.json.SavedQuery;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedViewTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            # shared, builtIn, for role, caller, with role, sees, changes
            false, false, ,        ann, viewer,  true,  true
            false, false, ,        bob, viewer,  false, false
            false, false, ,        bob, admin,   true,  true
            true,  false, ,        bob, viewer,  true,  false
            true,  true,  ,        ann, viewer,  true,  false
            true,  true,  finance, bob, viewer,  false, false
            true,  true,  finance, bob, finance, true,  false
            true,  true,  finance, bob, admin,   true,  true
            """)
    void whoSeesAndChangesAViewOfAnn(
            boolean shared, boolean builtIn, String forRole, String id, String role, boolean sees, boolean changes) {
        List<String> roles = forRole == null ? List.of() : List.of(forRole);
        SavedView view = new SavedView(
                UUID.randomUUID(),
                "ann",
                "",
                Map.of(),
                "a",
                "",
                shared,
                builtIn,
                roles,
                SavedQuery.NONE,
                RawJson.EMPTY);
        Caller caller = new Caller(id, Set.of(role), Map.of(), Instant.MAX, Rules.NONE, null, null);
        assertThat(view.isVisibleTo(caller, "orders")).isEqualTo(sees);
        assertThat(view.isEditableBy(caller)).isEqualTo(changes);
    }
}
