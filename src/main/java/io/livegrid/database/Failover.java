package io.livegrid.database;

import com.google.errorprone.annotations.concurrent.GuardedBy;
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
 * Chooses the one server that all sessions of a URL use, and detects a move to another.
 *
 * <p>Hosts are tried as libpq tries them, but the current one first, so that an old primary that comes back is not
 * chosen for being first in the list. Each new session reads its server's start time, which identifies the server. That
 * also detects a DNS name, proxy or pooler that now leads elsewhere. A restart or promotion counts as a move.
 */
final class Failover {
    private static final String FACTS = """
            SELECT extract(epoch FROM pg_postmaster_start_time())::text, pg_is_in_recovery(),
                   current_setting('transaction_read_only')::boolean""";

    /** No connection, a broken one, and a server that is starting or stopping. Any other failure is final. */
    private static final Set<String> TRY_NEXT_HOST = Set.of(
            SqlState.UNABLE_TO_CONNECT,
            SqlState.CONNECTION_FAILURE,
            SqlState.ADMIN_SHUTDOWN,
            SqlState.CANNOT_CONNECT_NOW);

    /** After this many sessions in a row on standbys, the last primary is no longer taken to be behind the host. */
    private static final int STANDBYS_IN_A_ROW = 8;

    /** @param address what the host's name led to, so that all drivers go to the same place */
    record Server(Host host, InetAddress address, String startedAt, boolean standby, WalFunctions wal) {}

    interface Dialer {
        Connection dial(Host host) throws SQLException;
    }

    private final List<Host> hosts;
    private final TargetSessionAttrs wanted;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final AtomicInteger moves = new AtomicInteger();
    private volatile @Nullable Server current;

    @GuardedBy("this")
    private @Nullable String lastPrimary;

    @GuardedBy("this")
    private int standbysInARow;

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
        return server == null ? hosts.getFirst() : server.host;
    }

    /** Listeners run in the order in which they were added, before {@link #connect} returns. */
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
            throw new SQLException(
                    "The name " + host.name() + " is no longer known.", SqlState.UNABLE_TO_CONNECT, gone);
        }
    }

    /**
     * Returns whether that was a move: to another host, or to another primary. One host may spread its sessions over
     * several standbys and their primary, so reaching a standby is none.
     */
    private synchronized boolean adopt(Server reached, int movesBefore) throws SQLException {
        Server before = current;
        boolean newPrimary = !reached.standby && !reached.startedAt.equals(lastPrimary);
        boolean moved = before != null && (newPrimary || !reached.host.equals(before.host));
        if (moved && moves.get() != movesBefore) {
            throw new SQLException(
                    "The database moved while this session was being opened.", SqlState.CONNECTION_FAILURE);
        }
        current = reached;
        standbysInARow = reached.standby ? Math.min(standbysInARow + 1, STANDBYS_IN_A_ROW) : 0;
        if (!reached.standby || standbysInARow == STANDBYS_IN_A_ROW) {
            lastPrimary = reached.standby ? null : reached.startedAt;
        }
        if (moved) {
            moves.incrementAndGet();
        }
        return moved;
    }
}
