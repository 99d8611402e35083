package io.livegrid.database;

import io.vertx.core.net.SocketAddress;
import io.vertx.pgclient.PgConnectOptions;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/**
 * Options that lead to an address which Java has looked up. The reactive client has a resolver and a cache of its own,
 * and so could stay with an old primary that the other driver has left. TLS still checks the host's name.
 */
final class ResolvedConnectOptions extends PgConnectOptions {
    private final InetAddress address;

    ResolvedConnectOptions(InetAddress address) {
        this.address = address;
    }

    @Override
    public SocketAddress getSocketAddress() {
        return SocketAddress.inetSocketAddress(new InetSocketAddress(address, getPort()));
    }
}
