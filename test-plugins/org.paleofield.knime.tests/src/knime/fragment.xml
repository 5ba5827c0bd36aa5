<?xml version="1.0" encoding="UTF-8"?>
<fragment>
  <extension id="tests" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.paleofield.knime.inside.Application"/>
    </application>
  </extension>
</fragment>
