package io.livegrid.access;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import java.time.Instant;
import java.util.Map;
import java.util.Set;

/**
 * Who asks.
 *
 * @param claims those of the token that the row rules name
 * @param expires when the token stops being valid
 */
public record Caller(String id, Set<String> roles, Map<String, String> claims, Instant expires, Rules rules) {
    private static final String ADMIN_ROLE = "admin";

    /** Every caller of a server without sign-in. */
    public static final Caller ADMIN = new Caller(ADMIN_ROLE, Set.of(ADMIN_ROLE), Map.of(), Instant.MAX, Rules.NONE);

    public Caller {
        roles = Set.copyOf(roles);
        claims = Map.copyOf(claims);
    }

    public boolean isAdmin() {
        return roles.contains(ADMIN_ROLE);
    }

    /** Whether this stands for everyone, since the server has no sign-in. */
    public boolean isAnonymous() {
        return equals(ADMIN);
    }

    public boolean hasExpired() {
        return !Instant.now().isBefore(expires);
    }

    public Rights rightsOn(String table) {
        if (isAdmin()) {
            return Rights.ALL;
        }
        Rule rule = rules.byTable().get(table);
        return rule == null ? Rights.NONE : Rights.of(rule, roles, claims);
    }

    /** {@code action} follows "Only an admin". */
    public void requireAdmin(String action) {
        if (!isAdmin()) {
            throw new Problem(ErrorCode.FORBIDDEN, "Only an admin " + action + ".");
        }
    }
}
