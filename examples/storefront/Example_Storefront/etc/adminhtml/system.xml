<?xml version="1.0"?>
<config>
    <system>
        <tab id="examples" sortOrder="900">
            <label>Examples</label>
        </tab>
        <section id="storefront" showInDefault="1" showInWebsite="1" showInStore="1">
            <label>Example Storefront</label>
            <tab>examples</tab>
            <resource>Example_Storefront::config</resource>
            <group id="home" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Home Page</label>
                <attribute type="expanded">1</attribute>
                <field id="headline" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Headline</label>
                    <validate>required-entry</validate>
                </field>
                <field id="show_notice" type="select" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Show a Notice</label>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="notice" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Notice</label>
                    <depends>
                        <field id="show_notice">1</field>
                    </depends>
                </field>
            </group>
            <group id="journal" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Journal</label>
                <attribute type="expanded">1</attribute>
                <field id="front_name" type="text" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Word in the Address</label>
                    <comment>Each store view can offer the journal under a word of its own language.</comment>
                    <validate>validate-identifier</validate>
                </field>
            </group>
        </section>
    </system>
</config>
