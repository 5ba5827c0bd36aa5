package org.paleofield.core.method;

import java.util.List;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.prior.Glasso;

/**
 * Describes one way of reconstructing climate. Storage, validation and experiments know a method through this alone.
 *
 * @param <P> the method with its data and settings, ready to solve
 */
public interface Method<P extends Problem> {
    /** Stable lower-case words joined by hyphens, such as "spatial". */
    String id();

    /** As {@link Posterior#model()} gives it, such as "Spatial BHM". */
    String name();

    List<Citation> citations();

    Class<P> problemType();

    /** The kind of a problem's stored form. */
    String problemKind();

    /** Opens a stored problem of any version. The function opens the values of other kinds that it holds. */
    P restore(Parts parts, Function<Parts, Storable> values);

    /** The result with all the data. It carries the problem, and all that was found in setting it up and solving it. */
    Posterior solve(P problem, Monitor monitor);

    /** About the most bytes that {@link #solve} holds at once. A problem that cannot fit is refused before the work begins. */
    double bytes(P problem);

    /** What is solved for, as a phrase such as "maps of mtwa in 1200 cells". It must cost nothing to say. */
    default String unknowns(P problem) {
        return "the climate";
    }

    /** The forms of the method that twin experiments can compare; none if it makes no maps from an ensemble. */
    default List<TwinModel> twinModels() {
        return List.of();
    }

    /** Prepares some of its {@link #twinModels}, in their order. Those that share a prior are one contender. */
    default List<Contender> contenders(List<TwinModel> models, SamplerSettings sampler, Glasso glasso) {
        return List.of();
    }
}
