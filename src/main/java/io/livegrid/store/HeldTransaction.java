package io.livegrid.store;

import io.quarkus.runtime.annotations.RegisterForProxy;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A proxy for a connection that ignores commit and close, so that a library cannot end the caller's transaction. */
@RegisterForProxy(targets = Connection.class)
@RegisterForReflection(targets = Connection.class)
final class HeldTransaction implements InvocationHandler {
    private static final Set<String> IGNORED = Set.of("commit", "setAutoCommit", "close");

    private final Connection connection;

    private HeldTransaction(Connection connection) {
        this.connection = connection;
    }

    static Connection lend(Connection connection) {
        return (Connection) Proxy.newProxyInstance(
                HeldTransaction.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                new HeldTransaction(connection));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        try {
            return IGNORED.contains(method.getName()) ? null : method.invoke(connection, arguments);
        } catch (InvocationTargetException failure) {
            throw failure.getTargetException();
        }
    }
}
