<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.paleofield.engine.feature" version="${version}" label="Paleofield Engine" provider-name="Paleofield">
  <description>The models, readers, plots and runner of Paleofield. Needs no KNIME.</description>
  <copyright>Copyright the Paleofield contributors.</copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">%license</license>

  <plugin id="org.paleofield.core" version="${version}" unpack="false"/>
  <plugin id="org.paleofield.io" version="${version}" unpack="false"/>
  <plugin id="org.paleofield.geo" version="${version}" unpack="false"/>
  <plugin id="org.paleofield.plot" version="${version}" unpack="false"/>
  <plugin id="org.paleofield.nodes" version="${version}" unpack="false"/>
  <plugin id="org.paleofield.batch" version="${version}" unpack="false"/>

  <plugin id="org.paleofield.core.linux.x86_64" version="${version}" os="linux" arch="x86_64" fragment="true" unpack="false"/>
  <plugin id="org.paleofield.core.linux.aarch64" version="${version}" os="linux" arch="aarch64" fragment="true" unpack="false"/>
  <plugin id="org.paleofield.core.macosx.x86_64" version="${version}" os="macosx" arch="x86_64" fragment="true" unpack="false"/>
  <plugin id="org.paleofield.core.macosx.aarch64" version="${version}" os="macosx" arch="aarch64" fragment="true" unpack="false"/>
  <plugin id="org.paleofield.core.win32.x86_64" version="${version}" os="win32" arch="x86_64" fragment="true" unpack="false"/>
</feature>
