package org.paleofield.io.table.internal.sheet;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;

/** What Neotoma's and Tilia's element, unit, context and group say of the variables of one table. */
public final class Variables {
    private static final Pattern LABORATORY =
            Pattern.compile("(?i)LABO|CHAR|LOI|laboratory.*|charcoal|loss.on.ignition");
    private static final Pattern MEASURED =
            Pattern.compile("(?i)SUM|ISOP|CHEM|WCHM|PHYS|SED|.*(chemi|isotope|physical|sediment|biometric).*");
    private static final Pattern POLLEN_GROUP = Pattern.compile("TRSH|UPHE");
    private static final Pattern NOT_POLLEN = Pattern.compile(
            "(?i)ALGA|FUNG|ACRI|DINO|DIAT|TEAM|ANAC|algae|fungi|acritarchs|dinoflagellates|diatoms|testate.*");
    private static final Pattern OUTSIDE_UPLAND = Pattern.compile("AQVP|AQBR|VACR|UPBR|UNID");
    private static final Pattern POLLEN = Pattern.compile("(?i)(pollen|(micro)?spore|pollen/spore)s?");
    private static final Pattern REWORKED = Pattern.compile("(?i)redeposited|reworked|anachronic|intrusive");

    /** Any part but the name may be empty. */
    public record Variable(String name, String element, String unit, String context, String group) {}

    private final boolean ofPollen;
    private final String usualUnit;
    private final Map<String, Long> uses;

    public Variables(List<Variable> all, Monitor monitor) {
        List<Variable> organisms =
                all.stream().filter(each -> !isLaboratory(each)).toList();
        ofPollen = 2 * organisms.stream().filter(Variables::isPollen).count() >= organisms.size();
        usualUnit =
                organisms.stream()
                        .collect(Collectors.groupingBy(Variable::unit, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.<String, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .map(Map.Entry::getKey)
                        .orElse("");
        uses = all.stream()
                .distinct()
                .map(Variable::name)
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        List<String> outside = organisms.stream()
                .filter(each -> OUTSIDE_UPLAND.matcher(each.group).matches())
                .map(Variable::name)
                .toList();
        if (!outside.isEmpty()) {
            monitor.raise(Finding.note(
                    "outside-upland-sum",
                    "Aquatics, spores and unidentified grains count as taxa until Harmonize Taxa excludes them: "
                            + Text.list(outside) + "."));
        }
    }

    /**
     * The variable of each row of a table that describes them in columns.
     *
     * @param column finds the cells of the first column whose name passes a test
     */
    public static IntFunction<Variable> inColumns(
            List<String> names, Function<Predicate<String>, Optional<List<String>>> column) {
        List<List<String>> parts = Stream.of(
                        "element(type)?", "units?", "context", "ecological.?group", "(taxon.?)?group")
                .map(name -> column.apply(Pattern.compile("(?i)" + name).asMatchPredicate())
                        .orElse(Collections.nCopies(names.size(), "")))
                .toList();
        return row -> new Variable(
                names.get(row),
                parts.get(0).get(row),
                parts.get(1).get(row),
                parts.get(2).get(row),
                parts.get(parts.get(3).get(row).isEmpty() ? 4 : 3).get(row));
    }

    /** What is not a count of the main kind is marked, so that it is neither counted nor merged with one. */
    public Cells column(Variable each, List<String> texts) {
        var cells = new Cells(each.name, each.unit.equals("NISP") ? "" : each.unit, texts);
        String group = "the group " + each.group;
        if (isLaboratory(each)) {
            return cells.named(each.name + " (laboratory)").stated(Origin.OTHER, group);
        }
        boolean element =
                !each.element.isEmpty() && !POLLEN.matcher(each.element).matches();
        if (uses.getOrDefault(each.name, 0L) > 1 && (element || !each.context.isEmpty())) {
            cells = cells.named(each.name + " (" + (element ? each.element : each.context) + ")");
        }
        if (MEASURED.matcher(each.group).matches()
                || (ofPollen && NOT_POLLEN.matcher(each.group).matches())) {
            return cells.stated(Origin.OTHER, group);
        }
        if (ofPollen && element) {
            return cells.stated(Origin.OTHER, "the element " + each.element);
        }
        if (REWORKED.matcher(each.context).matches()) {
            return cells.stated(Origin.OTHER, "the context " + each.context);
        }
        boolean counted = each.unit.equals(usualUnit) && each.unit.matches("(?i)NISP|MNI|percent|present/absent");
        return counted ? cells.stated(Origin.TAXON, each.group.isEmpty() ? "the unit " + each.unit : group) : cells;
    }

    private static boolean isLaboratory(Variable each) {
        return LABORATORY.matcher(each.group).matches();
    }

    private static boolean isPollen(Variable each) {
        return POLLEN.matcher(each.element).matches()
                || (each.element.isEmpty() && POLLEN_GROUP.matcher(each.group).matches());
    }
}
