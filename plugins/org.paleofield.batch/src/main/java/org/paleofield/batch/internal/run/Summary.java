package org.paleofield.batch.internal.run;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.Verdict;
import org.paleofield.nodes.History;

/** The closing words of a run: the verdict, what was found, and where the results are. */
final class Summary {
    private Summary() {}

    static boolean converged(List<NodeRun> runs) {
        return runs.stream().allMatch(run -> run.step().converged());
    }

    static Verdict verdict(List<NodeRun> runs) {
        return new History(runs.stream().map(NodeRun::step).toList()).verdict();
    }

    static String of(String workflow, List<NodeRun> runs, List<Path> written, Path out) {
        List<String> lines = new ArrayList<>();
        lines.add(workflow + " finished in "
                + Progress.duration(runs.stream().mapToDouble(NodeRun::seconds).sum()) + ".");
        Verdict verdict = verdict(runs);
        lines.add("Verdict: " + verdict.headline() + ".");
        verdict.reasons().forEach(reason -> lines.add("  " + reason));
        lines.add("Found:");
        runs.stream()
                .flatMap(run -> run.step().summary().stream())
                .distinct()
                .forEach(sentence -> lines.add("  " + sentence));
        verdict.findings(Finding.Severity.WARNING).forEach(warning -> lines.add("  Warning: " + warning.message()));
        if (!converged(runs)) {
            lines.add("NOT CONVERGED: "
                    + Text.list(runs.stream()
                            .filter(run -> !run.step().converged())
                            .map(run -> run.node().title())
                            .toList())
                    + ". Do not rely on these results.");
        }
        lines.add("Results: " + out);
        lines.add(
                "  " + written.stream().map(file -> nameIn(out, file)).sorted().collect(joining(", ")));
        List<String> older = olderFiles(out, written);
        if (!older.isEmpty()) {
            lines.add("  Also there, but not from this run: " + Text.list(older));
        }
        written.stream()
                .filter(file -> file.toString().endsWith(".html"))
                .forEach(page -> lines.add((page.endsWith("explorer.html") ? "Explorer: " : "Report: ") + page));
        return String.join("\n", lines) + "\n";
    }

    /** Relative to the output folder, and with slashes, if it lies there. */
    static String nameIn(Path out, Path file) {
        return file.startsWith(out) ? out.relativize(file).toString().replace('\\', '/') : file.toString();
    }

    private static List<String> olderFiles(Path out, List<Path> written) {
        File[] present = Objects.requireNonNullElse(out.toFile().listFiles(), new File[0]);
        return Stream.of(present)
                .filter(file -> file.isFile() && !file.isHidden() && !written.contains(file.toPath()))
                .map(File::getName)
                .sorted()
                .toList();
    }
}
