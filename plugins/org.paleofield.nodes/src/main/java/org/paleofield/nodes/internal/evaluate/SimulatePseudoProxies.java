package org.paleofield.nodes.internal.evaluate;

import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.experiment.PseudoProxies;
import org.paleofield.core.experiment.Twin;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Offers;

/** Samples a known truth as proxies would. */
public final class SimulatePseudoProxies {
    private static final Port<Fields> FIELDS = Port.of(
            PortType.FIELDS,
            "Fields",
            "The truth, or an ensemble of which it is a member; maps, or maps through time.");
    private static final Port<Table> PROXIES = Port.of(
            PortType.TABLE, "Proxies", "Values with errors, as the models read them, beside the true value and age.");
    private static final Port<Fields> TRUTH =
            Port.of(PortType.FIELDS, "Truth", "What was sampled, for Score CRPS/BSS.");
    private static final Port<Fields> OTHERS = Port.of(
            PortType.FIELDS,
            "Other members",
            "The ensemble without the truth, from which to build the prior. Empty if there are no other members.");

    private static final Parameter<String> MEMBER = Parameter.text("member", "True member", "")
            .help("The name of the member that is the truth, if the fields are an ensemble. Empty: the first.")
            .offers(Offers.positions(FIELDS, Axis.MEMBER));
    private static final Parameter<Double> SHARE = Parameter.real("share", "Share of the sites", 1, 0.001, 1)
            .help("Below 1, the network is thinned at random.")
            .advanced();

    public static final Node NODE = Node.declare(
                    "simulate-pseudo-proxies", "Simulate Pseudo-Proxies", Category.EVALUATE)
            .description("""
                    Makes noisy proxies from a known climate, with which to test any model.

                    Give the proxies to a model, and score its posterior against the truth with Score CRPS/BSS. Build the \
                    prior from the other members only: a prior that has seen the truth flatters the model.

                    Each value is the truth in the site's cell, interpolated to the sample's true age, plus a normal error.
                    """)
            .cites(Citation.WEITZEL_2019)
            .inputs(FIELDS, NoiseParameters.NETWORK)
            .outputs(PROXIES, TRUTH, OTHERS)
            .section("Truth", MEMBER)
            .section("Pseudo-proxies", NoiseParameters.ERRORS)
            .section("Pseudo-proxies", SHARE, Parameter.SEED)
            .section("Columns", NoiseParameters.COLUMN_CHOICES)
            .configures(configuration -> {
                NoiseParameters.check(configuration);
                configuration.announce(PROXIES, PseudoProxies.COLUMNS);
                configuration.announce(TRUTH, configuration.outline(FIELDS));
            })
            .runs(SimulatePseudoProxies::run);

    private SimulatePseudoProxies() {}

    private static void run(Execution execution) {
        Twin twin = twin(execution.input(FIELDS), execution.get(MEMBER).strip());
        int seed = execution.get(Parameter.SEED);
        Table proxies = PseudoProxies.thin(
                PseudoProxies.simulate(
                        twin.truth(),
                        NoiseParameters.network(execution, twin.truth()),
                        NoiseParameters.noise(execution),
                        seed,
                        execution.monitor()),
                execution.get(SHARE),
                seed);
        execution.output(PROXIES, proxies);
        execution.output(TRUTH, twin.truth());
        execution.output(OTHERS, twin.ensemble());
        int sites = (int) proxies.column("site").texts().stream().distinct().count();
        execution.summary("Simulated " + Text.count(proxies.rowCount(), "pseudo-proxy", "pseudo-proxies") + " at "
                + Text.count(sites, "site", "sites") + " from " + twin.name() + ".");
        execution.methods(
                "Pseudo-proxies were drawn from " + twin.name() + " " + NoiseParameters.describe(execution) + ".");
    }

    private static Twin twin(Fields fields, String member) {
        if (!member.isEmpty()) {
            return Twin.withholding(fields, member);
        }
        return fields.axis(Axis.MEMBER).isPresent()
                ? Twin.withholding(fields, 0)
                : new Twin("the given truth", fields, Fields.of(fields.grid()));
    }
}
