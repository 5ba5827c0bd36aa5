<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" key="settings.xml">
    <entry key="factory" type="xstring" value="org.paleofield.knime.nodes.RunSpatialBhmFactory"/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="node-name" type="xstring" value="Run Spatial BHM"/>
    <entry key="node-bundle-name" type="xstring" value="Paleofield for KNIME"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.paleofield.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Paleofield"/>
    <entry key="node-feature-name" type="xstring" value="Paleofield"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.paleofield.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Paleofield"/>
    <config key="node_creation_config">
        <config key="Mask"/>
        <config key="Comparison maps output">
            <config key="port_0">
                <entry key="object_class" type="xstring" value="org.paleofield.knime.ports.FieldsPortObject"/>
            </config>
        </config>
        <config key="Comparison output">
            <config key="port_0">
                <entry key="object_class" type="xstring" value="org.knime.core.node.BufferedDataTable"/>
            </config>
        </config>
    </config>
    <config key="model">
        <entry key="process" type="xstring" value="regression"/>
        <entry key="separate_variables" type="xboolean" value="false"/>
        <entry key="lower_bounds" type="xstring" value=""/>
        <entry key="from_reference" type="xboolean" value="false"/>
        <entry key="discrepancy" type="xboolean" value="false"/>
        <entry key="discrepancy_range" type="xstring" value=""/>
        <entry key="positive_scale" type="xstring" value="linear"/>
        <entry key="heavy_tails" type="xboolean" value="false"/>
        <entry key="error_factor" type="xboolean" value="false"/>
        <entry key="regional_error" type="xdouble" value="0"/>
        <entry key="regional_range" type="xdouble" value="300"/>
        <entry key="common_error" type="xdouble" value="0"/>
        <entry key="extra_error_scale" type="xdouble" value="0"/>
        <entry key="record_correlation" type="xstring" value=""/>
        <entry key="correct_bias" type="xboolean" value="false"/>
        <entry key="bias_radius" type="xdouble" value="300"/>
        <entry key="joint_responses" type="xboolean" value="true"/>
        <entry key="weight_cells" type="xboolean" value="false"/>
        <entry key="chains" type="xint" value="4"/>
        <entry key="warm_up" type="xint" value="100"/>
        <entry key="draws" type="xint" value="300"/>
        <entry key="until_converged" type="xboolean" value="true"/>
        <entry key="max_iterations" type="xint" value="32000"/>
        <entry key="seed" type="xint" value="1"/>
        <entry key="proxy_site_column" type="xstring" value=""/>
        <entry key="proxy_lat_column" type="xstring" value=""/>
        <entry key="proxy_lon_column" type="xstring" value=""/>
        <entry key="proxy_variable_column" type="xstring" value=""/>
        <entry key="proxy_value_column" type="xstring" value=""/>
        <entry key="proxy_sd_column" type="xstring" value=""/>
        <entry key="fossil_site_column" type="xstring" value=""/>
        <entry key="fossil_lat_column" type="xstring" value=""/>
        <entry key="fossil_lon_column" type="xstring" value=""/>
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
