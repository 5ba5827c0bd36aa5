package org.paleofield.core.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Checkpoints;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.posterior.Posterior;

/** Holds a sampler to the promise that a run which goes on from any checkpoints ends exactly as an unbroken one. */
public final class Resuming {
    /** How far the chains had come, as shares of their iterations. Each resumed run deals these out anew. */
    private static final double[] STOPS = {0, 0.07, 0.18, 0.33, 0.49, 0.62, 0.85, 1};

    private Resuming() {}

    /** Keeps every state that is offered, by the identity of its chain. */
    private static final class Recorder extends FindingMonitor {
        final Map<String, List<Parts>> states = new ConcurrentSkipListMap<>();
        final Map<String, Parts> earlier = new HashMap<>();
        volatile boolean asked;

        Recorder(int threads) {
            super(Monitor.silent(threads));
        }

        @Override
        public Optional<Checkpoints> checkpoints() {
            asked = true;
            return Optional.of(identity -> {
                String name = text(identity);
                List<Parts> own = states.computeIfAbsent(name, any -> new ArrayList<>());
                return new Checkpoints.Slot() {
                    @Override
                    public Optional<Parts> last() {
                        return Optional.ofNullable(earlier.get(name));
                    }

                    @Override
                    public void offer(Supplier<Parts> state) {
                        own.add(state.get());
                    }
                };
            });
        }
    }

    /** Compares what the function returns. Returns false if it does not run on the {@link Sampler}. */
    public static boolean require(Function<Monitor, ?> solve) {
        var unbroken = new Recorder(1);
        Object expected = solve.apply(unbroken);
        if (!unbroken.asked) {
            return false;
        }
        assertThat(unbroken.states)
                .as("chains that list their state in Chain.checkpoint")
                .isNotEmpty();
        assertThat(expected).as("keeping checkpoints changes nothing").isEqualTo(solve.apply(Monitor.silent(1)));
        int runs = Math.max(2, STOPS.length / unbroken.states.size());
        for (int run = 0; run < runs; run++) {
            var resumed = new Recorder(1 + 2 * (run % 2));
            Map<String, Integer> left = new HashMap<>();
            for (var chain : unbroken.states.entrySet()) {
                int last = chain.getValue().size() - 1;
                int stop = (int) (last * STOPS[(run + runs * left.size()) % STOPS.length]);
                resumed.earlier.put(chain.getKey(), chain.getValue().get(stop));
                left.put(chain.getKey(), last - stop);
            }
            assertThat(solve.apply(resumed).equals(expected))
                    .as(
                            "the result of an unbroken run; if not, a chain's checkpoint() lacks a field or a random stream")
                    .isTrue();
            left.forEach((chain, count) -> {
                List<Parts> again = resumed.states.get(chain);
                assertThat(again.size()).as("the iterations that were left").isEqualTo(count);
                List<Parts> first = unbroken.states.get(chain);
                // Draws are rounded to floats, and the state is not.
                assertThat(count == 0 || text(again.get(count - 1)).equals(text(first.get(first.size() - 1))))
                        .as("the same last state")
                        .isTrue();
            });
        }
        return true;
    }

    /** The draws, bit for bit, and all that is said of them. */
    public static List<Object> outcome(Posterior fit) {
        int size = fit.layout().size();
        return List.of(
                IntStream.range(0, fit.draws().count() * size)
                        .mapToObj(i -> fit.draws().get(i / size, i % size))
                        .toList(),
                fit.convergence(),
                Set.copyOf(fit.findings()));
    }

    private static String text(Object entry) {
        return entry instanceof Parts parts
                ? parts.entries().values().stream().map(Resuming::text).collect(Collectors.joining(" "))
                : Arrays.deepToString(new Object[] {entry});
    }
}
