package io.livegrid.testing;

/** A small normalised schema with hand-picked rows, under names of its own. */
public record Shop(String countries, String customers, String staff, String orders, String lines) {
    private static final String SQL = """
            CREATE TABLE %1$s (code text PRIMARY KEY, name text);
            CREATE TABLE %2$s (id int PRIMARY KEY, company_name text, country text REFERENCES %1$s ON UPDATE CASCADE);
            CREATE TABLE %3$s (id int PRIMARY KEY, first_name text, last_name text, boss int REFERENCES %3$s);
            CREATE TABLE %4$s (
                id int PRIMARY KEY, customer int REFERENCES %2$s ON DELETE SET NULL, seller int NOT NULL REFERENCES %3$s,
                day date, via text DEFAULT 'air');
            CREATE TABLE %5$s (
                order_id int REFERENCES %4$s ON DELETE CASCADE, item text, quantity int, price numeric(8, 2),
                PRIMARY KEY (order_id, item));
            INSERT INTO %1$s VALUES ('de', 'Germany'), ('fr', 'France');
            INSERT INTO %2$s VALUES (1, 'Alfred', 'de'), (2, 'Bon app', 'fr'), (3, '', 'de');
            INSERT INTO %3$s VALUES (1, 'Ann', 'Lee', NULL), (2, 'Bo', 'Ek', 1), (3, 'Cy', NULL, 2);
            INSERT INTO %4$s VALUES (1, 1, 3, '2026-01-05', 'air'), (2, 2, 2, '2026-01-20', 'sea'),
                                    (3, 1, 3, '2026-02-01', 'sea'), (4, 3, 1, '2026-02-11', NULL), (5, NULL, 1, NULL, 'air');
            INSERT INTO %5$s VALUES (1, 'tea', 2, 1.50), (1, 'cup', 1, 4.00), (2, 'tea', 10, 1.25), (3, 'pot', 1, 20.00)""";

    public static Shop create() {
        String prefix = Served.newName();
        Shop shop = new Shop(
                prefix + "_countries", prefix + "_customers", prefix + "_staff", prefix + "_orders", prefix + "_lines");
        Served.database().execute(SQL.formatted(shop.countries, shop.customers, shop.staff, shop.orders, shop.lines));
        return shop;
    }

    /** Puts the tables' names in the place of {@code $orders} and the like. */
    public String named(String text) {
        return text.replace("$", orders.substring(0, orders.length() - "orders".length()));
    }

    public void execute(String sql) {
        Served.database().execute(named(sql));
    }
}
