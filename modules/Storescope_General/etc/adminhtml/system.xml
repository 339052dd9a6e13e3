<?xml version="1.0" encoding="UTF-8"?>
<config>
  <system>
    <tab id="general" sortOrder="100">
      <label>General</label>
    </tab>
    <tab id="sales" sortOrder="200">
      <label>Sales</label>
    </tab>
    <section id="general" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Store details</label>
      <tab>general</tab>
      <resource>Storescope_General::general</resource>
      <group id="store_information" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Store information</label>
        <attribute type="expanded">1</attribute>
        <field id="name" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Store name</label>
          <comment>Customers see it on every page and in every email.</comment>
          <validate>required-entry validate-no-html-tags</validate>
        </field>
        <field id="phone" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Phone</label>
        </field>
        <field id="hours" type="textarea" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Opening hours</label>
          <comment>One line for each day, or run of days.</comment>
        </field>
        <field id="address_heading" type="text" sortOrder="40" showInDefault="1" showInWebsite="1">
          <label>Business address</label>
          <frontend_model>Magento\Config\Block\System\Config\Form\Field\Heading</frontend_model>
        </field>
        <field id="street_line1" type="text" sortOrder="50" showInDefault="1" showInWebsite="1">
          <label>Street and number</label>
        </field>
        <field id="street_line2" type="text" sortOrder="60" showInDefault="1" showInWebsite="1">
          <label>Address line 2</label>
        </field>
        <field id="postcode" type="text" sortOrder="70" showInDefault="1" showInWebsite="1">
          <label>Postcode</label>
        </field>
        <field id="city" type="text" sortOrder="80" showInDefault="1" showInWebsite="1">
          <label>City</label>
        </field>
        <field id="country_id" type="select" sortOrder="90" showInDefault="1" showInWebsite="1">
          <label>Country</label>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
          <frontend_class>countries</frontend_class>
        </field>
        <field id="region_id" type="text" sortOrder="100" showInDefault="1" showInWebsite="1">
          <label>State or region</label>
        </field>
        <field id="merchant_vat_number" type="text" sortOrder="110" showInDefault="1" showInWebsite="1">
          <label>VAT number</label>
          <tooltip><![CDATA[With its country prefix, as in <code>DE123456789</code>.]]></tooltip>
        </field>
      </group>
      <group id="locale" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Language and time</label>
        <attribute type="expanded">1</attribute>
        <field id="code" type="select" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Language and formats</label>
          <comment model="Storescope\General\Comment\FormatSample"/>
          <source_model>Magento\Config\Model\Config\Source\Locale</source_model>
        </field>
        <field id="timezone" type="select" sortOrder="20" showInDefault="1" showInWebsite="1">
          <label>Time zone</label>
          <source_model>Magento\Config\Model\Config\Source\Locale\Timezone</source_model>
          <backend_model>Magento\Config\Model\Config\Backend\Locale\Timezone</backend_model>
        </field>
        <field id="weight_unit" type="radios" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Unit of weight</label>
          <source_model>Magento\Directory\Model\Config\Source\WeightUnit</source_model>
        </field>
        <field id="firstday" type="select" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>The week starts on</label>
          <source_model>Magento\Config\Model\Config\Source\Locale\Weekdays</source_model>
        </field>
        <field id="weekend" type="checkboxes" sortOrder="50" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Weekend</label>
          <source_model>Magento\Config\Model\Config\Source\Locale\Weekdays</source_model>
        </field>
      </group>
      <group id="country" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Countries</label>
        <field id="default" type="select" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Preselected country</label>
          <comment>Address forms start with this country.</comment>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
        </field>
        <field id="allow" type="multiselect" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Countries you sell to</label>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
          <validate>required-entry</validate>
        </field>
        <field id="optional_zip_countries" type="multiselect" sortOrder="30" showInDefault="1" canRestore="1">
          <label>Countries without a postcode</label>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
          <can_be_empty>1</can_be_empty>
        </field>
      </group>
      <group id="single_store_mode" sortOrder="40" showInDefault="1">
        <label>Single-store mode</label>
        <field id="enabled" type="select" sortOrder="10" showInDefault="1" canRestore="1">
          <label>Hide scopes</label>
          <comment>Takes effect while there is only one store view.</comment>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
      </group>
    </section>
  </system>
</config>
