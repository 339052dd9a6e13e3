<?xml version="1.0" encoding="UTF-8"?>
<config>
  <system>
    <section id="currency" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Currency</label>
      <tab>general</tab>
      <resource>Storescope_Currency::currency</resource>
      <group id="options" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Currencies</label>
        <attribute type="expanded">1</attribute>
        <field id="base" type="select" sortOrder="10" showInDefault="1" showInWebsite="1">
          <label>Base currency</label>
          <comment>Prices are kept, and payments taken, in this currency.</comment>
          <source_model>Magento\Config\Model\Config\Source\Locale\Currency</source_model>
          <backend_model>Magento\Config\Model\Config\Backend\Currency\Base</backend_model>
        </field>
        <field id="allow" type="multiselect" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Currencies on offer</label>
          <source_model>Magento\Config\Model\Config\Source\Locale\Currency</source_model>
          <backend_model>Magento\Config\Model\Config\Backend\Currency\Allow</backend_model>
        </field>
        <field id="default" type="select" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Currency shown first</label>
          <comment model="Storescope\Currency\Comment\PriceSample"/>
          <source_model>Magento\Config\Model\Config\Source\Locale\Currency</source_model>
          <backend_model>Magento\Config\Model\Config\Backend\Currency\DefaultCurrency</backend_model>
        </field>
      </group>
      <group id="import" sortOrder="20" showInDefault="1">
        <label>Exchange rates</label>
        <comment>The schedule for the job in your shop that fetches rates.</comment>
        <field id="enabled" type="select" sortOrder="10" showInDefault="1" canRestore="1">
          <label>Update on a schedule</label>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
        <field id="frequency" type="select" sortOrder="20" showInDefault="1" canRestore="1">
          <label>How often</label>
          <source_model>Magento\Cron\Model\Config\Source\Frequency</source_model>
          <backend_model>Magento\Config\Model\Config\Backend\Currency\Cron</backend_model>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
        <field id="time" type="time" sortOrder="30" showInDefault="1" canRestore="1">
          <label>At</label>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
        <field id="error_email" type="text" sortOrder="40" showInDefault="1">
          <label>Report failures to</label>
          <validate>validate-email</validate>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
      </group>
      <group id="catalogue" sortOrder="30" showInDefault="1">
        <label>Currencies to choose from</label>
        <field id="installed" type="multiselect" sortOrder="10" showInDefault="1">
          <label>Installed currencies</label>
          <comment>The other lists on this page offer only these.</comment>
          <source_model>Magento\Config\Model\Config\Source\Locale\Currency\All</source_model>
          <backend_model>Magento\Config\Model\Config\Backend\Locale</backend_model>
          <config_path>system/currency/installed</config_path>
        </field>
      </group>
    </section>
  </system>
</config>
