<?xml version="1.0" encoding="UTF-8"?>
<config>
  <system>
    <section id="shipping" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Shipping</label>
      <tab>sales</tab>
      <resource>Storescope_Shipping::shipping</resource>
      <group id="origin" sortOrder="10" showInDefault="1" showInWebsite="1">
        <label>Parcels leave from</label>
        <attribute type="expanded">1</attribute>
        <field id="street_line1" type="text" sortOrder="10" showInDefault="1" showInWebsite="1">
          <label>Street and number</label>
        </field>
        <field id="street_line2" type="text" sortOrder="20" showInDefault="1" showInWebsite="1">
          <label>Address line 2</label>
        </field>
        <field id="postcode" type="text" sortOrder="30" showInDefault="1" showInWebsite="1">
          <label>Postcode</label>
        </field>
        <field id="city" type="text" sortOrder="40" showInDefault="1" showInWebsite="1">
          <label>City</label>
        </field>
        <field id="country_id" type="select" sortOrder="50" showInDefault="1" showInWebsite="1">
          <label>Country</label>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
          <frontend_class>countries</frontend_class>
        </field>
        <field id="region_id" type="text" sortOrder="60" showInDefault="1" showInWebsite="1">
          <label>State or region</label>
        </field>
      </group>
      <group id="dispatch" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Dispatch</label>
        <attribute type="expanded">1</attribute>
        <field id="cutoff" type="time" sortOrder="10" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Same-day cut-off</label>
          <comment>In the time zone of the shop.</comment>
        </field>
        <field id="preselected" type="select" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Preselected method</label>
          <comment>Lists the delivery methods that are on in this scope.</comment>
          <source_model>Storescope\Shipping\Source\ActiveMethods</source_model>
        </field>
        <field id="show_estimate" type="checkbox" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Show a delivery estimate</label>
        </field>
      </group>
    </section>
    <section id="carriers" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Delivery methods</label>
      <tab>sales</tab>
      <resource>Storescope_Shipping::carriers</resource>
      <group id="flatrate" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Flat rate</label>
        <attribute type="expanded">1</attribute>
        <field id="active" type="select" sortOrder="10" showInDefault="1" showInWebsite="1">
          <label>Offer at checkout</label>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
        <field id="title" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Name at checkout</label>
          <validate>required-entry</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="price" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Price</label>
          <validate>required-entry validate-number validate-zero-or-greater</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="type" type="radios" sortOrder="40" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Charged</label>
          <options>
            <option label="Once for each order">O</option>
            <option label="For each item">I</option>
          </options>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="sallowspecific" type="select" sortOrder="50" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Available in</label>
          <source_model>Magento\Shipping\Model\Config\Source\Allspecificcountries</source_model>
          <frontend_class>shipping-applicable-country</frontend_class>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="specificcountry" type="multiselect" sortOrder="60" showInDefault="1" showInWebsite="1">
          <label>Countries</label>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
          <can_be_empty>1</can_be_empty>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="sort_order" type="text" sortOrder="70" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Position in the list</label>
          <validate>validate-digits</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
      </group>
      <group id="freeshipping" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Free delivery</label>
        <field id="active" type="select" sortOrder="10" showInDefault="1" showInWebsite="1">
          <label>Offer at checkout</label>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
        <field id="title" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Name at checkout</label>
          <validate>required-entry</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="free_shipping_subtotal" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>From an order value of</label>
          <validate>validate-number validate-zero-or-greater</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="sallowspecific" type="select" sortOrder="40" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Available in</label>
          <source_model>Magento\Shipping\Model\Config\Source\Allspecificcountries</source_model>
          <frontend_class>shipping-applicable-country</frontend_class>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="specificcountry" type="multiselect" sortOrder="50" showInDefault="1" showInWebsite="1">
          <label>Countries</label>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
          <can_be_empty>1</can_be_empty>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="sort_order" type="text" sortOrder="60" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Position in the list</label>
          <validate>validate-digits</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
      </group>
      <group id="byweight" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>By weight</label>
        <field id="active" type="select" sortOrder="10" showInDefault="1" showInWebsite="1">
          <label>Offer at checkout</label>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
        <field id="title" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Name at checkout</label>
          <validate>required-entry</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="bands" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Prices</label>
          <comment>A parcel takes the lightest row that fits it. A row without a country applies wherever no row names the country.</comment>
          <backend_model>Magento\Config\Model\Config\Backend\Serialized\ArraySerialized</backend_model>
          <frontend_model>Storescope\Shipping\Field\WeightBands</frontend_model>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="check" type="button" sortOrder="40" showInDefault="1" showInWebsite="1">
          <label>Check the prices</label>
          <frontend_model>Storescope\Shipping\Field\CheckCoverage</frontend_model>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="sort_order" type="text" sortOrder="50" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Position in the list</label>
          <validate>validate-digits</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
      </group>
    </section>
  </system>
</config>
