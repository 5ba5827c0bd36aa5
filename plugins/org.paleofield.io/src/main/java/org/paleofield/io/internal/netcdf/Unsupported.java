package org.paleofield.io.internal.netcdf;

import io.jhdf.exceptions.UnsupportedHdfException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;

/** Tells a sound NetCDF-4 file that jHDF cannot read from a damaged one. Only the library's words show which it is. */
final class Unsupported {
    private static final Pattern FILTER = Pattern.compile("(?s)A required filter is not available.* id=(\\d+)");
    private static final Pattern NEWER = Pattern.compile(
            "Unrecognized datatype version '[45]'.*|Unrecognized data class = 11|Unsupported data layout .* = 5");

    /** By the numbers that The HDF Group has registered. */
    private static final Map<String, String> FILTERS = Map.of(
            "4", "szip",
            "5", "n-bit",
            "6", "scale-offset",
            "307", "bzip2",
            "32001", "Blosc",
            "32013", "ZFP",
            "32015", "Zstandard",
            "32017", "SZ",
            "32026", "Blosc2");

    private static final String REWRITE = "Convert it with 'nccopy -k nc4 -F none in.nc out.nc'";

    private Unsupported() {}

    /** Empty if the fault is not known to come from a valid file. */
    static Optional<InputException> explain(Throwable fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            String words = String.valueOf(cause.getMessage());
            Matcher filter = FILTER.matcher(words);
            if (filter.matches()) {
                return Optional.of(new InputException(
                        "It is compressed with "
                                + FILTERS.getOrDefault(filter.group(1), "HDF5's filter " + filter.group(1))
                                + ", which is unsupported.",
                        REWRITE + ", from a NetCDF library that has this filter."));
            }
            if (NEWER.matcher(words).matches()) {
                return Optional.of(new InputException(
                        "It has datatypes or a layout of HDF5 1.12 or 2, which are unsupported.",
                        REWRITE + ", from a NetCDF library that is built on such an HDF5."));
            }
            // It throws the same for a number that no version of the format has, which is damage.
            if (cause instanceof UnsupportedHdfException && words.matches(".*not (yet )?(supported|implemented).*")) {
                return Optional.of(new InputException(
                        "It uses a part of HDF5 that is unsupported (" + words + ").", REWRITE + "."));
            }
        }
        return Optional.empty();
    }
}
