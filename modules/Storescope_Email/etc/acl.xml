<?xml version="1.0" encoding="UTF-8"?>
<config>
  <acl>
    <resources>
      <resource id="Magento_Backend::admin">
        <resource id="Magento_Backend::stores">
          <resource id="Magento_Backend::stores_settings">
            <resource id="Magento_Config::config">
              <resource id="Storescope_Email::trans_email" title="Sender addresses" sortOrder="50"/>
              <resource id="Storescope_Email::sales_email" title="Order emails" sortOrder="40"/>
            </resource>
          </resource>
        </resource>
      </resource>
    </resources>
  </acl>
</config>
