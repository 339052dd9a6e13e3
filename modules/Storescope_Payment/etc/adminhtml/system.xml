<?xml version="1.0" encoding="UTF-8"?>
<config>
  <system>
    <section id="payment" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Payment methods</label>
      <tab>sales</tab>
      <resource>Storescope_Payment::payment</resource>
      <group id="card" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Card</label>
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
        <field id="mode" type="radios" sortOrder="30" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Mode</label>
          <options>
            <option label="Test: no money moves">test</option>
            <option label="Live">live</option>
          </options>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="public_key" type="text" sortOrder="40" showInDefault="1" showInWebsite="1">
          <label>Public key</label>
          <comment>From your payment provider. The checkout page may show it.</comment>
          <validate>no-whitespace</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="secret_key" type="obscure" sortOrder="50" showInDefault="1" showInWebsite="1">
          <label>Secret key</label>
          <comment>Stored encrypted, and not shown here again.</comment>
          <backend_model>Magento\Config\Model\Config\Backend\Encrypted</backend_model>
          <validate>no-whitespace</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="payment_action" type="select" sortOrder="60" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Take the money</label>
          <options>
            <option label="When the order is placed">authorize_capture</option>
            <option label="When the order ships">authorize</option>
          </options>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="cctypes" type="multiselect" sortOrder="70" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Accepted cards</label>
          <source_model>Magento\Payment\Model\Config\Source\Cctype</source_model>
          <validate>required-entry</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="allowspecific" type="allowspecific" sortOrder="80" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Available in</label>
          <source_model>Magento\Payment\Model\Config\Source\Allspecificcountries</source_model>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="specificcountry" type="multiselect" sortOrder="90" showInDefault="1" showInWebsite="1">
          <label>Countries</label>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
          <can_be_empty>1</can_be_empty>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="min_order_total" type="text" sortOrder="100" showInDefault="1" showInWebsite="1">
          <label>Smallest order</label>
          <validate>validate-number validate-zero-or-greater</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="max_order_total" type="text" sortOrder="110" showInDefault="1" showInWebsite="1">
          <label>Largest order</label>
          <validate>validate-number validate-zero-or-greater validate-above-smallest-order</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="sort_order" type="text" sortOrder="120" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Position in the list</label>
          <validate>validate-digits</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
      </group>
      <group id="banktransfer" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Bank transfer</label>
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
        <field id="account_holder" type="text" sortOrder="30" showInDefault="1" showInWebsite="1">
          <label>Account holder</label>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="iban" type="text" sortOrder="40" showInDefault="1" showInWebsite="1">
          <label>IBAN</label>
          <backend_model>Storescope\Payment\Backend\Iban</backend_model>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="bic" type="text" sortOrder="50" showInDefault="1" showInWebsite="1">
          <label>BIC</label>
          <validate>validate-bic</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="instructions" type="textarea" sortOrder="60" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Instructions</label>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="allowspecific" type="allowspecific" sortOrder="70" showInDefault="1" showInWebsite="1" canRestore="1">
          <label>Available in</label>
          <source_model>Magento\Payment\Model\Config\Source\Allspecificcountries</source_model>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="specificcountry" type="multiselect" sortOrder="80" showInDefault="1" showInWebsite="1">
          <label>Countries</label>
          <source_model>Magento\Directory\Model\Config\Source\Country</source_model>
          <can_be_empty>1</can_be_empty>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="min_order_total" type="text" sortOrder="90" showInDefault="1" showInWebsite="1">
          <label>Smallest order</label>
          <validate>validate-number validate-zero-or-greater</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="max_order_total" type="text" sortOrder="100" showInDefault="1" showInWebsite="1">
          <label>Largest order</label>
          <validate>validate-number validate-zero-or-greater validate-above-smallest-order</validate>
          <depends>
            <field id="active">1</field>
          </depends>
        </field>
        <field id="sort_order" type="text" sortOrder="110" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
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
