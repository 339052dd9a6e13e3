<?xml version="1.0"?>
<config>
    <acl>
        <resources>
            <resource id="Magento_Backend::admin">
                <resource id="Example_Storefront::config" title="Example Storefront"/>
            </resource>
        </resources>
    </acl>
</config>
