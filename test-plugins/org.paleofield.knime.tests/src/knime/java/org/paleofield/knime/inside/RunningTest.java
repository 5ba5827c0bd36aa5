package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.NodeMessage;
import org.paleofield.core.InputException;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.nodes.api.Parameter;

/** Progress, cancellation, warnings and errors. */
class RunningTest {
    /** Of processor time on each core, which unlike the clock does not depend on what else the machine does. */
    private static final Duration TO_STOP = Duration.ofSeconds(2);

    @Test
    void progressShowsAndCancellingEndsEveryThread() throws Exception {
        var started = new CountDownLatch(1);
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(Toys.running(List.of(), execution -> {
                Monitor monitor = execution.monitor();
                Parallel.forEach(4, monitor, chain -> {
                    monitor.progress(0.25, "Sampling");
                    started.countDown();
                    while (true) {
                        monitor.checkCancelled();
                    }
                });
            }));
            project.manager().executeAll();
            started.await();
            assertThat(node.getProgressMonitor().getProgress()).isEqualTo(0.25);
            assertThat(node.getProgressMonitor().getMessage()).contains("Sampling");

            assertStops(node);
            assertThat(Project.message(node)).containsIgnoringCase("cancel");
        }
    }

    /** Each node that takes more than a moment is cancelled in its course. Samplers are made to run for days. */
    @ParameterizedTest
    @MethodSource(Cases.EXECUTED)
    void everyNodeStopsWhenCancelled(Path workflow) throws Exception {
        try (Project project = Project.open(workflow)) {
            for (NativeNodeContainer node : lastFirst(project)) {
                project.manager().resetAndConfigureNode(node.getID());
                boolean endless = has(node, "warm_up");
                if (endless) {
                    Project.change(node, model -> model.addInt("warm_up", 10_000_000));
                }
                project.manager().executeUpToHere(node.getID());
                for (int i = 0; i < 35 && node.getNodeContainerState().isExecutionInProgress(); i++) {
                    Thread.sleep(20);
                }
                assertStops(node);
                assertThat(node.getNodeMessage().getMessageType())
                        .as(Project.message(node))
                        .isNotEqualTo(NodeMessage.Type.ERROR);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Cases.EXECUTED)
    void chainsThatDidNotConvergePutAWarningOnTheNode(Path workflow) throws Exception {
        try (Project project = Project.open(workflow)) {
            List<NativeNodeContainer> samplers = lastFirst(project).stream()
                    .filter(node -> has(node, "until_converged"))
                    .filter(node -> !Project.declaration(node).id().endsWith("-experiments"))
                    .toList();
            assumeFalse(samplers.isEmpty(), "no node of this workflow fits a single model with chains");
            NativeNodeContainer node = samplers.get(0);
            Project.change(node, model -> {
                model.addBoolean("until_converged", false);
                model.addInt("warm_up", 20);
                model.addInt("draws", 20);
            });
            project.manager().executeUpToHere(node.getID());
            Screen.await(() -> !node.getNodeContainerState().isExecutionInProgress());

            assertThat(node.getNodeMessage().getMessageType())
                    .as(Project.message(node))
                    .isEqualTo(NodeMessage.Type.WARNING);
            assertThat(Project.message(node))
                    .containsIgnoringCase("not converge")
                    .containsPattern("\\d");
        }
    }

    @Test
    void rowsThatAreLeftOutAreCountedOnTheNode() throws Exception {
        var csv = new StringBuilder("sample,lat,lon,mat,Pinus,Quercus,Tilia\n");
        for (int i = 0; i < 200; i++) {
            String climate = i < 3 ? "" : Double.toString(i / 10.0);
            csv.append("%d,%d,%d,%s,%d,%d,%d\n"
                    .formatted(
                            i,
                            40 + i / 10,
                            i % 10 * 3,
                            climate,
                            i * 7 % 11 < i / 20 ? 0 : 9,
                            i * 5 % 13 < i / 20 ? 9 : 1 - i % 2,
                            i == 50 ? 4 : 0));
        }
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add("fit-response-functions", project.load(csv.toString()));
            Project.change(node, model -> {
                model.addString("likelihood", "presences");
                model.addInt("min_presences", 20);
            });
            project.run();

            assertThat(node.getNodeMessage().getMessageType()).isEqualTo(NodeMessage.Type.WARNING);
            assertThat(Project.message(node)).contains("Left out 3 of", "Left out 21 samples");
        }
    }

    @Test
    void theNativeLibraryIsFoundInItsFragment() {
        assertThat(LinearAlgebra.library()).isEqualTo("OpenBLAS");
    }

    @Test
    void everyWarningShows() throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(Toys.running(List.of(), execution -> {
                execution.monitor().warn("3 of 40 rows were left out.");
                execution.monitor().note("A note is no warning.");
                execution.monitor().warn("2 taxa were left out.");
            }));
            project.run();

            assertThat(node.getNodeMessage().getMessageType()).isEqualTo(NodeMessage.Type.WARNING);
            assertThat(Project.message(node)).isEqualTo("3 of 40 rows were left out.\n2 taxa were left out.");
        }
    }

    @Test
    void badInputFailsTheNodeWithItsCauseAndRemedyAlone() throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(Toys.running(List.of(), execution -> {
                throw new InputException("The cause.", "The remedy.");
            }));

            assertThat(project.manager().executeAllAndWaitUntilDone()).isFalse();
            assertThat(Project.message(node)).isEqualTo("Execute failed: The cause. The remedy.");
        }
    }

    private static void assertStops(NativeNodeContainer node) throws Exception {
        Duration before = processorTime();
        Duration ownBefore = nodeThreadTime();
        long start = System.nanoTime();
        boolean running = node.getNodeContainerState().isExecutionInProgress();
        node.getParent().cancelExecution(node);
        Screen.await(() -> !node.getNodeContainerState().isExecutionInProgress());
        Duration spent = processorTime().minus(before);
        if (running) {
            System.out.printf(
                    "%s stopped after %d ms, %d ms of processor time%n",
                    node.getName(), (System.nanoTime() - start) / 1_000_000, spent.toMillis());
        }
        assertThat(spent)
                .as(node.getName())
                .isLessThan(TO_STOP.multipliedBy(Runtime.getRuntime().availableProcessors()));
        assertThat(nodeThreadTime().minus(ownBefore)).as(node.getName()).isLessThan(TO_STOP);
        assertThat(Thread.getAllStackTraces().keySet())
                .extracting(Thread::getName)
                .noneMatch(name -> name.startsWith("paleofield-worker"));
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    /** Of the threads on which KNIME runs nodes. */
    private static Duration nodeThreadTime() {
        return Duration.ofNanos(Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("KNIME-Worker"))
                .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
                .sum());
    }

    /** Resetting a node resets those after it, so each comes before those that it depends on. */
    private static List<NativeNodeContainer> lastFirst(Project project) {
        return project.nodes().stream()
                .sorted(Comparator.comparingInt(node -> -depth(project, node.getID())))
                .toList();
    }

    private static int depth(Project project, NodeID node) {
        return project.manager().getIncomingConnectionsFor(node).stream()
                .mapToInt(wire -> 1 + depth(project, wire.getSource()))
                .max()
                .orElse(0);
    }

    private static boolean has(NativeNodeContainer node, String key) {
        return Project.declaration(node).parameters().stream()
                .map(Parameter::key)
                .anyMatch(key::equals);
    }
}
