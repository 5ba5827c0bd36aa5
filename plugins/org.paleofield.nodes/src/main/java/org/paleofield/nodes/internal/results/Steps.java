package org.paleofield.nodes.internal.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.paleofield.core.Text;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Step;

/** The history behind a report, with the declarations of its nodes. */
record Steps(List<Step> all) {
    /** A node that this version does not know goes by its id. */
    static String name(Step step) {
        return Catalogue.find(step.node()).map(Node::name).orElse(step.node());
    }

    /** In the order of a typical workflow, whatever the order of the report's ports. */
    List<Step> ordered() {
        return all.stream().sorted(Comparator.comparing(Steps::category)).toList();
    }

    List<Step> in(Category... categories) {
        return Arrays.stream(categories)
                .flatMap(category -> all.stream().filter(step -> category(step) == category))
                .toList();
    }

    /** Each sentence once, after the name of the first node that said it and of the file that this node read. */
    List<String> attributed(Function<Step, List<String>> sentences) {
        Map<List<String>, String> said = new LinkedHashMap<>();
        for (Step step : ordered()) {
            String file = step.checksums().size() == 1
                    ? " (" + Text.list(step.checksums().keySet()) + ")"
                    : "";
            sentences
                    .apply(step)
                    .forEach(
                            sentence -> said.putIfAbsent(List.of(file, sentence), name(step) + file + ": " + sentence));
        }
        return List.copyOf(said.values());
    }

    private static Category category(Step step) {
        return Catalogue.find(step.node()).map(Node::category).orElse(Category.RESULTS);
    }
}
