<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" key="settings.xml">
    <entry key="factory" type="xstring" value="org.paleofield.knime.nodes.WriteTableFactory"/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="node-name" type="xstring" value="Write Table"/>
    <entry key="node-bundle-name" type="xstring" value="Paleofield for KNIME"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.paleofield.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Paleofield"/>
    <entry key="node-feature-name" type="xstring" value="Paleofield"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.paleofield.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Paleofield"/>
    <config key="node_creation_config">
        <config key="Table"/>
    </config>
    <config key="model">
        <entry key="file" type="xstring" value="knime://knime.workflow/results/withheld.csv"/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Withheld records"/>
        <entry key="contentType" type="xstring" value="text/plain"/>
        <entry key="bgcolor" type="xint" value="16777215"/>
        <entry key="x-coordinate" type="xint" value="0"/>
        <entry key="y-coordinate" type="xint" value="0"/>
        <entry key="width" type="xint" value="0"/>
        <entry key="height" type="xint" value="0"/>
        <entry key="alignment" type="xstring" value="CENTER"/>
        <entry key="borderSize" type="xint" value="0"/>
        <entry key="borderColor" type="xint" value="2785166"/>
        <entry key="defFontSize" type="xint" value="10"/>
        <entry key="annotation-version" type="xint" value="20151123"/>
        <config key="styles"/>
    </config>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings"/>
    <config key="ports"/>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
    </config>
</config>
