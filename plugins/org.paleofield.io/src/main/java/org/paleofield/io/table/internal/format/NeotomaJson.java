package org.paleofield.io.table.internal.format;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Point;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.Variables;
import org.paleofield.io.table.internal.sheet.Variables.Variable;
import org.paleofield.io.table.internal.unit.TimeUnit;
import org.paleofield.io.table.internal.unit.Words;

/** Reads a download from Neotoma's API (version 2): sites, each with a dataset of samples that list their ages and data. */
final class NeotomaJson {
    private static final Set<String> KEYS = Set.of(
            ("data site sitename geography coordinates altitude collectionunit handle defaultchronology dataset samples"
                            + " sampleid depth ages age agetype ageolder ageyounger chronologyid chronologyname datum variablename value"
                            + " units element context ecologicalgroup taxongroup")
                    .split(" "));
    private static final List<String> ABOUT =
            List.of("site", "lat", "lon", "elevation", "sample", "depth_cm", "age", "age_min", "age_max", "age_type");

    private final Monitor monitor;
    /** For each sample, its cells in the order of {@link #ABOUT}. */
    private final List<List<String>> samples = new ArrayList<>();

    private final Map<Variable, Map<Integer, String>> values = new LinkedHashMap<>();

    private NeotomaJson(Monitor monitor) {
        this.monitor = monitor;
    }

    static Sheet read(TextFile file, Monitor monitor) throws IOException {
        Json root;
        try (Reader reader = file.open()) {
            root = Json.parse(reader, KEYS);
        }
        var neotoma = new NeotomaJson(monitor);
        List<Json> sites = Stream.concat(root.get("data").items().stream(), root.items().stream())
                .flatMap(item -> item.get("site").items().stream())
                .toList();
        for (Json site : sites) {
            monitor.checkCancelled();
            String name = site.get("sitename").text();
            String handle = site.get("collectionunit").get("handle").text();
            boolean severalCores = sites.stream()
                    .anyMatch(other -> other.get("sitename").text().equals(name)
                            && !other.get("collectionunit").get("handle").text().equals(handle));
            neotoma.add(site, severalCores ? name + " (" + handle + ")" : name);
        }
        if (neotoma.samples.isEmpty()) {
            throw new InputException(
                    "It is JSON, but no Neotoma download with samples.",
                    "Give the answer of Neotoma's downloads service, or the CSV file from Neotoma Explorer.");
        }
        monitor.raise(Finding.note(Codes.LAYOUT, "The format is Neotoma's JSON."));
        return neotoma.sheet();
    }

    private void add(Json site, String name) throws IOException {
        Json unit = site.get("collectionunit");
        List<Json> listed = unit.get("dataset").get("samples").items().stream()
                .filter(sample -> !sample.get("datum").items().isEmpty())
                .sorted(Comparator.comparingDouble(
                        sample -> Numbers.STORED.parse(sample.get("depth").text())))
                .toList();
        Point point = place(site.get("geography"), name);
        String main = chronology(listed, unit.get("defaultchronology").text(), name);
        for (Json sample : listed) {
            Json age = sample.get("ages").items().stream()
                    .filter(each -> each.get("chronologyid").text().equals(main))
                    .findFirst()
                    .orElse(Json.NOTHING);
            for (Json datum : sample.get("datum").items()) {
                String group = datum.get("ecologicalgroup").text();
                var variable = new Variable(
                        datum.get("variablename").text(),
                        datum.get("element").text(),
                        datum.get("units").text(),
                        datum.get("context").text(),
                        group.isEmpty() ? datum.get("taxongroup").text() : group);
                String value = datum.get("value").text();
                String earlier =
                        values.computeIfAbsent(variable, key -> new HashMap<>()).put(samples.size(), value);
                if (earlier != null && !earlier.equals(value)) {
                    throw new InputException(
                            "Sample " + sample.get("sampleid").text() + " of " + name + " has two values of '"
                                    + variable.name() + "'.",
                            "Remove one from the file.");
                }
            }
            samples.add(List.of(
                    name,
                    point.lat(),
                    point.lon(),
                    site.get("altitude").text(),
                    sample.get("sampleid").text(),
                    sample.get("depth").text(),
                    age.get("age").text(),
                    age.get("ageyounger").text(),
                    age.get("ageolder").text(),
                    age.get("agetype").text()));
        }
    }

