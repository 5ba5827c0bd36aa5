package org.paleofield.nodes.internal.results;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.paleofield.core.Citation;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.History;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Step;
import org.paleofield.plot.Document;

/** The end of a report: methods, settings, checksums and what to cite. */
final class Provenance {
    private Provenance() {}

    static void write(Document document, History history) {
        List<Step> steps = history.steps().stream()
                .sorted(Comparator.comparing(History::category))
                .toList();
        List<String> methods = steps.stream()
                .map(step -> String.join(" ", step.methods()))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        if (!methods.isEmpty()) {
            document.section("Methods");
            methods.forEach(document::paragraph);
            document.note("The section Settings has every setting, including those that were left at their defaults.");
        }
        if (!steps.isEmpty()) {
            document.section("Settings")
                    .note(
                            "Click a node for all its settings. Those that differ from their defaults are named beside it.");
            steps.forEach(step -> document.folded(headline(step), inside -> inside.table(settings(step))));
        }
        List<Map.Entry<String, String>> inputs = steps.stream()
                .flatMap(step -> step.checksums().entrySet().stream())
                .distinct()
                .toList();
        if (!inputs.isEmpty()) {
            document.section("Inputs")
                    .table(Table.of(
                            Column.ofTexts(
                                    "File",
                                    inputs.stream().map(Map.Entry::getKey).toList()),
                            Column.ofTexts(
                                    "SHA-256",
                                    inputs.stream().map(Map.Entry::getValue).toList())));
        }
        document.section("What to cite")
                .paragraph("Cite Paleofield (see its CITATION.cff), the sources of your data, and the methods used:")
                .references(citations(history))
                .note(
                        "For BibTeX or a reference manager, they are in the .bib file that was written beside this report.");
    }

    static List<Citation> citations(History history) {
        return history.steps().stream()
                .flatMap(step -> Catalogue.find(step.node()).stream())
                .flatMap(node -> node.citations().stream())
                .distinct()
                .sorted(Comparator.comparing(Citation::reference, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    private static String headline(Step step) {
        String changed = step.settings().entrySet().stream()
                .filter(setting -> parameter(step, setting.getKey())
                        .map(known -> !known.defaultText().equals(setting.getValue()))
                        .orElse(true))
                .filter(setting -> !setting.getKey().equals("caption"))
                .map(setting -> setting.getKey() + " = " + shown(step, setting.getKey(), setting.getValue()))
                .collect(Collectors.joining("; "));
        return History.name(step) + (changed.isEmpty() ? "" : ": " + changed);
    }

    /** A file goes by its name here, since the folders above it are of no use to a reader. */
    private static String shown(Step step, String key, String value) {
        boolean location = parameter(step, key)
                .filter(known -> known.domain() instanceof Domain.Location)
                .isPresent();
        return location ? value.replaceAll(".*[/\\\\](?=.)", "") : value;
    }

    private static Table settings(Step step) {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("Setting"), ColumnSpec.text("Key"), ColumnSpec.text("Value"), ColumnSpec.text("Unit")));
        step.settings()
                .forEach((key, value) -> table.add(
                        parameter(step, key).map(Parameter::label).orElse(""),
                        key,
                        value,
                        parameter(step, key).map(Parameter::unit).orElse("")));
        return table.build();
    }

    private static Optional<Parameter<?>> parameter(Step step, String key) {
        return Catalogue.find(step.node()).flatMap(node -> node.parameters().stream()
                .filter(parameter -> parameter.key().equals(key))
                .findFirst());
    }
}
