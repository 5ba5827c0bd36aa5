<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" key="settings.xml">
    <entry key="factory" type="xstring" value="org.paleofield.knime.nodes.StackRecordsFactory"/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="node-name" type="xstring" value="Stack Records"/>
    <entry key="node-bundle-name" type="xstring" value="Paleofield for KNIME"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.paleofield.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Paleofield"/>
    <entry key="node-feature-name" type="xstring" value="Paleofield"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.paleofield.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Paleofield"/>
    <config key="model">
        <entry key="youngest" type="xstring" value=""/>
        <entry key="oldest" type="xstring" value=""/>
        <entry key="step" type="xstring" value=""/>
        <entry key="reference_from" type="xstring" value=""/>
        <entry key="reference_to" type="xstring" value=""/>
        <entry key="south" type="xdouble" value="-90"/>
        <entry key="north" type="xdouble" value="90"/>
        <entry key="west" type="xdouble" value="-180"/>
        <entry key="east" type="xdouble" value="180"/>
        <entry key="title" type="xstring" value=""/>
        <entry key="file" type="xstring" value=""/>
        <entry key="caption" type="xstring" value=""/>
        <entry key="show_title" type="xboolean" value="true"/>
        <entry key="columns" type="xint" value="0"/>
        <entry key="dpi" type="xint" value="300"/>
        <entry key="longest_gap" type="xdouble" value="3000"/>
        <entry key="age_error" type="xdouble" value="0.05"/>
        <entry key="persistence" type="xdouble" value="500"/>
        <entry key="draws" type="xint" value="500"/>
        <entry key="seed" type="xint" value="1"/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Stack"/>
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
