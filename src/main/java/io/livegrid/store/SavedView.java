package io.livegrid.store;

import io.livegrid.access.Caller;
import io.livegrid.access.Rights;
import io.livegrid.json.RawJson;
import io.livegrid.json.SavedQuery;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A named query and layout of one table.
 *
 * @param shared whether others than the owner see it; a built-in view always is
 * @param audience identifies the rows that its author could see. The view's name and filter may quote those rows, so it
 *     is hidden from other tenants
 * @param linkedAudiences the same for each table that its query has read through links, where the author could not see
 *     all rows
 * @param roles the only roles that see a built-in view, or none for everyone
 */
public record SavedView(
        UUID id,
        String owner,
        String audience,
        Map<String, String> linkedAudiences,
        String name,
        String description,
        boolean shared,
        boolean builtIn,
        List<String> roles,
        SavedQuery query,
        RawJson layout) {

    static SavedView blank(UUID id, String owner, String audience) {
        return new SavedView(
                id, owner, audience, Map.of(), "", "", false, false, List.of(), SavedQuery.NONE, RawJson.EMPTY);
    }

    boolean isVisibleTo(Caller caller, String table) {
        boolean seesLinked = linkedAudiences.entrySet().stream()
                .allMatch(linked -> includes(linked.getValue(), caller.rightsOn(linked.getKey())));
        if (!includes(audience, caller.rightsOn(table)) || !(seesLinked || owner.equals(caller.id()))) {
            return false;
        }
        boolean hasRole = roles.isEmpty() || roles.stream().anyMatch(caller.roles()::contains);
        return isEditableBy(caller) || (shared && hasRole);
    }

    private static boolean includes(String audience, Rights rights) {
        return audience.isEmpty() || rights.seesAllRows() || audience.equals(rights.audience());
    }

    /** Only an admin can edit a built-in view, even if another user owns it. */
    boolean isEditableBy(Caller caller) {
        return caller.isAdmin() || (!builtIn && owner.equals(caller.id()));
    }
}
