package org.paleofield.batch.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.paleofield.batch.internal.run.Encodings;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.batch.internal.run.Run;
import org.paleofield.batch.internal.run.RunOptions;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.core.Check;
import org.paleofield.core.Finding.Severity;
import org.paleofield.core.InputException;
import org.paleofield.core.Verdict;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What is to be run, in the same words for one machine and for a cluster. */
final class RunArguments {
    private static final int MAX_THREADS = 4096;

    @Mixin
    WorkflowArguments chosen = new WorkflowArguments();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Receives the results. Default: results/<workflow name>.")
    @Nullable
    Path out;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: every core; on a cluster, one for each job. Results do not depend on it.")
    @Nullable
    String threads;

    @Option(names = "--strict", description = "Exits with status 3 if the run did not converge.")
    boolean strict;

    @Option(
            names = "--fail-on",
            paramLabel = "note|warning|caveat",
            description =
                    "Exits with status 3 if there is a finding this grave, or graver. The results are still written.")
    @Nullable
    String failOn;

    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description =
                    "Keeps finished work, from which a run resumes. Default: .paleofield-cache among the results.")
    @Nullable
    Path cache;

    @Option(names = "--cache-limit", paramLabel = "GB", description = "The most that the cache may hold. Default: 4.")
    String cacheLimit = "4";

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "How often a sampler keeps its state in the cache, at most. Default: 5.")
    String checkpointEvery = "5";

    Run open(List<Node> catalogue, Invocation invocation, int defaultThreads) {
        OptionalInt chosenSeed = chosen.chosenSeed();
        int threadCount =
                threads == null ? defaultThreads : parse("--threads", threads, new Domain.Whole(1, MAX_THREADS));
        long limit = (long) (1e9 * parse("--cache-limit", cacheLimit, new Domain.Real(0, 1e6)));
        double pause = parse("--checkpoint-every", checkpointEvery, new Domain.Real(0, 1e9));
        // A mistyped severity is refused now, and not after the run.
        failingSeverity();
        WorkflowFolder folder = chosen.open(invocation);
        Path results = outFolder(folder);
        var options = new RunOptions(
                chosen.dataFolder(),
                results,
                chosen.assignments,
                chosenSeed,
                threadCount,
                cacheFolder(results),
                limit,
                pause);
        return new Run(folder, WorkflowReader.read(folder, catalogue), options, invocation);
    }

    int status(Verdict verdict) {
        boolean unconverged = strict && verdict.outcome(Check.CONVERGENCE) == Verdict.Outcome.FAILED;
        return unconverged || failingSeverity().filter(verdict::reaches).isPresent()
                ? Commands.NOT_ACCEPTED
                : Commands.DONE;
    }

    private Optional<Severity> failingSeverity() {
        var severities = new Domain.Choice<>(Arrays.stream(Severity.values())
                .map(severity -> org.paleofield.nodes.api.Option.of(severity, severity.key()))
                .toList());
        return Optional.ofNullable(failOn).map(text -> parse("--fail-on", text, severities));
    }

    /** The arguments that ask another process for this run, on however many threads. */
    List<String> words(RunOptions options) {
        List<String> words = new ArrayList<>(List.of(chosen.source().toString()));
        options.data().ifPresent(folder -> words.add("--data=" + folder));
        words.add("--out=" + options.out());
        chosen.assignments.forEach(assignment -> words.add("--set=" + assignment));
        options.seed().ifPresent(value -> words.add("--seed=" + value));
        if (strict) {
            words.add("--strict");
        }
        failingSeverity().ifPresent(severity -> words.add("--fail-on=" + severity.key()));
        words.add("--cache=" + options.cache());
        words.add("--cache-limit=" + cacheLimit);
        words.add("--checkpoint-every=" + checkpointEvery);
        return words;
    }

    static <T> T parse(String option, String text, Domain<T> domain) {
        try {
            return domain.parse(text);
        } catch (InputException e) {
            throw e.in(option);
        }
    }

    private Path cacheFolder(Path results) {
        if (cache == null) {
            return results.resolve(".paleofield-cache");
        }
        if (Files.exists(cache) && !Files.isDirectory(cache)) {
            throw new InputException(
                    "--cache " + cache + " is not a folder.", "Give a folder, which need not exist yet.");
        }
        return cache.toAbsolutePath().normalize();
    }

    private Path outFolder(WorkflowFolder folder) {
        if (out != null) {
            return out.toAbsolutePath().normalize();
        }
        Path byDefault = Encodings.typedPath("results")
                .resolve(Encodings.path(folder.name()))
                .toAbsolutePath();
        if (byDefault.startsWith(folder.path())) {
            throw new InputException(
                    "The results would go to " + byDefault + ", inside the workflow.",
                    "Run from another folder, or give --out.");
        }
        return byDefault;
    }
}
