package org.paleofield.core.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Checkpoints;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.ForwardingMonitor;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

class SamplerTest {
    /** A standard normal, sampled by an autoregression. */
    private record Autoregression(double memory, Runnable onStep) implements Model {
        @Override
        public String name() {
            return "Test";
        }

        @Override
        public Layout layout() {
            return Layout.of(List.of(Quantity.series("x", "")));
        }

        @Override
        public Chain start(int chain, RandomStream random) {
            return new Chain() {
                private double x = 3.0 * chain;

                @Override
                public void step() {
                    onStep.run();
                    x = memory * x + Math.sqrt(1 - memory * memory) * random.normal();
                }

                @Override
                public double[] state() {
                    return new double[] {x};
                }

                @Override
                public void checkpoint(ChainState saved) {
                    saved.stream(random);
                    x = saved.of(x);
                }
            };
        }
    }

    @Test
    void runsOnUntilConvergedInBoundedMemory() {
        var model = new Autoregression(0.99, () -> {});
        var reports = new Reports();

        Posterior posterior = Sampler.run(model, new SamplerSettings(4, 500, 100, true, 1_000_000, 1), reports);

        assertThat(posterior.convergence().converged()).isTrue();
        assertThat(posterior.draws().perChain()).isBetween(500, 1000);
        assertThat(Moments.variance(posterior.draws().of(0))).isCloseTo(1, within(0.25));
        assertThat(reports.warnings).isEmpty();
    }

    /** The chains stop in the warm-up, within a block, and in different rounds before and after a thinning. */
    @Test
    void resumesInAnyRound() {
        var settings = new SamplerSettings(4, 200, 100, true, 2600, 1);
        assertThat(Resuming.require(monitor ->
                        Resuming.outcome(Sampler.run(new Autoregression(0.999, () -> {}), settings, monitor))))
                .isTrue();
    }

    @Test
    void aChainThatCannotBeSavedRunsAsEverAndLeavesNoCheckpoint() {
        Model model = new Model() {
            @Override
            public String name() {
                return "Released";
            }

            @Override
            public Layout layout() {
                return Layout.of(List.of(Quantity.series("x", "")));
            }

            @Override
            public Chain start(int chain, RandomStream random) {
                return new Chain() {
                    private double x;

                    @Override
                    public void step() {
                        x = x / 2 + random.normal();
                    }

                    @Override
                    public double[] state() {
                        return new double[] {x};
                    }
                };
            }
        };
        var keeping = new FindingMonitor(Monitor.silent(2)) {
            @Override
            public Optional<Checkpoints> checkpoints() {
                return Optional.of(identity -> {
                    throw new AssertionError("It has no state to keep.");
                });
            }
        };
        SamplerSettings settings = SamplerSettings.DEFAULT.fixed(60);
        assertThat(Resuming.outcome(Sampler.run(model, settings, keeping)))
                .isEqualTo(Resuming.outcome(Sampler.run(model, settings, Monitor.silent(1))));
    }

    @Test
    void tellsHowLongItReallyRan() {
        var steps = new AtomicInteger();
        List<String> told = new ArrayList<>();
        var listening = new FindingMonitor(Monitor.silent(1)) {
            @Override
            public void sampled(String sentence) {
                told.add(sentence);
            }
        };
        Posterior fit = Sampler.run(
                new Autoregression(0.95, steps::incrementAndGet),
                new SamplerSettings(4, 30, 100, true, 100_000, 5),
                listening);
        int iterations = steps.get() / 4 - 30;
        assertThat(iterations).isGreaterThan(2 * fit.draws().perChain());
        assertThat(told)
                .singleElement()
                .asString()
                .contains(
                        "4 chains from the seed 5",
                        "30 iterations of warm-up and " + iterations + " more",
                        "kept " + fit.draws().perChain() + " draws of each (one iteration in "
                                + Math.round((double) iterations / fit.draws().perChain()) + ")");
    }

    @Test
    void stopsAtTheLimitAndSaysWhatToTry() {
        var steps = new AtomicInteger();
        var reports = new Reports();

        Posterior posterior = Sampler.run(
                new Autoregression(0.9999, steps::incrementAndGet),
                new SamplerSettings(4, 10, 100, true, 3000, 1),
                reports);

        assertThat(steps).hasValue(4 * 3010);
        assertThat(posterior.caveats()).containsExactly("Not converged.");
        assertThat(reports.warnings)
                .singleElement()
                .asString()
                .contains("3000 iterations", "Raise the iteration limit");
    }

    @Test
    void unknownsOutsideTheDrawsCountTowardsTheVerdict() {
        var inner = new Autoregression(0, () -> {});
        Model model = new Model() {
            @Override
            public String name() {
                return inner.name();
            }

            @Override
            public Layout layout() {
                return inner.layout();
            }

            @Override
            public Chain start(int chain, RandomStream random) {
                return inner.start(chain, random);
            }

            @Override
            public Optional<String> unsettled() {
                return Optional.of("Core 7 has not converged.");
            }
        };

        assertThat(Sampler.run(model, SamplerSettings.DEFAULT, Monitor.silent()).convergence())
                .isEqualTo(new Convergence(false, "Not converged. Core 7 has not converged."));
    }

    @Test
    void fewerThanFourChainsNeverCountAsConverged() {
        Convergence verdict = Sampler.run(
                        new Autoregression(0, () -> {}),
                        new SamplerSettings(3, 10, 1000, true, 5000, 1),
                        Monitor.silent())
                .convergence();
        assertThat(verdict.converged()).isFalse();
        assertThat(verdict.explanation()).contains("four chains");
    }

    @Test
    void dependsOnTheSeedAndNotOnTheThreads() {
        var model = new Autoregression(0.95, () -> {});
        double[] one = Sampler.run(model, SamplerSettings.DEFAULT, Monitor.silent(1))
                .draws()
                .of(0);

        assertThat(Sampler.run(model, SamplerSettings.DEFAULT, Monitor.silent(3))
                        .draws()
                        .of(0))
                .isEqualTo(one);
        assertThat(Sampler.run(model, SamplerSettings.DEFAULT.withSeed(2), Monitor.silent(1))
                        .draws()
                        .of(0))
                .isNotEqualTo(one);
    }

    @Test
    void cancellingStopsEveryChainWithinAStepAndLeavesNoThread() {
        var steps = new AtomicInteger();
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        var monitor = new ForwardingMonitor(Monitor.silent(4)) {
            @Override
            public boolean isCancelled() {
                return steps.get() >= 50_000;
            }
        };
        var model = new Autoregression(0, () -> {
            threads.add(Thread.currentThread());
            steps.incrementAndGet();
        });

        assertThatThrownBy(() -> Sampler.run(model, SamplerSettings.DEFAULT.fixed(1_000_000), monitor))
                .isInstanceOf(CancellationException.class);
        assertThat(steps.get()).isLessThanOrEqualTo(50_004);
        assertThat(threads.stream().filter(Thread::isAlive)).isSubsetOf(Thread.currentThread());
    }

    @Test
    void refusesDrawsThatCannotFit() {
        var layout = Layout.of(Grid.regular(-89, 0, 0.25, 700, 1400), List.of(Quantity.field("x", "")));
        assertThatThrownBy(() -> Sampler.requireMemory(layout, SamplerSettings.DEFAULT.fixed(1_000_000)))
                .hasMessageContainingAll("15680 GB", "Reduce the number of draws");
    }
}
