package org.paleofield.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.testing.Trees;

/** The names of a run's files, and of their columns and variables. */
final class Outputs {
    private Outputs() {}

    /** A report's figures are numbered as they come, and draws.nc has the parameters of whichever model ran. */
    static List<String> facts(String workflow, Path out) throws IOException {
        List<String> facts = new ArrayList<>();
        for (String file : Trees.snapshot(out).keySet()) {
            if (file.startsWith(Workflows.CACHE) || file.startsWith("report-figure-")) {
                continue;
            }
            String fact = workflow + " writes " + file;
            facts.add(fact);
            if (file.endsWith(".csv")) {
                Arrays.stream(Files.readAllLines(out.resolve(file)).get(0).split(","))
                        .forEach(column -> facts.add(fact + " with " + column));
            } else if (file.endsWith(".nc") && !file.equals("draws.nc")) {
                NetcdfReader.read(out.resolve(file), FieldOptions.ALL, Monitor.silent())
                        .names()
                        .forEach(variable -> facts.add(fact + " with " + variable));
            }
        }
        return facts.stream().sorted().toList();
    }
}
