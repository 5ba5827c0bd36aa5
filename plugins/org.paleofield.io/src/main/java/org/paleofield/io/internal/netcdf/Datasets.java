package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
            throw Folder.unreadable(e).in(Folder.name(file));
        } catch (OutOfMemoryError e) {
            throw new InputException(
                            "It is damaged, or reading it needs more memory than there is.",
                            "Check it with ncdump, or give Java more memory (-Xmx).")
                    .in(Folder.name(file));
        }
    }

    private static Dataset open(Path file, Monitor monitor) throws IOException {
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
                signature.charAt(HDF_VERSION_AT) < 3 ? NetcdfJavaDataset.hdf5(file, monitor) : JhdfDataset.open(file);
            case "CDF\5" ->
                throw new InputException(
                        "It is in the CDF-5 format, which cannot be read.",
                        "Convert it with: nccopy -k nc4 in.nc out.nc");
            default ->
                throw new InputException(
                        "It is not a NetCDF file.",
                        "Unpack it if it is compressed, convert GRIB with cdo -f nc copy, or download it again.");
        };
    }
}
