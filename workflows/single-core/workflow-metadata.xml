<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0" content-type="text/plain">
    <last-modified>2026-01-01T00:00:00Z</last-modified>
    <description>One core and a training set give a reconstruction by three methods, with its checks and the stratigraphic diagram. No coordinates, ages or modern value are needed. The example data are synthetic.</description>
    <tags>
        <tag>Paleofield</tag>
        <tag>paleoclimate</tag>
    </tags>
</workflow-metadata>
