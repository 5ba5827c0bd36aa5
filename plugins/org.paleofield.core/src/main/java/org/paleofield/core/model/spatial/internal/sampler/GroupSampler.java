package org.paleofield.core.model.spatial.internal.sampler;

import org.paleofield.core.RandomStream;

/** What the chains of one group share. */
public interface GroupSampler {
    GroupChain start(RandomStream random);
}
