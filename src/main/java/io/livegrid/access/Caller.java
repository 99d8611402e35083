package io.livegrid.access;

import static java.util.stream.Collectors.toMap;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who asks.
 *
 * @param claims those of the token that the row rules name
 * @param expires when the token stops being valid
 * @param databaseRole what it runs as in PostgreSQL, even if it is an admin; null for the server's own role
 * @param onlyTable if given, it has no right on any other table
 */
public record Caller(
        String id,
        Set<String> roles,
        Map<String, String> claims,
        Instant expires,
        Rules rules,
        Scope.@Nullable Role databaseRole,
        @Nullable String onlyTable) {
    private static final String ADMIN_ROLE = "admin";

    /** Every caller of a server without sign-in. */
    public static final Caller ADMIN =
            new Caller(ADMIN_ROLE, Set.of(ADMIN_ROLE), Map.of(), Instant.MAX, Rules.NONE, null, null);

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
        if (onlyTable != null && !onlyTable.equals(table)) {
            return Rights.NONE;
        }
        if (databaseRole != null) {
            return Rights.as(
                    databaseRole, isAdmin() ? null : rules.ruleFor(table).orElse(null), roles, claims);
        }
        if (isAdmin()) {
            return Rights.ALL;
        }
        return rules.ruleFor(table).map(rule -> Rights.of(rule, roles, claims)).orElse(Rights.NONE);
    }

    /** Whether reading this partition by its own name would get around the rule of one of the tables above it. */
    public boolean isBarredFrom(String partition, Stream<String> ancestors) {
        return !isAdmin() && !rules.names(partition) && ancestors.anyMatch(rules::names);
    }

    /** The rights under each rule. Callers for whom these are equal see the same of every table. */
    public Map<String, Rights> allRights() {
        return rules.byTable().keySet().stream().collect(toMap(table -> table, this::rightsOn));
    }

    /** With no right on any other table, unless its rights on this one already say what they are. */
    public Caller onlyFor(String table) {
        return isAdmin() || databaseRole != null ? this : new Caller(id, roles, claims, expires, rules, null, table);
    }

    /** {@code action} follows "Only an admin". */
    public void requireAdmin(String action) {
        if (!isAdmin()) {
            throw new Problem(ErrorCode.FORBIDDEN, "Only an admin " + action + ".");
        }
    }
}
