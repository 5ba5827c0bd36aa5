<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0" content-type="text/plain">
    <last-modified>2026-01-01T00:00:00Z</last-modified>
    <description>From pollen counts and climate simulations to a checked map of one period, in eight nodes. The example data are synthetic. Put your own four files in data/, run everything, and open results/report.html and results/explorer.html.</description>
    <tags>
        <tag>Paleofield</tag>
        <tag>paleoclimate</tag>
    </tags>
</workflow-metadata>
