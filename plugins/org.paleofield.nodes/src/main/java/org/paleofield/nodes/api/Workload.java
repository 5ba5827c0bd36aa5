package org.paleofield.nodes.api;

import java.util.List;
import java.util.OptionalDouble;
import org.paleofield.core.Text;
import org.paleofield.core.method.Method;
import org.paleofield.core.model.Methods;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Problem;

/**
 * The long work that a node is about to begin, now that its inputs are read and checked.
 *
 * @param sentence what it will compute, and from how much
 * @param bytes about the most memory that this needs; empty if it is not known
 */
public record Workload(String sentence, OptionalDouble bytes) {
    public static Workload of(String sentence) {
        return new Workload(sentence, OptionalDouble.empty());
    }

    /** That of solving a problem, as its {@link Method} tells it. */
    public static Workload of(Problem problem) {
        return Methods.of(problem)
                .map(method -> of(method, problem))
                .orElseGet(() -> of("A reconstruction" + source(problem)));
    }

    private static <P extends Problem> Workload of(Method<P> method, Problem problem) {
        P own = method.problemType().cast(problem);
        return new Workload(
                "It solves for " + method.unknowns(own) + "," + source(own), OptionalDouble.of(method.bytes(own)));
    }

    private static String source(Problem problem) {
        List<Datum> data = problem.data();
        int sites = (int) data.stream().map(Datum::site).distinct().count();
        return " from " + Text.count(data.size(), "observation", "observations") + " at "
                + Text.count(sites, "site", "sites") + ".";
    }
}
