<?xml version="1.0" encoding="UTF-8"?>
<config>
  <system>
    <section id="web" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Web addresses</label>
      <tab>general</tab>
      <resource>Storescope_Web::web</resource>
      <group id="unsecure" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Base URLs</label>
        <attribute type="expanded">1</attribute>
        <field id="base_url" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Base URL</label>
          <comment><![CDATA[Ends in a slash, as in <code>https://shop.example.com/</code>. <code>{{base_url}}</code> follows the address of each request: replace it before the shop goes live.]]></comment>
          <backend_model>Magento\Config\Model\Config\Backend\Baseurl</backend_model>
        </field>
        <field id="base_link_url" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Pages</label>
          <comment><![CDATA[<code>{{unsecure_base_url}}</code> stands for the URL above.]]></comment>
          <backend_model>Magento\Config\Model\Config\Backend\Baseurl</backend_model>
        </field>
        <field id="base_media_url" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Uploaded files</label>
          <comment><![CDATA[For a CDN. When empty, <code>media/</code> under the base URL.]]></comment>
          <backend_model>Magento\Config\Model\Config\Backend\Baseurl</backend_model>
        </field>
        <field id="base_static_url" type="text" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Theme files</label>
          <comment><![CDATA[For a CDN. When empty, <code>static/</code> under the base URL.]]></comment>
          <backend_model>Magento\Config\Model\Config\Backend\Baseurl</backend_model>
        </field>
      </group>
      <group id="secure" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Base URLs over HTTPS</label>
        <field id="use_in_frontend" type="select" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Use these in the shop</label>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
        <field id="base_url" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Secure base URL</label>
          <comment><![CDATA[Ends in a slash. <code>{{unsecure_base_url}}</code> stands for the base URL.]]></comment>
          <backend_model>Magento\Config\Model\Config\Backend\Baseurl</backend_model>
        </field>
        <field id="base_link_url" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Pages</label>
          <comment><![CDATA[<code>{{secure_base_url}}</code> stands for the URL above.]]></comment>
          <backend_model>Magento\Config\Model\Config\Backend\Baseurl</backend_model>
        </field>
        <field id="base_media_url" type="text" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Uploaded files</label>
          <comment><![CDATA[For a CDN. When empty, <code>media/</code> under the base URL.]]></comment>
          <backend_model>Magento\Config\Model\Config\Backend\Baseurl</backend_model>
        </field>
        <field id="base_static_url" type="text" sortOrder="50" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Theme files</label>
          <comment><![CDATA[For a CDN. When empty, <code>static/</code> under the base URL.]]></comment>
          <backend_model>Magento\Config\Model\Config\Backend\Baseurl</backend_model>
        </field>
        <field id="offloader_header" type="text" sortOrder="60" showInDefault="1" canRestore="1">
          <label>Proxy header</label>
          <comment>The header by which a proxy says that a request came over HTTPS.</comment>
          <validate>no-whitespace</validate>
        </field>
      </group>
      <group id="url" sortOrder="30" showInDefault="1">
        <label>URL form</label>
        <field id="use_store" type="select" sortOrder="10" showInDefault="1" canRestore="1">
          <label>Put the store code in URLs</label>
          <comment>Lets several store views share one host name.</comment>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
        <field id="redirect_to_base" type="select" sortOrder="20" showInDefault="1" canRestore="1">
          <label>Redirect other hosts to the base URL</label>
          <source_model>Magento\Config\Model\Config\Source\Web\Redirect</source_model>
        </field>
      </group>
      <group id="seo" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Clean URLs</label>
        <field id="use_rewrites" type="select" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Leave out index.php</label>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
      </group>
      <group id="cookie" sortOrder="50" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Cookies</label>
        <field id="cookie_lifetime" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Lifetime in seconds</label>
          <backend_model>Magento\Cookie\Model\Config\Backend\Lifetime</backend_model>
          <validate>validate-digits</validate>
        </field>
        <field id="cookie_path" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Path</label>
          <backend_model>Magento\Cookie\Model\Config\Backend\Path</backend_model>
        </field>
        <field id="cookie_domain" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Domain</label>
          <comment>When empty, the host of the request.</comment>
          <backend_model>Magento\Cookie\Model\Config\Backend\Domain</backend_model>
        </field>
      </group>
    </section>
  </system>
</config>
