<?xml version="1.0"?>
<config>
    <default>
        <storefront>
            <home>
                <headline>Everything for the trail</headline>
                <show_notice>1</show_notice>
                <notice>Free returns for 30 days</notice>
            </home>
            <journal>
                <front_name>journal</front_name>
            </journal>
        </storefront>
    </default>
</config>
