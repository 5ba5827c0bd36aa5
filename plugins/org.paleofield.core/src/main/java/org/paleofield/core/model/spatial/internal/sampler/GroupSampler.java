package org.paleofield.core.model.spatial.internal.sampler;

import org.paleofield.core.RandomStream;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;

/** What the chains of one group share. */
public interface GroupSampler {
    /** With whatever the sampler has fitted and holds fixed. */
    FieldPrior prior();

    GroupChain start(RandomStream random);
}
