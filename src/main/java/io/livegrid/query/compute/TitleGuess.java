package io.livegrid.query.compute;

import static java.util.stream.Collectors.toSet;

import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Guesses from a table's names which expression names its rows to a person. */
final class TitleGuess {
    private final Namespace names;
    private final Table table;

    TitleGuess(Namespace names) {
        this.names = names;
        this.table = names.table();
    }

    /** From the best to the last resort. Just any text column is none: it may hold addresses or secrets. */
    List<String> candidates() {
        List<String> own = singulars().stream()
                .flatMap(singular -> Stream.of(singular, singular + "name", singular + "description"))
                .toList();
        Optional<String> person = text(List.of("firstname", "givenname", "forename"))
                .flatMap(first -> text(List.of("lastname", "familyname", "surname"))
                        .map(last -> "concat_ws(' ', " + first + ", " + last + ")"));
        return Stream.of(
                        text(List.of("name")),
                        person,
                        text(List.of("title", "label")),
                        text(own),
                        text(List.of("displayname", "fullname", "companyname")),
                        text(List.of("number", "code", "email", "username", "slug", "url")),
                        parent(),
                        table.hasKey() ? Optional.of(spell(table.key())) : Optional.<String>empty())
                .flatMap(Optional::stream)
                .toList();
    }

    /** The columns' values as one text. */
    static String spell(List<Column> columns) {
        List<String> spelled = columns.stream()
                .map(column -> ExpressionParser.spell(column.name()))
                .toList();
        return spelled.size() == 1
                ? spelled.getFirst() + "::text"
                : "concat_ws(', ', " + String.join(", ", spelled) + ")";
    }

    private Optional<String> text(List<String> wanted) {
        return wanted.stream()
                .flatMap(name -> table.columns().stream()
                        .filter(column -> column.type() == Type.TEXT
                                && plain(column.name()).equals(name)))
                .map(column -> ExpressionParser.spell(column.name()))
                .findFirst();
    }

    private Optional<String> parent() {
        Set<String> key = table.key().stream().map(Column::name).collect(toSet());
        return names.links().stream()
                .filter(link -> !link.many() && key.equals(Set.copyOf(link.columns())))
                .map(link -> "title(" + ExpressionParser.spell(link.name()) + ")")
                .findFirst();
    }

    /** Each way that the name may be an English plural. A wrong one matches no column. */
    private List<String> singulars() {
        String name = plain(table.relation());
        return Stream.of("ies$/y", "s$/", "es$/", "ves$/f", "people$/person", "children$/child", "men$/man", "$/")
                .map(rule -> rule.split("/", -1))
                .map(rule -> name.replaceFirst(rule[0], rule[1]))
                .distinct()
                .toList();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", "");
    }
}
