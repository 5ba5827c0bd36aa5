package org.paleofield.nodes.internal.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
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

    /** Each sentence once, after the name of the node that said it. */
    List<String> attributed(Function<Step, List<String>> sentences) {
        return ordered().stream()
                .flatMap(step -> sentences.apply(step).stream().map(sentence -> name(step) + ": " + sentence))
                .distinct()
                .toList();
    }

    private static Category category(Step step) {
        return Catalogue.find(step.node()).map(Node::category).orElse(Category.RESULTS);
    }
}
