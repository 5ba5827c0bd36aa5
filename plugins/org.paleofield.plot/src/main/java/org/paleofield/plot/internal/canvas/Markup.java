package org.paleofield.plot.internal.canvas;

/** Keeps text as text in HTML and XML. */
public final class Markup {
    private Markup() {}

    /** Safe in elements and in quoted attributes. Characters that XML forbids become spaces. */
    public static String escape(String text) {
        var escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\'' -> escaped.append("&#39;");
                default -> escaped.appendCodePoint(isForbidden(c) ? ' ' : c);
            }
        });
        return escaped.toString();
    }

    private static boolean isForbidden(int c) {
        return (c < ' ' && c != '\n') || Character.getType(c) == Character.SURROGATE || c == 0xFFFE || c == 0xFFFF;
    }
}