    /** The default chronology, unless it is in radiocarbon years and another is not. */
    private String chronology(List<Json> listed, String marked, String site) {
        List<Json> ages = listed.stream()
                .flatMap(sample -> sample.get("ages").items().stream())
                .filter(age -> !(age.get("age").text() + age.get("ageolder").text()).isEmpty())
                .toList();
        Map<String, Json> byId = new LinkedHashMap<>();
        ages.forEach(age -> byId.putIfAbsent(age.get("chronologyid").text(), age));
        Optional<Json> best = byId.values().stream()
                .max(Comparator.comparing((Json age) -> !TimeUnit.of(
                                        Words.of(age.get("agetype").text()))
                                .isRadiocarbon())
                        .thenComparing(age -> age.get("chronologyid").text().equals(marked))
                        .thenComparingDouble(age ->
                                Numbers.STORED.parse(age.get("chronologyid").text())));
        String id = best.map(age -> age.get("chronologyid").text()).orElse("");
        if (byId.size() > 1) {
            monitor.raise(Finding.note(
                    Codes.AGES,
                    "Of the " + Text.count(byId.size(), "chronology", "chronologies") + " of " + site + ", "
                            + (id.equals(marked) ? "the default" : "the newest in calendar years") + " was taken: "
                            + best.orElseThrow().get("chronologyname").text() + " (" + id + ")."));
        }
        return id;
    }

    /** GeoJSON, mostly inside a string: a point, or the polygon round a lake. */
    private Point place(Json geography, String site) throws IOException {
        Json shape = geography.text().isEmpty() ? geography : Json.parse(new StringReader(geography.text()), KEYS);
        double[] numbers = shape.get("coordinates")
                .leaves()
                .mapToDouble(Numbers.STORED::parse)
                .toArray();
        List<String> box = new ArrayList<>();
        for (int axis : new int[] {1, 0}) {
            var span = IntStream.range(0, numbers.length)
                    .filter(i -> i % 2 == axis)
                    .mapToDouble(i -> numbers[i])
                    .summaryStatistics();
            box.addAll(List.of(Numbers.text(span.getMin()), Numbers.text(span.getMax())));
        }
        return Point.inBox(box.get(0), box.get(1), box.get(2), box.get(3), monitor.about(site));
    }

    private Sheet sheet() {
        Limits.requireColumns(values.size());
        Limits.requireCells(samples.size(), values.size());
        List<Cells> columns = new ArrayList<>();
        for (String name : ABOUT) {
            var cells = new Cells(
                    name,
                    "",
                    samples.stream()
                            .map(sample -> sample.get(ABOUT.indexOf(name)))
                            .toList());
            if (cells.texts().stream().anyMatch(text -> !text.isEmpty())) {
                columns.add(name.matches("age_m..") ? cells.stated(Origin.AGE_BOUND, "Neotoma's chronology") : cells);
            }
        }
        var variables = new Variables(List.copyOf(values.keySet()), monitor);
        values.forEach((variable, cells) -> {
            // A sample lists only the taxa that it holds.
            List<String> texts = new ArrayList<>(
                    Collections.nCopies(samples.size(), variable.unit().equals("NISP") ? "0" : ""));
            cells.forEach(texts::set);
            columns.add(variables.column(variable, texts));
        });
        return new Sheet(
                columns, IntStream.rangeClosed(1, samples.size()).boxed().toList(), "sample", '\0', "");
    }
}
