package io.livegrid.launch.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.livegrid.options.BadStart;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DemoTest {
    private static final String FIRST_PAGE = "SELECT orders::text FROM orders ORDER BY id LIMIT 20";
    private static final String CUSTOMERS = "SELECT customers::text FROM customers ORDER BY id";
    private static final String PRODUCTS = "SELECT products::text FROM products ORDER BY id";

    private final TestDatabase database = TestCluster.shared().createDatabase();

    @AfterEach
    void dropDatabase() {
        database.close();
    }

    @Test
    void writerChangesTheFirstPageButNotTheSizeOrAUsersRow() throws SQLException {
        assertThat(DemoTable.addIfAbsent(database.url())).isTrue();
        String mine = database.column("""
                INSERT INTO orders (reference, customer, status, tags, quantity, price, paid, ordered_at)
                VALUES ('mine', 'Me', 'draft', '{}', 1, 1, false, now()) RETURNING orders::text""").get(0);
        List<String> before = database.column(FIRST_PAGE);
        List<String> customers = database.column(CUSTOMERS);
        List<String> products = database.column(PRODUCTS);

        try (Connection connection = database.connect()) {
            // Enough steps to turn over all of the last hundred rows.
            for (int step = 0; step < 120; step++) {
                assertThat(DemoWriter.step(connection)).isTrue();
            }
        }

        assertThat(DemoTable.addIfAbsent(database.url())).isFalse();
        assertThat(database.column(FIRST_PAGE)).isNotEqualTo(before);
        assertThat(database.column("SELECT count(*) || ' ' || max(id) FROM orders"))
                .containsExactly("100001 100121");
        assertThat(database.column("SELECT orders::text FROM orders WHERE reference = 'mine'"))
                .containsExactly(mine);
        assertThat(database.column(CUSTOMERS)).hasSameSizeAs(customers).isNotEqualTo(customers);
        assertThat(database.column(PRODUCTS)).hasSize(60).isNotEqualTo(products);
        assertThat(linkedOrders("customers")).isEqualTo(100_000);
    }

    @Test
    void releasedOrdersGainTheirLinksAndKeepTheirValuesBesideAUsersOwnCustomers() throws SQLException {
        DemoTable.addIfAbsent(database.url());
        database.execute(
                "ALTER TABLE orders DROP customer_id, DROP product_id",
                "DROP TABLE customers, products",
                "DELETE FROM orders WHERE id > 500",
                "CREATE TABLE customers AS SELECT 1 AS id, 7 AS points");
        String released = "SELECT (to_jsonb(orders) - 'customer_id' - 'product_id')::text FROM orders ORDER BY id";
        List<String> before = database.column(released);

        assertThat(DemoTable.addIfAbsent(database.url())).isFalse();

        assertThat(database.column(released)).isEqualTo(before);
        assertThat(linkedOrders("demo_customers")).isEqualTo(500);
        try (Connection connection = database.connect()) {
            for (int step = 0; step < 60; step++) {
                assertThat(DemoWriter.step(connection)).isTrue();
            }
            assertThat(database.column(CUSTOMERS)).containsExactly("(1,7)");
            database.execute("DROP TABLE demo_customers CASCADE", "ALTER TABLE orders DROP product_id");
            assertThat(DemoWriter.step(connection)).isTrue();
        }
    }

    /** The orders that have a product, and a customer of the name that they are billed to. */
    private int linkedOrders(String customers) {
        return Integer.parseInt(database.column("""
                SELECT count(*) FROM orders JOIN products ON products.id = product_id
                JOIN %s AS c ON c.id = customer_id AND c.name = customer""".formatted(customers)).get(0));
    }

    @Test
    void writerSkipsRowsThatAUserHasLocked() throws SQLException {
        DemoTable.addIfAbsent(database.url());
        List<String> before = database.column(FIRST_PAGE);
        try (Connection user = database.connect();
                Connection writer = database.connect()) {
            user.createStatement().execute("BEGIN; SELECT FROM orders WHERE id <= 20 OR id > 99000 FOR UPDATE");
            user.createStatement().execute("SELECT FROM customers FOR UPDATE; SELECT FROM products FOR UPDATE");
            writer.createStatement().execute("SET lock_timeout = '5s'");
            assertThat(DemoWriter.step(writer)).isTrue();
        }
        assertThat(database.column(FIRST_PAGE)).isEqualTo(before);
        assertThat(database.column("SELECT count(*) FROM orders")).containsExactly("100000");
    }

    @Test
    void usersOwnOrdersTableIsNeverTouched() throws SQLException {
        database.execute("CREATE TABLE orders AS SELECT 1 AS id, 2 AS quantity");

        assertThatExceptionOfType(BadStart.class)
                .isThrownBy(() -> DemoTable.addIfAbsent(database.url()))
                .withMessageContaining("has one of its own");
        try (Connection connection = database.connect()) {
            assertThat(DemoWriter.step(connection)).isFalse();
        }
        assertThat(database.column(FIRST_PAGE)).containsExactly("(1,2)");
    }

    @Test
    void droppedTableComesBack() {
        DemoTable.addIfAbsent(database.url());
        database.execute("DROP TABLE orders");
        assertThat(DemoTable.addIfAbsent(database.url())).isTrue();
        assertThat(linkedOrders("customers")).isEqualTo(100_000);
    }

    @Test
    void roleThatCannotCreateTablesIsToldSo() {
        database.execute("CREATE ROLE demo_reader LOGIN", "REVOKE CREATE ON SCHEMA public FROM PUBLIC");
        assertThatExceptionOfType(BadStart.class)
                .isThrownBy(() -> DemoTable.addIfAbsent(database.urlFor("demo_reader")))
                .withMessageContaining("permission denied for schema public");
    }
}
