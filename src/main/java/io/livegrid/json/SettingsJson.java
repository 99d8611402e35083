package io.livegrid.json;

import static io.livegrid.json.ObjectShape.COLOR;
import static io.livegrid.json.ObjectShape.ICON;
import static io.livegrid.json.ObjectShape.LABEL;
import static io.livegrid.json.ObjectShape.SENTENCE;
import static io.livegrid.json.ObjectShape.between;
import static io.livegrid.json.ObjectShape.choice;
import static io.livegrid.json.ObjectShape.listOf;

import com.fasterxml.jackson.core.JsonPointer;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Operator;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Definitions;
import io.livegrid.query.compute.Namespace;
import io.livegrid.table.Column;
import io.livegrid.table.Link;
import io.livegrid.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

    /** Settings that fit their table, and a sentence for each part that had to be left out. */
    public record Trimmed(RawJson json, List<String> notes) {}

    /** @param table with the columns that the settings compute */
    private SettingsJson(Table table, Limits limits) {
        this.table = table;
        this.parts = new TableParts(table, limits);
        this.formats = new FormatJson(parts);
    }

    /** Links and computed columns come first, since the other parts may name those columns. */
    public static void check(Input settings, Namespace names, Limits limits) {
        Definitions definitions = DefinitionsJson.ofSettings(settings);
        for (Link link : definitions.links()) {
            try {
                names.check(link);
            } catch (Problem problem) {
                throw problem.under(Pointer.to("links").child(link.name()));
            }
        }
        ComputedColumns computed = ComputedColumns.onAnyDay(names.with(definitions));
        computed.requireSound();
        new SettingsJson(computed.scopeWith(Map.of()).table(), limits).checkDisplay(settings);
    }

    /** Stored settings without the parts that are no longer valid for the table, or that the caller may not see. */
    public static Trimmed trim(RawJson stored, Namespace names, Limits limits) {
        JsonTrimmer settings = new JsonTrimmer(stored);
        Consumer<Input> check = input -> check(input, names, limits);
        List<String> notes = new ArrayList<>();
        for (Optional<Problem> found = settings.refusal(check); found.isPresent(); found = settings.refusal(check)) {
            JsonPointer place = JsonTrimmer.place(found.get());
            JsonPointer part = settings.partAround(place, "links".equals(place.getMatchingProperty()) ? 2 : 3);
            settings.cut(part);
            notes.add("The setting " + Problem.quote(part.toString()) + " is left out. "
                    + found.get().detail());
        }
        return new Trimmed(settings.result(), notes);
    }

    private void checkDisplay(Input settings) {
        new ObjectShape()
                .may("title", Input::text)
                .may("computed", Input::names)
                .may("links", Input::names)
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

    private void parentColumn(Input name) {
        parts.column(name);
        if (table.key().size() != 1) {
            throw Problem.invalid(
                    name.pointer(), "A tree needs a table whose key is one column, for the parent column to hold.");
        }
    }

    private void orderColumn(Input name) {
        Column column = parts.column(name);
        if (!column.type().isNumber() || column.isComputed() || table.key().contains(column)) {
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
