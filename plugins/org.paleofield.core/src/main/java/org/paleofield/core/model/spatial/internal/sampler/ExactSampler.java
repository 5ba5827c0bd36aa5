package org.paleofield.core.model.spatial.internal.sampler;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.process.FieldDraw;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.GaussianUpdate;
import org.paleofield.core.model.spatial.internal.process.ProcessState;
import org.paleofield.core.model.spatial.internal.process.WeightLikelihood;

/** For Gaussian data with known errors. The field integrates out, so each covariance is factored once and for all. */
public final class ExactSampler implements GroupSampler {
    private static final int SWEEPS = 2;

    private final FieldPrior prior;
    private final List<GaussianUpdate> updates;
    private final List<WeightLikelihood> evidence;

    public ExactSampler(FieldPrior prior, QuadraticLikelihood likelihood, Monitor monitor) {
        this.prior = prior;
        updates = Parallel.map(prior.sets(), monitor, set -> prior.updated(set, likelihood));
        evidence = updates.stream().map(GaussianUpdate::evidence).toList();
    }

    @Override
    public FieldPrior prior() {
        return prior;
    }

    @Override
    public GroupChain start(RandomStream random) {
        return new GroupChain() {
            private ProcessState state = prior.drawState(random);

            @Override
            public void step() {
                for (int sweep = 0; sweep < SWEEPS; sweep++) {
                    state = prior.update(state, evidence, random);
                }
            }

            @Override
            public void checkpoint(ChainState saved) {
                saved.stream(random);
                state = state.checkpoint(saved);
            }

            @Override
            public ProcessState state() {
                return state;
            }

            @Override
            public FieldDraw drawField() {
                return prior.drawField(state, x -> updates.get(state.set()).correction(x, random), random);
            }

            @Override
            public double[] otherParameters() {
                return new double[0];
            }
        };
    }
}
