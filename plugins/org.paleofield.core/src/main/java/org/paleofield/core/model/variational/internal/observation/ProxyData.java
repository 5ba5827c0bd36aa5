package org.paleofield.core.model.variational.internal.observation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.internal.DatumLists;
import org.paleofield.core.proxy.Place;

/**
 * The observations: first values with independent errors, then the entries of estimates whose errors are shared.
 *
 * @param rows of each datum in its table, from 0; -1 if not known
 * @param entries for each of the last data, its sample times the number of the estimates' variables, plus its variable
 */
public record ProxyData(List<Datum> data, int[] rows, Optional<SiteEstimates> estimates, int[] entries)
        implements Storable {
    public static final ProxyData NONE = ofValues(List.of());

    public static ProxyData ofValues(List<Datum> data) {
        return new ProxyData(
                data, IntStream.range(0, data.size()).map(i -> -1).toArray(), Optional.empty(), new int[0]);
    }

    /** These values, followed by the other's estimates. */
    public ProxyData plus(ProxyData other) {
        return new ProxyData(
                Stream.concat(data.stream(), other.data.stream()).toList(),
                IntStream.concat(Arrays.stream(rows), Arrays.stream(other.rows)).toArray(),
                other.estimates,
                other.entries);
    }

    /** The number of data with independent errors. */
    public int values() {
        return data.size() - entries.length;
    }

    public ProxyData where(IntPredicate keep) {
        int[] kept = IntStream.range(0, data.size()).filter(keep).toArray();
        return new ProxyData(
                Arrays.stream(kept).mapToObj(data::get).toList(),
                Arrays.stream(kept).map(i -> rows[i]).toArray(),
                estimates,
                Arrays.stream(kept)
                        .filter(i -> i >= values())
                        .map(i -> entries[i - values()])
                        .toArray());
    }

    /** Such as "mtwa in row 12 (Lake Example)". */
    public String name(int i) {
        Datum datum = data.get(i);
        return datum.variable()
                + (rows[i] < 0 ? " at " + datum.site() : " in " + new Place(rows[i], datum.site(), "", 0, 0, 0).name())
                + (i < values() ? "" : " of the fossil samples");
    }

    /** Whether the datum is compared as the state's own scaled precipitation (appendix A). */
    boolean isScaledPrecipitation(int i) {
        return i < values() && Observable.of(data.get(i)) == Observable.MAP;
    }

    /** On which an estimate is compared. */
    VariableScale scale(int i) {
        return i < values()
                ? VariableScale.LINEAR
                : estimates.orElseThrow().scales().get(variable(i));
    }

    /** y, as it is compared. */
    public double compared(int i) {
        return i >= values()
                ? estimates.orElseThrow().samples().get(sample(i)).value()[variable(i)]
                : isScaledPrecipitation(i)
                        ? Bioclimate.scaled(data.get(i).value())
                        : data.get(i).value();
    }

    /** From the scale of comparison back to the datum's unit. */
    public double restored(int i, double compared) {
        return isScaledPrecipitation(i) ? Bioclimate.precipitation(compared) : scale(i).invert(compared);
    }

    /** Of what is compared, to follow a number in a sentence. */
    public String unit(int i) {
        VariableScale scale = isScaledPrecipitation(i) ? VariableScale.LOG : scale(i);
        return scale == VariableScale.LINEAR
                ? Observable.of(data.get(i)).unit()
                : "on the " + Text.key(scale.name()) + " scale";
    }

    int sample(int i) {
        return entries[i - values()] / estimates.orElseThrow().variables().size();
    }

    int variable(int i) {
        return entries[i - values()] % estimates.orElseThrow().variables().size();
    }

    @Override
    public Parts toParts() {
        return Parts.of("variational-proxies", 1)
                .with("data", DatumLists.toParts(data))
                .with("rows", rows)
                .withOptional("estimates", estimates)
                .with("entries", entries);
    }

    public static ProxyData fromParts(Parts parts) {
        return new ProxyData(
                DatumLists.fromParts(parts.expect("variational-proxies", 1).child("data")),
                parts.integers("rows"),
                parts.optional("estimates").map(SiteEstimates::fromParts),
                parts.integers("entries"));
    }
}
