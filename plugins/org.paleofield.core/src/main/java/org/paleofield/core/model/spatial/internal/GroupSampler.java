package org.paleofield.core.model.spatial.internal;

import org.paleofield.core.RandomStream;

/** What the chains of one group share. */
interface GroupSampler {
    GroupChain start(RandomStream random);
}
