package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.paleofield.testing.Command;
import org.paleofield.testing.Trees;

class CheckTest extends ToyWorkflow {
    private Command check(String... options) {
        return paleofield(
                Stream.concat(Stream.of("check", workflow.toString(), "--out", out.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    @Test
    void stopsBeforeTheLongWorkAndWritesNothing() {
        Map<String, String> before = Trees.snapshot(temp);
        assertThat(check("--set", "scale.mood=broken", "--fail-on", "warning").output())
                .contains("Nothing.", "It scales one number. It needs about 2 MB", "my toy can be run.");
        assertThat(Trees.snapshot(temp)).isEqualTo(before);
    }

    @Test
    void listsWhatIsLeftOutAndFailsOnItIfAsked() throws IOException {
        String data = write(temp.resolve("mine/number.txt"), "-3").getParent().toString();
        assertThat(check("--data", data).output()).containsPattern("in doubt:\\R  Scale .*: The sign is left out.");
        assertThat(check("--data", data, "--fail-on", "warning").status()).isEqualTo(3);
        assertThat(check("--data", data, "--fail-on", "caveat").status()).isZero();
    }

    @Test
    void refusesWhatARunWouldRefuse() throws IOException {
        String empty = Files.createDirectory(temp.resolve("empty")).toString();
        assertRefused(() -> check("--data", empty), "number.txt does not exist");
        assertRefused(() -> check("--set", "scale.factor=-1"), "from 0 to 100");
        assertRefused(() -> check("--set", "scale.mood=huge"), "Scale (#3", "needs about 1000000 GB");
    }
}
