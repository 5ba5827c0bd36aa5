package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.io.internal.Folder;

/** Opens NetCDF files, and turns whatever a damaged one throws into a message. */
public final class Datasets {
    /** Where an HDF5 file states the version of its superblock, which is 3 in the newest layout. */
    private static final int HDF_VERSION_AT = 8;

    private Datasets() {}

    /** Work on an open file. */
    @FunctionalInterface
    public interface Use<T> {
        T apply(Dataset dataset) throws IOException;
    }

    public static <T> T with(Path file, Monitor monitor, Use<T> use) {
        try (Dataset dataset = open(file, monitor)) {
            return use.apply(dataset);
        } catch (InputException e) {
            throw e.in(Folder.name(file));
        } catch (CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
            // The libraries follow a damaged file's offsets and lengths unchecked, and fail in any way.
            monitor.checkCancelled();
            throw Unsupported.explain(e).orElseGet(() -> Folder.unreadable(e)).in(Folder.name(file));
        } catch (OutOfMemoryError e) {
            throw new InputException(
                            "What its header describes needs more memory than there is.",
                            "Reduce the region or the period, or give Java more memory (-Xmx). If it should be small, check it with ncdump.")
                    .in(Folder.name(file));
        }
    }

    /** NetCDF-Java opens a file by its name as text, from which the locale may have taken the accents. */
    private static void requireNameable(Path file) {
        if (Files.exists(file) && !file.toFile().exists()) {
            throw new InputException(
                    "Its name cannot be read in this locale, whose encoding is " + System.getProperty("native.encoding")
                            + ".",
                    "Set a locale that has its letters, as in LC_ALL=C.UTF-8, or rename it.");
        }
    }

    /** If NetCDF-Java cannot open a file, jHDF may be able to tell that it is sound. */
    private static Dataset olderHdf5(Path file, Monitor monitor) throws IOException {
        try {
            Optional<Dataset> dataset = NetcdfJavaDataset.hdf5(file, monitor);
            return dataset.isPresent() ? dataset.get() : JhdfDataset.open(file);
        } catch (IOException | RuntimeException fault) {
            monitor.checkCancelled();
            try {
                JhdfDataset.open(file).close();
            } catch (RuntimeException second) {
                if (Unsupported.explain(second).isPresent()) {
                    throw second;
                }
            }
            throw fault;
        }
    }

    private static Dataset open(Path file, Monitor monitor) throws IOException {
        requireNameable(file);
        String signature;
        try (InputStream in = Files.newInputStream(file)) {
            signature = new String(in.readNBytes(HDF_VERSION_AT + 1), StandardCharsets.ISO_8859_1);
        }
        return switch (signature.length() > HDF_VERSION_AT ? signature.substring(0, 4) : "") {
            case "CDF\1", "CDF\2" -> {
                ClassicHeader.requireWhole(file);
                yield NetcdfJavaDataset.classic(file, monitor);
            }
            case "\u0089HDF" ->
                signature.charAt(HDF_VERSION_AT) < 3 ? olderHdf5(file, monitor) : JhdfDataset.open(file);
            case "CDF\5" ->
                throw new InputException(
                        "It is in the CDF-5 format, which is unsupported.",
                        "Convert it with: nccopy -k nc4 in.nc out.nc");
            default ->
                throw new InputException(
                        "It is not a NetCDF file.",
                        "Unpack it if it is compressed, convert GRIB with cdo -f nc copy, or download it again.");
        };
    }
}
