package io.livegrid.database;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the one server that all sessions of a URL use, and notices when that has become another.
 *
 * <p>Hosts are tried as libpq tries them, but the current one first, so that an old primary that comes back does not
 * win for being first in the list. Each new session says which server it has reached. A server is known by the time at
 * which it started, so a name, proxy or pooler that now leads elsewhere shows too, and a restart counts as a move.
 */
final class Failover {
    private static final String FACTS = """
            SELECT extract(epoch FROM pg_postmaster_start_time())::text, pg_is_in_recovery(),
                   current_setting('transaction_read_only')::boolean""";

    /** No connection, a broken one, and a server that is starting or stopping. Any other failure is final. */
    private static final Set<String> TRY_NEXT_HOST = Set.of("08001", "08006", "57P01", "57P03");

    /** @param address what the host's name led to, so that all drivers go to the same place */
    record Server(Host host, InetAddress address, String startedAt, boolean standby, WalFunctions wal) {
        /** One name often spreads sessions over several standbys, and any of them will do. */
        private boolean standsFor(Server other) {
            return host.equals(other.host) && (startedAt.equals(other.startedAt) || (standby && other.standby));
        }
    }

    interface Dialer {
        Connection dial(Host host) throws SQLException;
    }

    private final List<Host> hosts;
    private final TargetSessionAttrs wanted;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final AtomicInteger moves = new AtomicInteger();
    private volatile @Nullable Server current;

    Failover(List<Host> hosts, TargetSessionAttrs wanted) {
        this.hosts = hosts;
        this.wanted = wanted;
    }

    /** Null before the first session. */
    @Nullable
    Server current() {
        return current;
    }

    Host host() {
        Server server = current;
        return server == null ? hosts.get(0) : server.host;
    }

    void onMove(Runnable listener) {
        listeners.add(listener);
    }

    Connection connect(Dialer dialer) throws SQLException {
        Host first = host();
        List<Host> ordered = hosts.stream()
                .sorted(Comparator.comparing(host -> !host.equals(first)))
                .toList();
        SQLException failure = null;
        for (TargetSessionAttrs pass : wanted.passes()) {
            for (Host host : ordered) {
                try {
                    return connect(dialer, host, pass);
                } catch (SQLException refused) {
                    if (!TRY_NEXT_HOST.contains(String.valueOf(refused.getSQLState()))) {
                        throw refused;
                    }
                    failure = failure instanceof WrongServerException ? failure : refused;
                }
            }
        }
        throw Objects.requireNonNull(failure);
    }

    private Connection connect(Dialer dialer, Host host, TargetSessionAttrs attrs) throws SQLException {
        int movesBefore = moves.get();
        Connection connection = dialer.dial(host);
        try (Statement statement = connection.createStatement()) {
            if (adopt(identify(statement, host, attrs), movesBefore)) {
                listeners.forEach(Runnable::run);
            }
            return connection;
        } catch (SQLException | RuntimeException failure) {
            connection.close();
            throw failure;
        }
    }

    private Server identify(Statement statement, Host host, TargetSessionAttrs attrs) throws SQLException {
        try (ResultSet row = statement.executeQuery(FACTS)) {
            row.next();
            String startedAt = row.getString(1);
            boolean standby = row.getBoolean(2);
            if (!attrs.accepts(standby, row.getBoolean(3))) {
                throw new WrongServerException(host + " does not fit target_session_attrs=" + attrs);
            }
            Server known = current;
            boolean same = known != null && known.startedAt.equals(startedAt) && known.standby == standby;
            return new Server(
                    host,
                    InetAddress.getByName(host.name()),
                    startedAt,
                    standby,
                    known != null && same ? known.wal : WalFunctions.detect(statement));
        } catch (UnknownHostException gone) {
            throw new SQLException("The name " + host.name() + " is no longer known.", "08001", gone);
        }
    }

    /** Returns whether that was a move. */
    private synchronized boolean adopt(Server reached, int movesBefore) throws SQLException {
        Server before = current;
        boolean moved = before != null && !reached.standsFor(before);
        if (moved && moves.get() != movesBefore) {
            throw new SQLException("The database moved while this session was being opened.", "08006");
        }
        current = reached;
        if (moved) {
            moves.incrementAndGet();
        }
        return moved;
    }
}
