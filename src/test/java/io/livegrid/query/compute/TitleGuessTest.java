package io.livegrid.query.compute;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.query.Days;
import io.livegrid.query.Scope;
import io.livegrid.table.Link;
import io.livegrid.table.Table;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TitleGuessTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            things     | id title Name                 | "Name"
            people     | id title FirstName LastName   | `concat_ws(' ', "FirstName", "LastName")`
            people     | id first_name email           | email
            films      | id code title                 | title
            city       | id code city                  | city
            categories | id description category_name  | category_name
            addresses  | id email address              | address
            suppliers  | id url company_name           | company_name
            invoices   | id slug number                | number
            payments   | id currency password          | id::text
            """)
    void theTitleIsTheFirstColumnThatNamesARow(String table, String columns, String title) {
        Namespace names = Namespace.of(ExpressionLimitsTest.table(table, columns.split(" ")));
        assertThat(new ComputedColumns(names, new Days(ZoneOffset.UTC, LocalDate.EPOCH)).title())
                .contains(title);
    }

    @Test
    void aKeyThatIsAForeignKeyGivesTheParentsTitle() {
        Table users = ExpressionLimitsTest.table("users", "id", "name");
        Table profiles = ExpressionLimitsTest.table("profiles", "user_id", "bio");
        Link link = new Link("key", false, "users", List.of("user_id"), List.of("id"), "cascade");
        Schema schema = new Schema(
                Map.of(
                        "users",
                        new Schema.Entry(users, List.of(), List.of(), false),
                        "profiles",
                        new Schema.Entry(profiles, List.of(), List.of(link), false)),
                Map.of());
        Namespace names = new Namespace(Scope.whole(profiles), schema, table -> Optional.of(Scope.whole(table)));
        assertThat(new ComputedColumns(names, new Days(ZoneOffset.UTC, LocalDate.EPOCH)).title())
                .contains("title(user_id)");
    }
}
