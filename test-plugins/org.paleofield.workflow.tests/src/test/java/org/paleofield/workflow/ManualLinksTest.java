package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.testing.Folders;

class ManualLinksTest {
    private static Path target(Page page, String link) {
        String path = link.split("#", -1)[0];
        return path.isEmpty() ? page.file() : page.file().resolveSibling(path).normalize();
    }

    private static boolean resolves(Page page, String link) {
        Path target = target(page, link);
        int hash = link.indexOf('#');
        return Files.exists(target) && (hash < 0 || Page.at(target).anchors().contains(link.substring(hash + 1)));
    }

    private static Stream<String> broken(Page page) {
        return page.localLinks().stream().filter(link -> !resolves(page, link)).map(link -> page + ": " + link);
    }

    @Test
    void everyLinkAnchorAndImageResolves() throws IOException {
        assertThat(Page.all().stream().flatMap(ManualLinksTest::broken)).isEmpty();
    }

    @Test
    void aBrokenOneIsNoticed(@TempDir Path temp) throws IOException {
        Path file = Files.writeString(temp.resolve("a.md"), """
                # Niño 3.4
                ## Niño 3.4
                [a](#niño-34) [b](a.md#niño-34-1) [c](#comment) ![d](absent.png) `x[0](y)` [e](https://example.org)
                ```
                # Comment
                ```
                """);
        assertThat(broken(Page.at(file))).containsExactly("a.md: #comment", "a.md: absent.png");
    }

    @Test
    void anotherPageLeadsToEveryPageAndPicture() throws IOException {
        List<Path> targets = Page.all().stream()
                .flatMap(page -> page.localLinks().stream()
                        .map(link -> target(page, link))
                        .filter(target -> !target.equals(page.file())))
                .toList();
        try (Stream<Path> files = Files.walk(Folders.repository().resolve("docs"))) {
            assertThat(files.filter(Files::isRegularFile).filter(file -> !targets.contains(file)))
                    .isEmpty();
        }
    }

    @Test
    void whichModelNamesEveryShippedWorkflow() throws IOException {
        assertThat(Page.named("docs/models.md").codeWords()).containsAll(Workflows.names());
    }
}
