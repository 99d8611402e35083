package io.livegrid.launch.embedded;

import io.livegrid.options.BadStart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whom PostgreSQL runs as. It refuses to run as root, which is the usual user in a container. */
enum Account {
    /** The user who started Livegrid. */
    CALLER,
    /** Root in a user namespace, where it has no privileges but still owns its files. */
    MASKED_ROOT,
    /** For root where namespaces are forbidden. The data must be given to this user, and be within its reach. */
    NOBODY;

    private static final int NOBODY_ID = 65_534;

    static Account detect() {
        if (!"root".equals(System.getProperty("user.name"))) {
            return CALLER;
        }
        for (Account account : List.of(MASKED_ROOT, NOBODY)) {
            if (account.can("true")) {
                return account;
            }
        }
        throw new BadStart("PostgreSQL does not run as root, and neither unshare nor setpriv works here."
                + " Start Livegrid as another user, or give --database URL.");
    }

    List<String> command(List<String> program) {
        List<String> command = new ArrayList<>(
                switch (this) {
                    case CALLER -> List.of();
                    case MASKED_ROOT -> List.of("unshare", "--user");
                    case NOBODY -> List.of("setpriv", "--reuid=" + NOBODY_ID, "--regid=" + NOBODY_ID, "--clear-groups");
                });
        command.addAll(program);
        return command;
    }

    /** Makes root's {@code path} this account's own, with all that is in it. */
    void adopt(Path path) throws IOException {
        int owner = this == NOBODY ? NOBODY_ID : 0;
        if (this != CALLER && !Files.getAttribute(path, "unix:uid").equals(owner)) {
            for (Path each : Folders.deepestFirst(path)) {
                Files.setAttribute(each, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
            }
        }
        if (this != CALLER && !can("test", "-r", path.toString())) {
            throw new BadStart("PostgreSQL does not run as root, and without root's rights it cannot reach " + path
                    + ". Choose a --data-dir such as /var/lib/livegrid, or start Livegrid as another user.");
        }
    }

    private boolean can(String... program) {
        try {
            return Command.run(command(List.of(program))).succeeded();
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
