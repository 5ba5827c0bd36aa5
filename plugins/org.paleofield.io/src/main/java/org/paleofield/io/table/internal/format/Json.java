package org.paleofield.io.table.internal.format;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.paleofield.core.Memory;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Row;

/**
 * A place in a JSON document, which may be absent or of another kind than expected without that being an error.
 *
 * @param text empty unless it is a string, a number or a truth value
 */
record Json(String text, Map<String, Json> members, List<Json> elements) {
    static final Json NOTHING = new Json("", Map.of(), List.of());

    /** Keeps only the members with these names, so that a document may be larger than the heap. */
    static Json parse(Reader source, Set<String> keys) throws IOException {
        try (var reader = new JsonReader(source)) {
            reader.setStrictness(Strictness.LENIENT);
            reader.setNestingLimit(Limits.NESTING);
            return new Parser(reader, keys).value();
        } catch (MalformedJsonException | EOFException | IllegalStateException | NumberFormatException e) {
            throw new IOException("its JSON is malformed, or nested more than " + Limits.NESTING + " deep", e);
        }
    }

    /** The first of these members that there is. */
    Json get(String... keys) {
        return Arrays.stream(keys)
                .filter(members::containsKey)
                .map(members::get)
                .findFirst()
                .orElse(NOTHING);
    }

    /** An array's items, or a single value as the only one. */
    List<Json> items() {
        return !elements.isEmpty() || (text.isEmpty() && members.isEmpty()) ? elements : List.of(this);
    }

    /** The texts in arrays within arrays. */
    Stream<String> leaves() {
        return text.isEmpty() ? elements.stream().flatMap(Json::leaves) : Stream.of(text);
    }

    private static final class Parser {
        private static final double BYTES_PER_VALUE = 120;
        private static final int MOST_SHARED_TEXTS = 1 << 16;

        private final JsonReader in;
        /** Each name is kept once. */
        private final Map<String, String> keys = new HashMap<>();

        private final Map<String, Json> shared = new HashMap<>();
        private long values;

        Parser(JsonReader in, Set<String> wanted) {
            this.in = in;
            wanted.forEach(key -> keys.put(key, key));
        }

        Json value() throws IOException {
            if (++values % (1 << 16) == 0) {
                Memory.require(
                        BYTES_PER_VALUE * (double) values,
                        "The first " + values + " values of its JSON",
                        "the datasets in one file");
            }
            switch (in.peek()) {
                case BEGIN_OBJECT -> {
                    return object();
                }
                case BEGIN_ARRAY -> {
                    List<Json> elements = new ArrayList<>();
                    in.beginArray();
                    while (in.hasNext()) {
                        elements.add(value());
                    }
                    in.endArray();
                    return new Json("", Map.of(), List.copyOf(elements));
                }
                case NULL -> {
                    in.nextNull();
                    return NOTHING;
                }
                case BOOLEAN -> {
                    return text(Boolean.toString(in.nextBoolean()));
                }
                default -> {
                    return text(Row.trimmed(in.nextString()));
                }
            }
        }

        private Json object() throws IOException {
            Map<String, Json> members = new HashMap<>();
            in.beginObject();
            while (in.hasNext()) {
                String key = keys.get(in.nextName());
                if (key == null) {
                    in.skipValue();
                } else {
                    members.put(key, value());
                }
            }
            in.endObject();
            return new Json("", Map.copyOf(members), List.of());
        }

        private Json text(String text) {
            if (shared.size() == MOST_SHARED_TEXTS) {
                shared.clear();
            }
            return shared.computeIfAbsent(text, key -> new Json(key, Map.of(), List.of()));
        }
    }
}
