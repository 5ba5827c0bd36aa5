<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.paleofield.feature" version="${version}" label="Paleofield" provider-name="Paleofield">
  <description>KNIME nodes that turn proxy records and climate simulations into maps and histories of past climate, with their uncertainty.</description>
  <copyright>Copyright the Paleofield contributors.</copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">%license</license>

  <includes id="org.paleofield.engine.feature" version="${version}"/>
  <plugin id="org.paleofield.knime" version="${version}" unpack="false"/>
</feature>
