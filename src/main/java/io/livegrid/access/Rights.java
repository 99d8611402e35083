package io.livegrid.access;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import io.livegrid.table.Table;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one caller may do with one table. Callers with equal rights get equal answers, so they may share work.
 *
 * @param rule null if none binds the caller
 * @param rows for each column of the row rule, the caller's claim; one that the token lacks is left out
 * @param role the caller's database role, whose grants may allow less than these rights
 */
public record Rights(
        boolean mayRead,
        boolean mayWrite,
        @Nullable Rule rule,
        Map<String, String> rows,
        Set<String> hidden,
        Scope.@Nullable Role role) {

    static final Rights ALL = new Rights(true, true, null, Map.of(), Set.of(), null);
    static final Rights NONE = new Rights(false, false, null, Map.of(), Set.of(), null);

    static Rights of(Rule rule, Set<String> roles, Map<String, String> claims) {
        boolean writes = !Collections.disjoint(rule.write(), roles);
        return writes || !Collections.disjoint(rule.read(), roles) ? under(rule, roles, claims, writes, null) : NONE;
    }

    /** PostgreSQL decides who reads and writes. A rule can only hide more rows and columns. */
    static Rights as(Scope.Role role, @Nullable Rule rule, Set<String> roles, Map<String, String> claims) {
        return rule == null
                ? new Rights(true, true, null, Map.of(), Set.of(), role)
                : under(rule, roles, claims, true, role);
    }

    private static Rights under(
            Rule rule, Set<String> roles, Map<String, String> claims, boolean writes, Scope.@Nullable Role role) {
        Map<String, String> rows = new TreeMap<>();
        rule.rows().forEach((column, claim) -> {
            if (claims.containsKey(claim)) {
                rows.put(column, claims.get(claim));
            }
        });
        Set<String> hidden = new HashSet<>();
        rule.columns().forEach((column, knowing) -> {
            if (Collections.disjoint(knowing, roles)) {
                hidden.add(column);
            }
        });
        return new Rights(true, writes, rule, rows, hidden, role);
    }

    public boolean seesAllRows() {
        return role == null && (rule == null ? mayRead : rule.rows().isEmpty());
    }

    /** Equal for callers who see the same rows, and empty for those who see all. */
    public String audience() {
        StringBuilder audience = new StringBuilder(seesAllRows() ? "" : "rows");
        if (role != null) {
            // A policy may go by anything, so only the same subject is known to see the same rows.
            audience.append(" as ").append(role.name().length()).append(':').append(role.name());
            audience.append(role.subject().length()).append(':').append(role.subject());
        }
        rows.forEach((column, value) -> audience.append(' ')
                .append(column)
                .append('=')
                .append(value.length())
                .append(':')
                .append(value));
        return audience.toString();
    }

    /** The caller's part of the table, or nothing if the table must seem not to exist. */
    public Optional<Scope> scopeIn(Table table) {
        if (!mayRead || rule == null) {
            return mayRead ? Optional.of(Scope.whole(table).as(role)) : Optional.empty();
        }
        if (rule.mistakeFor(table).isPresent() || hidden.containsAll(table.columnNames())) {
            return Optional.empty();
        }
        Scope scope = rows.size() < rule.rows().size() ? Scope.noRows(table, hidden) : Scope.of(table, hidden, rows);
        return Optional.of(scope.as(role));
    }

    public void requireWrite(String table) {
        if (!mayWrite) {
            throw new Problem(
                    ErrorCode.FORBIDDEN,
                    "Your roles may read " + Problem.quote(table) + ", but not write it. Ask for a role that may.");
        }
    }
}
