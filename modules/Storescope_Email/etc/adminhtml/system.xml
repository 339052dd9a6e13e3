<?xml version="1.0" encoding="UTF-8"?>
<config>
  <system>
    <section id="trans_email" sortOrder="50" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Sender addresses</label>
      <tab>general</tab>
      <resource>Storescope_Email::trans_email</resource>
      <group id="ident_general" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>General</label>
        <comment>For mail that has no other sender.</comment>
        <attribute type="expanded">1</attribute>
        <field id="name" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Sender name</label>
          <backend_model>Magento\Config\Model\Config\Backend\Email\Sender</backend_model>
          <validate>required-entry validate-emailSender</validate>
        </field>
        <field id="email" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Sender address</label>
          <backend_model>Magento\Config\Model\Config\Backend\Email\Address</backend_model>
          <validate>required-entry validate-email</validate>
        </field>
      </group>
      <group id="ident_sales" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Orders</label>
        <attribute type="expanded">1</attribute>
        <field id="name" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Sender name</label>
          <backend_model>Magento\Config\Model\Config\Backend\Email\Sender</backend_model>
          <validate>required-entry validate-emailSender</validate>
        </field>
        <field id="email" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Sender address</label>
          <backend_model>Magento\Config\Model\Config\Backend\Email\Address</backend_model>
          <validate>required-entry validate-email</validate>
        </field>
      </group>
      <group id="ident_support" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Support</label>
        <attribute type="expanded">1</attribute>
        <field id="name" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Sender name</label>
          <backend_model>Magento\Config\Model\Config\Backend\Email\Sender</backend_model>
          <validate>required-entry validate-emailSender</validate>
        </field>
        <field id="email" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Sender address</label>
          <backend_model>Magento\Config\Model\Config\Backend\Email\Address</backend_model>
          <validate>required-entry validate-email</validate>
        </field>
      </group>
    </section>
    <section id="sales_email" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Order emails</label>
      <tab>sales</tab>
      <resource>Storescope_Email::sales_email</resource>
      <group id="order" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Order confirmation</label>
        <field id="enabled" type="select" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Send a confirmation</label>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
        <field id="identity" type="select" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>From</label>
          <source_model>Magento\Config\Model\Config\Source\Email\Identity</source_model>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
        <field id="copy_to" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Copy to</label>
          <comment>Separate several addresses with commas.</comment>
          <validate>validate-emails</validate>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
        <field id="copy_method" type="select" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Send the copy as</label>
          <source_model>Magento\Config\Model\Config\Source\Email\Method</source_model>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
      </group>
    </section>
  </system>
</config>
