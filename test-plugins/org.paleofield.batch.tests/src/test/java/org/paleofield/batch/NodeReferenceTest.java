package org.paleofield.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Printed;

class NodeReferenceTest {
    @Test
    void theCommittedReferenceIsCurrent() {
        String generated = Printed.by((out, err) -> Main.run(out, err, "nodes", "--markdown"))
                .output();
        assertThat(Folders.repository().resolve("docs/nodes.md"))
                .as("run ./paleofield nodes --markdown > docs/nodes.md")
                .content(UTF_8)
                .isEqualTo(generated);
    }
}
