package org.paleofield.benchmarks.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The suite's command line. */
@Command(name = "releng/run Suite", description = "Runs benchmarks, from the root of the checkout.")
public final class Harness implements Callable<Integer> {
    private final String launcher;
    private final List<Part> parts;

    @Parameters(
            paramLabel = "PART",
            description = "A part, the first words of several, or PART:DIMENSION of a scaling case. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description = "Has a folder of data for each workflow. Default: the shipped examples.")
    private @Nullable Path cases;

    @Option(names = "--out", paramLabel = "FOLDER", description = "For report.md and logs. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("target", "benchmarks");

    @Option(names = "--reuse-stan", description = "Take Stan's last result if its program and inputs are the same.")
    private boolean reuseStan;

    @Option(names = "--list", description = "Name the parts, and run none.")
    private boolean list;

    @Option(names = "--measure", hidden = true)
    private @Nullable String variant;

    private Harness(String launcher, List<Part> parts) {
        this.launcher = launcher;
        this.parts = parts;
    }

    /** Returns the exit status: 1 if a part failed or two posteriors disagree, 2 for wrong arguments. */
    public static int run(Class<?> launcher, List<Part> parts, String[] args) {
        var command = new CommandLine(new Harness(launcher.getName(), parts));
        command.getCommandSpec().mixinStandardHelpOptions(true);
        return command.execute(args);
    }

    @Override
    public Integer call() throws IOException {
        for (String name : names) {
            if (parts.stream().noneMatch(part -> selects(name, part))) {
                System.err.println("There is no part '" + name + "'. --list names them.");
                return 2;
            }
        }
        List<Part> chosen = parts.stream()
                .filter(part -> names.isEmpty() || names.stream().anyMatch(name -> selects(name, part)))
                .toList();
        if (list) {
            chosen.forEach(part -> System.out.println(part.name()));
            return 0;
        }
        if (!Files.isDirectory(CmdStan.PROGRAMS)) {
            System.err.println(
                    "There is no " + CmdStan.PROGRAMS + " here. Run the suite from the root of the checkout.");
            return 2;
        }
        if (variant != null) {
            chosen.get(0).measure(context(chosen.get(0)), variant);
            return 0;
        }
        return report(chosen);
    }

    private int report(List<Part> chosen) throws IOException {
        String head = "# Benchmarks\n\n" + Hardware.describe() + ". Data: "
                + (cases == null ? "the shipped examples" : cases) + ".\n";
        var report = new Report();
        for (Part part : chosen) {
            System.err.println("Running " + part.name());
            try {
                part.run(context(part), report);
            } catch (IOException e) {
                report.fail(part.name(), String.valueOf(e.getMessage()));
            }
            Files.writeString(out.resolve("report.md"), head + report.markdown());
        }
        System.out.print(head + report.markdown());
        return report.failed() ? 1 : 0;
    }

    /** A part's whole name selects it alone. */
    private boolean selects(String name, Part part) {
        String bare = name.replaceFirst(":.*", "");
        return parts.stream().anyMatch(other -> other.name().equals(bare))
                ? part.name().equals(bare)
                : part.name().startsWith(name + "-");
    }

    private Context context(Part part) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(part.name(), "--out=" + out));
        if (cases != null) {
            arguments.add("--data=" + cases);
        }
        List<String> only = names.stream()
                .filter(name -> name.startsWith(part.name() + ":"))
                .map(name -> name.substring(part.name().length() + 1))
                .toList();
        Path folder = Files.createDirectories(out.resolve(part.name()));
        return new Context(new Data(Optional.ofNullable(cases)), folder, only, reuseStan, launcher, arguments);
    }
}
