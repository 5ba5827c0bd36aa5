package org.paleofield.io.table;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;

/** A place in a JSON document, which may be absent or of another kind than expected without that being an error. */
record Json(JsonElement element) {
    static Json parse(String text) throws IOException {
        try (var reader = new JsonReader(new StringReader(text))) {
            reader.setNestingLimit(Limits.NESTING);
            return new Json(JsonParser.parseReader(reader));
        } catch (JsonParseException e) {
            throw new IOException("its metadata is malformed, or nested more than " + Limits.NESTING + " deep", e);
        }
    }

    /** The first of these members that there is. */
    Json get(String... keys) {
        return new Json(Arrays.stream(keys)
                .filter(key ->
                        element.isJsonObject() && element.getAsJsonObject().has(key))
                .map(key -> element.getAsJsonObject().get(key))
                .findFirst()
                .orElse(JsonNull.INSTANCE));
    }

    /** An array's items, or a single value as the only one. */
    List<Json> items() {
        if (element.isJsonArray()) {
            return element.getAsJsonArray().asList().stream().map(Json::new).toList();
        }
        return element.isJsonNull() ? List.of() : List.of(this);
    }

    /** Empty unless it is a string, a number or a truth value. */
    String text() {
        return element.isJsonPrimitive() ? element.getAsString().strip() : "";
    }
}
