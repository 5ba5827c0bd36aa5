package org.paleofield.benchmarks;

import java.nio.file.Path;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Place;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/** The four input files of the workflow spatial-pollen. */
record PollenCase(Table modern, Table fossil, Fields ensemble, Fields reference) {
    static PollenCase read(String[] args) {
        Path folder = Path.of(args.length > 0 ? args[0] : "workflows/spatial-pollen/data");
        Monitor monitor = Monitor.silent();
        return new PollenCase(
                ProxyReader.read(folder.resolve("modern.csv"), ProxyOptions.AUTOMATIC, monitor),
                ProxyReader.read(folder.resolve("fossil.csv"), ProxyOptions.AUTOMATIC, monitor),
                NetcdfReader.read(folder.resolve("ensemble.nc"), FieldOptions.ALL, monitor),
                NetcdfReader.read(folder.resolve("reference.nc"), FieldOptions.ALL, monitor));
    }

    /** The cell of each row, or -1 outside the grid. */
    int[] cells(Table table) {
        return Place.of(table).stream()
                .mapToInt(place ->
                        ensemble.grid().locate(place.lat(), place.lon()).orElse(-1))
                .toArray();
    }
}
