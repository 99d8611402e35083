package io.livegrid.json;

import static io.livegrid.json.ObjectShape.COLOR;
import static io.livegrid.json.ObjectShape.ICON;
import static io.livegrid.json.ObjectShape.LABEL;
import static io.livegrid.json.ObjectShape.SENTENCE;
import static io.livegrid.json.ObjectShape.between;
import static io.livegrid.json.ObjectShape.choice;
import static io.livegrid.json.ObjectShape.listOf;

import io.livegrid.limits.Limits;
import io.livegrid.problem.Problem;
import io.livegrid.query.Operator;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The shape of a table's settings, which docs/reference/views.md describes. */
public final class SettingsJson {
    private static final int MOST_RULES = 50;
    private static final int MOST_OPTIONS = 1_000;
    private static final int DEEPEST_GROUP = 4;
    private static final Consumer<Input> PIXELS = between(20, 4_000);

    private final Table table;
    private final TableParts parts;
    private final FormatJson formats;

    public SettingsJson(Table table, Limits limits) {
        this.table = table;
        this.parts = new TableParts(table, limits);
        this.formats = new FormatJson(parts);
    }

    public void check(Input settings) {
        new ObjectShape()
                .may("label", LABEL)
                .may("description", SENTENCE)
                .may("sort", parts::sort)
                .may("parentColumn", this::parentColumn)
                .may("orderColumn", this::orderColumn)
                .may("columnOrder", parts::columns)
                .may("facets", parts::columns)
                .may("detail", parts::columns)
                .may("display", choice("table", "cards", "masonry"))
                .may("density", choice("compact", "normal", "comfortable"))
                .may("pageSize", between(1, parts.limits().liveRows()))
                .may("cards", this::cards)
                .may("rowColors", this::colors)
                .may("actions", listOf(MOST_RULES, "actions", this::action))
                .may("columns", this::columns)
                .check(settings);
    }

    /** Stored settings without the parts that the table has outgrown. */
    public RawJson trim(RawJson stored) {
        JsonTrimmer settings = new JsonTrimmer(stored);
        for (Optional<Problem> found = settings.refusal(this::check);
                found.isPresent();
                found = settings.refusal(this::check)) {
            settings.cut(settings.partAround(JsonTrimmer.place(found.get()), 3));
        }
        return settings.result();
    }

    private void parentColumn(Input name) {
        parts.column(name);
        if (table.key().size() != 1) {
            throw Problem.invalid(
                    name.pointer(), "A tree needs a table whose key is one column, for the parent column to hold.");
        }
    }

    private void orderColumn(Input name) {
        Column column = parts.column(name);
        if (!column.type().isNumber() || table.key().contains(column)) {
            throw Problem.invalid(
                    name.pointer(), "Moving a row rewrites orderColumn. Name a number column outside the key.");
        }
    }

    private void cards(Input cards) {
        new ObjectShape()
                .may("title", parts::column)
                .may("subtitle", parts::column)
                .may("image", parts::column)
                .may("fields", parts::columns)
                .check(cards);
    }

    private void colors(Input rules) {
        ObjectShape rule = new ObjectShape().must("when", parts::condition).must("color", COLOR);
        listOf(MOST_RULES, "color rules", rule::check).accept(rules);
    }

    private void action(Input action) {
        new ObjectShape()
                .must("label", LABEL)
                .must("url", url -> UrlTemplate.check(url, parts))
                .may("icon", ICON)
                .may("when", parts::condition)
                .may("disabledReason", SENTENCE)
                .flags("inline", "newTab")
                .check(action);
    }

    private void columns(Input columns) {
        for (String name : columns.names()) {
            column(parts.column(name, columns.get(name).pointer()), columns.get(name));
        }
    }

    private void column(Column column, Input settings) {
        new ObjectShape()
                .may("label", LABEL)
                .may("description", SENTENCE)
                .may("group", group -> (group.isArray() ? listOf(DEEPEST_GROUP, "groups", LABEL) : LABEL).accept(group))
                .may("format", format -> formats.check(column, format))
                .may("align", choice("start", "center", "end"))
                .may("width", PIXELS)
                .may("minWidth", PIXELS)
                .may("maxWidth", PIXELS)
                .may("footer", footer -> parts.aggregate(column, footer))
                .may("footerScope", choice("filtered", "page"))
                .may("options", listOf(MOST_OPTIONS, "options", option -> option(column, option)))
                .may("colors", this::colors)
                .may("link", url -> UrlTemplate.check(url, parts))
                .may("preview", parts::columns)
                .may("operators", listOf(Operator.values().length, "operators", name -> operator(column, name)))
                .may("pinned", pinned -> {
                    if (pinned.isText()) {
                        choice("left", "right").accept(pinned);
                    } else {
                        pinned.flag();
                    }
                })
                .flags("searchable", "sortable", "filterable", "groupable", "editable", "confirmToggle")
                .flags("hideable", "resizable", "movable", "pinnable", "hidden", "descFirst", "sortByOptions")
                .check(settings);
        requireAscending(settings.get("minWidth"), settings.get("width"), settings.get("maxWidth"));
    }

    private void option(Column column, Input option) {
        new ObjectShape()
                .must("value", value -> parts.value(column, value))
                .may("label", LABEL)
                .may("icon", ICON)
                .may("color", COLOR)
                .check(option);
    }

    private static void operator(Column column, Input name) {
        List<Operator> fitting = Arrays.stream(Operator.values())
                .filter(operator -> operator.appliesTo(column))
                .toList();
        name.oneOf(column.type().label() + " operator", fitting, Operator::label);
    }

    private static void requireAscending(Input... widths) {
        long least = 0;
        for (Input width : widths) {
            long pixels = width.optional(Input::count).orElse(least);
            if (pixels < least) {
                throw Problem.invalid(width.pointer(), "Keep minWidth ≤ width ≤ maxWidth.");
            }
            least = pixels;
        }
    }
}
