package org.paleofield.nodes.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Citation;
import org.paleofield.nodes.Catalogue;

class BibtexTest {
    @Test
    void anArticleIsTakenApart() {
        assertThat(Bibtex.of(List.of(Citation.HOLMSTROM_2015)))
                .startsWith("@misc{paleofield,")
                .endsWith("""
                @article{holmstrom2015,
                  author = {Holmstr{\\"{o}}m, L. and Ilvonen, L. and Sepp{\\"{a}}, H. and Veski, S.},
                  title = {{A Bayesian spatiotemporal model for reconstructing climate from multiple pollen records}},
                  journal = {Annals of Applied Statistics},
                  year = {2015},
                  volume = {9},
                  pages = {1194--1225},
                  doi = {10.1214/15-AOAS832}
                }
                """);
    }

    @Test
    void everyDatedReferenceOfEveryNodeHasItsFieldsInPlainAscii() {
        List<Citation> all = Catalogue.nodes().stream()
                .flatMap(node -> node.citations().stream())
                .distinct()
                .toList();
        List<String> entries = List.of(Bibtex.of(all).split("\n\n", -1));
        assertThat(entries).hasSize(all.size() + 1).allMatch(entry -> entry.chars()
                .allMatch(letter -> letter < 128));
        assertThat(entries)
                .extracting(entry -> entry.lines().findFirst().orElseThrow())
                .doesNotHaveDuplicates();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).label().matches(".*\\(\\d{4}\\)")) {
                assertThat(entries.get(i + 1))
                        .as(all.get(i).reference())
                        .matches("(?s)@(article|mastersthesis)\\{[a-z]+\\d{4}(-\\d)?,.*")
                        .contains("author = {", "title = {", "year = {");
            }
        }
    }

    @Test
    void whatLatexWouldReadAsACommandStaysText() {
        var odd = new Citation("Odd (2020)", "A 50% & $5 #1 a_b {c ~ ^ \\input <x>", "10.1/a_b}");
        var group = new Citation("Odd (2020)", "Rock and Roll Group (2020). On δ18O. Nature 1, e7.", "");
        var many = new Citation("van Dam et al. (2020)", "van Dam, J.-H. et al. (2020). Why v.1.0. Nature 1, 2-3.", "");
        assertThat(Bibtex.of(List.of(odd, group, many)))
                .contains(
                        "note = {A 50\\% \\& \\$5 \\#1 a\\_b {\\textbraceleft}c {\\textasciitilde} {\\textasciicircum} {\\textbackslash}input {$<$}x{$>$}}",
                        "doi = {10.1/a_b%7D}",
                        "@article{odd2020-2,",
                        "author = {{Rock and Roll Group}}",
                        "{{On {$\\delta$}18O}}",
                        "@article{vandam2020,",
                        "author = {van Dam, J.-H. and others}",
                        "{{Why v.1.0}}");
    }
}
