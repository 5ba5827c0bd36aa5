package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.author.WorkflowBuilder.data;
import static org.paleofield.author.WorkflowBuilder.results;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.batch.internal.cli.Commands;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.testing.Command;
import org.paleofield.testing.Printed;

/** A workflow that reads a number, and writes the mean of a sampler's draws about it. */
class CheckpointTest {
    private static final Port<Table> IN = Port.of(PortType.TABLE, "Numbers", "The numbers.");
    private static final Port<Table> OUT = Port.of(PortType.TABLE, "Mean", "The mean.");
    private static final Parameter<Integer> SHIFT = Parameter.whole("shift", "Shift", 0, 0, 9);
    private static final int STEPS = 2 * 70;

    private final AtomicInteger steps = new AtomicInteger();
    private final Node sample = Node.declare("sample", "Sample", Category.RECONSTRUCT)
            .inputs(IN)
            .outputs(OUT)
            .parameters(SHIFT)
            .runs(this::sample);
    private int fatalStep;

    @TempDir
    Path temp;

    private Path workflow;
    private Path cache;

    @BeforeEach
    void stopARunInItsSecondChain() throws IOException {
        var builder = new WorkflowBuilder();
        builder.add(Toys.WRITE, builder.add(sample, builder.add(Toys.READ).set("file", data("number.txt"))))
                .set("file", results("mean.txt"));
        workflow = builder.writeTo(temp.resolve("toy"));
        ToyWorkflow.write(workflow.resolve("data/number.txt"), "3");
        cache = Files.createDirectory(temp.resolve("cache"));
        fatalStep = 100;
        assertThat(paleofield("run", "--threads=1", "--checkpoint-every=0").status())
                .isEqualTo(1);
        fatalStep = 0;
        assertThat(checkpoints()).hasSize(2);
    }

    /** Its first transitions depend on neither the number nor the shift, so the cache's key alone tells the runs apart. */
    private void sample(Execution run) {
        double centre = run.input(IN).column("x").number(0) + run.get(SHIFT);
        Model model = new Model() {
            @Override
            public String name() {
                return "Toy";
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
                        if (steps.incrementAndGet() == fatalStep) {
                            throw new CancellationException();
                        }
                        x = 0.9 * x + random.normal();
                    }

                    @Override
                    public double[] state() {
                        return new double[] {centre + x};
                    }

                    @Override
                    public void checkpoint(ChainState saved) {
                        saved.stream(random);
                        x = saved.of(x);
                    }
                };
            }
        };
        double[] draws = Sampler.run(model, new SamplerSettings(2, 10, 60, false, 60, 1), run.monitor())
                .draws()
                .of(0);
        run.output(
                OUT,
                Table.of(Column.ofNumbers("x", Arrays.stream(draws).average().orElseThrow())));
    }

    private File[] checkpoints() {
        return cache.toFile().listFiles((folder, name) -> name.startsWith("checkpoint-"));
    }

    private Command paleofield(String command, String... options) {
        steps.set(0);
        String[] arguments = Stream.concat(
                        Stream.of(command, workflow.toString(), "--out=" + temp.resolve("out"), "--cache=" + cache),
                        Stream.of(options))
                .toArray(String[]::new);
        return Printed.by((out, err) ->
                Commands.execute(List.of(Toys.READ, sample, Toys.WRITE), new Invocation(out, err, false), arguments));
    }

    private String mean(String... options) throws IOException {
        paleofield("run", options).output();
        return Files.readString(temp.resolve("out/mean.txt"));
    }

    @Test
    void theNextRunGoesOnAndThenRemovesTheCheckpoints() throws IOException {
        String resumed = mean("--threads=2");
        assertThat(steps.get()).isLessThan(STEPS);
        assertThat(temp.resolve("out/provenance.json")).content().contains("\"chains_resumed\": 2");
        assertThat(checkpoints()).isEmpty();
        assertThat(resumed).isEqualTo(mean("--no-cache"));
        assertThat(steps).hasValue(STEPS);
    }

    @Test
    void otherSettingsOrInputsStartAfresh() throws IOException {
        mean("--set=sample.shift=1");
        assertThat(steps).hasValue(STEPS);
        ToyWorkflow.write(workflow.resolve("data/number.txt"), "4");
        mean();
        assertThat(steps).hasValue(STEPS);
        assertThat(checkpoints()).as("those of the stopped run").hasSize(2);
    }

    @Test
    void aDamagedCheckpointIsNotUsed() throws IOException {
        for (File file : checkpoints()) {
            byte[] bytes = Files.readAllBytes(file.toPath());
            bytes[bytes.length - 80] ^= 1;
            Files.write(file.toPath(), bytes);
        }
        String again = mean();
        assertThat(steps).hasValue(STEPS);
        assertThat(again).isEqualTo(mean("--no-cache"));
    }

    @Test
    void aCacheWithoutRoomDoesNotStopTheRun() throws IOException {
        assertThat(mean("--set=sample.shift=1", "--cache-limit=0", "--checkpoint-every=0"))
                .isEqualTo(mean("--set=sample.shift=1", "--no-cache"));
    }

    @Test
    void aCheckStopsTheSamplerOfANodeThatDoesNotSayWhenItBegins() {
        assertThat(paleofield("check").output()).contains("It runs a sampler.");
        assertThat(steps).hasValue(0);
    }
}
