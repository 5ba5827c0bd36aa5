<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" key="settings.xml">
    <entry key="factory" type="xstring" value="org.paleofield.knime.nodes.RunSpaceTimeBhmFactory"/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="node-name" type="xstring" value="Run Space-Time BHM"/>
    <entry key="node-bundle-name" type="xstring" value="Paleofield for KNIME"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.paleofield.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Paleofield"/>
    <entry key="node-feature-name" type="xstring" value="Paleofield"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.paleofield.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Paleofield"/>
    <config key="node_creation_config">
        <config key="Oldest anchor">
            <config key="port_0">
                <entry key="object_class" type="xstring" value="org.paleofield.knime.ports.FieldsPortObject"/>
            </config>
        </config>
        <config key="Youngest anchor">
            <config key="port_0">
                <entry key="object_class" type="xstring" value="org.paleofield.knime.ports.FieldsPortObject"/>
            </config>
        </config>
        <config key="Mask"/>
        <config key="Age models"/>
        <config key="Oldest posterior"/>
        <config key="Youngest posterior"/>
        <config key="Ice"/>
    </config>
    <config key="model">
        <entry key="variable" type="xstring" value=""/>
        <entry key="oldest_age" type="xdouble" value="21000"/>
        <entry key="youngest_age" type="xdouble" value="6000"/>
        <entry key="step" type="xdouble" value="500"/>
        <entry key="cell_size" type="xdouble" value="2"/>
        <entry key="process" type="xstring" value="simulated-path"/>
        <entry key="uncertain_ages" type="xboolean" value="true"/>
        <entry key="quick" type="xboolean" value="false"/>
        <entry key="prior_scale" type="xdouble" value="1"/>
        <entry key="simulation_error" type="xdouble" value="1"/>
        <entry key="shared_bias" type="xdouble" value="1"/>
        <entry key="range_km" type="xstring" value=""/>
        <entry key="rank" type="xint" value="150"/>
        <entry key="shared_errors" type="xboolean" value="true"/>
        <entry key="record_drift" type="xboolean" value="true"/>
        <entry key="range_mean" type="xstring" value=""/>
        <entry key="range_shape" type="xdouble" value="3"/>
        <entry key="oldest_sd" type="xdouble" value="5"/>
        <entry key="youngest_sd" type="xdouble" value="2.5"/>
        <entry key="anchor_range" type="xdouble" value="75"/>
        <entry key="anchor_anisotropy" type="xdouble" value="27"/>
        <entry key="offset_sd" type="xdouble" value="3"/>
        <entry key="age_wander" type="xdouble" value="300"/>
        <entry key="chains" type="xint" value="4"/>
        <entry key="warm_up" type="xint" value="30"/>
        <entry key="draws" type="xint" value="300"/>
        <entry key="until_converged" type="xboolean" value="true"/>
        <entry key="max_iterations" type="xint" value="8000"/>
        <entry key="seed" type="xint" value="1"/>
        <entry key="site_column" type="xstring" value=""/>
        <entry key="lat_column" type="xstring" value=""/>
        <entry key="lon_column" type="xstring" value=""/>
        <entry key="age_bp_column" type="xstring" value=""/>
        <entry key="age_sd_column" type="xstring" value=""/>
        <entry key="variable_column" type="xstring" value=""/>
        <entry key="value_column" type="xstring" value=""/>
        <entry key="sd_column" type="xstring" value=""/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Reconstruction"/>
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
