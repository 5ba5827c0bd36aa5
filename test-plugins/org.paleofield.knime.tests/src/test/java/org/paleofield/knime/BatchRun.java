package org.paleofield.knime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.paleofield.testing.Command;

/** A copy of a shipped workflow that KNIME's batch application has run and saved. Several tests share each. */
record BatchRun(Path saved, Command command) {
    private static final Map<Path, BatchRun> RUNS = new HashMap<>();

    static synchronized BatchRun of(Installation knime, Path workflow) throws IOException {
        if (!RUNS.containsKey(workflow)) {
            String name = workflow.getFileName().toString();
            Path copy = Built.copy(workflow, Built.scratch("batch/" + name).resolve("another lab's 100% copy/" + name));
            RUNS.put(workflow, new BatchRun(copy, new Launch(knime, name).batch("-reset", "-workflowDir=" + copy)));
        }
        return RUNS.get(workflow);
    }
}
