package org.paleofield.nodes.internal.results;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.paleofield.core.Citation;
import org.paleofield.plot.Document;

/** References as a BibTeX file. It is plain ASCII wherever LaTeX has a command for a letter, so BibTeX and Biber read it alike. */
final class Bibtex {
    /** Authors, year, title, and then a journal with its volume and pages, or a master's thesis with its school. */
    private static final Pattern DATED = Pattern.compile("(?<authors>[^()]+) \\((?<year>\\d{4})\\)\\. (?<title>.+)\\. "
            + "(?:Master's thesis, (?<school>.+)|(?<journal>[^.]+) (?<volume>[\\d/]+), (?<pages>[\\w-]+))\\.");

    /** A family name, a comma, and initials. */
    private static final Pattern AUTHOR = Pattern.compile("\\G(?:, | and |^)([^,]+, \\p{Lu}\\.(?:[ -]\\p{Lu}\\.)*)");

    private static final String OTHERS = " et al.";

    /** Combining marks, and at the same positions LaTeX's commands for them. */
    private static final String MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";

    private static final String ACCENTS = "`'^~=u.\"rHvc";

    private Bibtex() {}

    /** Paleofield itself comes first. */
    static String of(List<Citation> citations) {
        Map<String, String> own = new LinkedHashMap<>();
        own.put("author", "{The Paleofield contributors}");
        own.put("title", "{Paleofield}");
        Optional.ofNullable(Document.class.getPackage().getImplementationVersion())
                .ifPresent(version -> own.put("note", "Version " + latex(version)));
        var text = new StringBuilder(entry("misc", "paleofield", own));
        Map<String, Integer> keys = new HashMap<>();
        for (Citation citation : citations) {
            String key = Normalizer.normalize(citation.label(), Normalizer.Form.NFD)
                    .replaceAll(" (et al\\.|and [^(]*)|[^A-Za-z0-9]", "")
                    .toLowerCase(Locale.ROOT);
            int count = keys.merge(key, 1, Integer::sum);
            text.append('\n').append(entry(citation, count == 1 && !key.isEmpty() ? key : key + "-" + count));
        }
        return text.toString();
    }

    /** A reference of any other form keeps its words, as a note. */
    private static String entry(Citation citation, String key) {
        Map<String, String> fields = new LinkedHashMap<>();
        Matcher parts = DATED.matcher(citation.reference());
        String type = "misc";
        if (parts.matches()) {
            type = parts.group("school") == null ? "article" : "mastersthesis";
            fields.put("author", authors(parts.group("authors")));
            // The second pair of braces keeps a style from lowering the capitals of names.
            fields.put("title", "{" + latex(parts.group("title")) + "}");
            for (String name : List.of("school", "journal", "year", "volume", "pages")) {
                Optional.ofNullable(parts.group(name))
                        .ifPresent(value ->
                                fields.put(name, latex(name.equals("pages") ? value.replace("-", "--") : value)));
            }
        } else {
            fields.put("key", latex(citation.label()));
            fields.put("note", latex(citation.reference()));
        }
        if (!citation.doi().isEmpty()) {
            // Styles print it verbatim, so only what would end the field is encoded, as in an address.
            fields.put("doi", citation.doi().replace("{", "%7B").replace("}", "%7D"));
        }
        return entry(type, key, fields);
    }

    private static String entry(String type, String key, Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field -> "  " + field.getKey() + " = {" + field.getValue() + "}")
                .collect(Collectors.joining(",\n", "@" + type + "{" + key + ",\n", "\n}\n"));
    }

    /** What is not a list of people is one name, as of a consortium. */
    private static String authors(String list) {
        boolean others = list.endsWith(OTHERS);
        String named = others ? list.substring(0, list.length() - OTHERS.length()) : list;
        List<MatchResult> people = AUTHOR.matcher(named).results().toList();
        boolean whole = !people.isEmpty() && people.get(people.size() - 1).end() == named.length();
        return (whole
                        ? people.stream().map(person -> latex(person.group(1))).collect(Collectors.joining(" and "))
                        : "{" + latex(named) + "}")
                + (others ? " and others" : "");
    }

    private static String latex(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(Bibtex::latex)
                .collect(Collectors.joining());
    }

    /** BibTeX counts even a brace after a backslash, so braces go by name. */
    private static String latex(int letter) {
        String own = Character.toString(letter);
        String pieces = Normalizer.normalize(own, Normalizer.Form.NFD);
        int mark = pieces.length() == 2 && pieces.charAt(0) < 128 ? MARKS.indexOf(pieces.charAt(1)) : -1;
        if (mark >= 0) {
            return "{\\" + ACCENTS.charAt(mark) + "{" + pieces.charAt(0) + "}}";
        }
        return switch (letter) {
            case '&', '%', '$', '#', '_' -> "\\" + own;
            case '{' -> "{\\textbraceleft}";
            case '}' -> "{\\textbraceright}";
            case '\\' -> "{\\textbackslash}";
            case '~' -> "{\\textasciitilde}";
            case '^' -> "{\\textasciicircum}";
            case '<', '>' -> "{$" + own + "$}";
            case 'δ' -> "{$\\delta$}";
            case 'ø' -> "{\\o}";
            case 'ł' -> "{\\l}";
            case 'ß' -> "{\\ss}";
            case '–' -> "--";
            default -> own;
        };
    }
}
