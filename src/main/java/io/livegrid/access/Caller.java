package io.livegrid.access;

import java.util.Set;

/** Who asks. */
public record Caller(String id, Set<String> roles) {
    private static final String ADMIN_ROLE = "admin";

    /** Every caller of a server without sign-in. */
    public static final Caller ADMIN = new Caller(ADMIN_ROLE, Set.of(ADMIN_ROLE));

    public Caller {
        roles = Set.copyOf(roles);
    }

    public boolean isAdmin() {
        return roles.contains(ADMIN_ROLE);
    }
}
