package org.paleofield.core.model.kalman.internal.filter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.kalman.Subsets;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.data.Item;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.Probe;
import org.paleofield.core.model.kalman.internal.data.Proxies;
import org.paleofield.core.model.kalman.internal.data.ProxyErrors;
import org.paleofield.core.model.kalman.internal.data.Simulations;
import org.paleofield.core.model.kalman.internal.data.Source;

/** The backgrounds of some targets and proxies, for every window and repeat. They do not depend on the tuning. */
public final class Filter {
    /** For the backgrounds of recent windows, and again for their updates. */
    static final double BUDGET_BYTES = 100e6;

    final KalmanSettings settings;
    final ProxyErrors errors;
    private final Simulations simulations;
    private final Proxies proxies;
    private final List<Probe> targets;
    private final Optional<FixedCovariance> fixed;
    private final RandomStream random;

    /** For each window, the position of each distinct estimate. */
    private final Map<Integer, Map<Probe, Integer>> estimates = new HashMap<>();

    /** For each repeat, the sites that it takes. */
    private final List<Set<String>> sites;

    private final Recent<List<Background>> backgrounds;
    final double windowBytes;

    /**
     * Prepares for the proxies of these networks, or any part of them.
     *
     * @param targets what {@link TunedFilter#analyse} updates
     */
    public Filter(
            Simulations simulations,
            Optional<FixedCovariance> fixed,
            KalmanSettings settings,
            Proxies proxies,
            List<Network> networks,
            List<Probe> targets) {
        this.simulations = simulations;
        this.fixed = fixed;
        this.settings = settings;
        this.proxies = proxies;
        this.targets = targets;
        errors = new ProxyErrors(proxies, settings.update() == KalmanSettings.Update.CORRELATED);
        random = RandomStream.of(settings.seed()).child("kalman-filter");
        Map<Integer, Set<Item>> items = new HashMap<>();
        networks.forEach(network -> items.computeIfAbsent(network.window(), any -> new LinkedHashSet<>())
                .addAll(network.items()));
        items.forEach((window, own) -> {
            Map<Probe, Integer> positions = new LinkedHashMap<>();
            own.forEach(item -> positions.putIfAbsent(probe(item), positions.size()));
            estimates.put(window, positions);
        });
        List<String> all =
                proxies.sources().stream().map(Source::site).distinct().toList();
        sites = IntStream.range(0, repeats())
                .mapToObj(repeat -> Arrays.stream(subset(
                                all.size(),
                                (int) Math.max(1, Math.round(settings.subsets().siteShare() * all.size())),
                                random.child("sites").child(repeat)))
                        .mapToObj(all::get)
                        .collect(Collectors.toSet()))
                .toList();
        windowBytes = bytes(
                targets.size(),
                estimates.values().stream().mapToInt(Map::size).max().orElse(0),
                members(),
                repeats());
        backgrounds = new Recent<>(BUDGET_BYTES, windowBytes, this::build);
    }

    /** About what one window holds, with its updates. */
    public static double bytes(double targets, double estimates, double members, double repeats) {
        return Double.BYTES * (targets + estimates) * (3 * estimates + repeats * 2 * (estimates + members));
    }

    /** The members of one repeat. */
    public static int members(Simulations simulations, Subsets subsets) {
        return subsets.members() == 0 ? simulations.size() : Math.min(subsets.members(), simulations.size());
    }

    public int members() {
        return members(simulations, settings.subsets());
    }

    public int repeats() {
        return settings.subsets().repeats();
    }

    public int targets() {
        return targets.size();
    }

    /** With a blend, each repeat updates at least this many draws. */
    public TunedFilter with(Tuning tuning, int draws) {
        return new TunedFilter(this, tuning, draws, errors);
    }

    private static int[] subset(int count, int size, RandomStream random) {
        return Arrays.stream(random.permutation(count)).limit(size).sorted().toArray();
    }

    private Probe probe(Item item) {
        return proxies.sources().get(item.source()).probe().over(item.width());
    }

    private List<Background> build(int window) {
        var geometry = new Geometry(
                targets, List.copyOf(estimates.getOrDefault(window, Map.of()).keySet()));
        return IntStream.range(0, repeats())
                .mapToObj(repeat -> new Background(
                        simulations,
                        geometry,
                        window,
                        subset(
                                simulations.size(),
                                members(),
                                random.child("members").child(repeat)),
                        fixed,
                        random.child("blend").child(repeat).nextSeed()))
                .toList();
    }

    List<Background> backgrounds(int window) {
        return backgrounds.get(window);
    }

    boolean takes(int repeat, Item item) {
        return sites.get(repeat).contains(proxies.sources().get(item.source()).site());
    }

    /** The positions of the items' estimates in a window's backgrounds. */
    int[] positions(int window, List<Item> items) {
        Map<Probe, Integer> own = estimates.getOrDefault(window, Map.of());
        return items.stream()
                .mapToInt(item -> Objects.requireNonNull(own.get(probe(item))))
                .toArray();
    }
}
