<?xml version="1.0" encoding="UTF-8"?>
<ruleset name="Rowferry">
	<file>plugin.php</file>
	<file>uninstall.php</file>
	<file>includes</file>
	<file>tests</file>
	<file>tools</file>
	<file>docs</file>

	<arg name="extensions" value="php"/>
	<arg name="basepath" value="."/>
	<arg name="cache" value=".cache/phpcs.json"/>
	<arg value="sq"/>

	<config name="installed_paths" value="vendor/wp-coding-standards/wpcs,vendor/phpcompatibility/php-compatibility,vendor/phpcompatibility/phpcompatibility-paragonie,vendor/phpcompatibility/phpcompatibility-wp"/>
	<!-- E_ALL without E_DEPRECATED, which these standards raise on PHP 8. -->
	<ini name="error_reporting" value="24575"/>

	<config name="testVersion" value="7.4-"/>
	<rule ref="PHPCompatibilityWP"/>

	<config name="minimum_supported_wp_version" value="6.1"/>
	<rule ref="WordPress-Extra">
		<!-- Files are named after their classes, for the autoloader. -->
		<exclude name="WordPress.Files.FileName"/>
		<!-- Reported but never fixed: the fix turns [ $a, $b ] = $pair into a syntax error. Write list() there. -->
		<exclude name="Generic.Arrays.DisallowShortArraySyntax" phpcbf-only="true"/>
	</rule>

	<!-- The rest of the WordPress standard is left out: it demands docblocks that repeat the signature, and
	     objects to direct and meta queries, which are this plugin's trade. -->
	<rule ref="WordPress.Security"/>

	<rule ref="Generic.PHP.RequireStrictTypes"/>

	<rule ref="./tools/phpcs/Rowferry/Sniffs/Files/LongLineSniff.php"/>
	<!-- Rows of test data read best on one line each. -->
	<rule ref="Rowferry.Files.LongLine">
		<exclude-pattern>/(tests|tools)/</exclude-pattern>
	</rule>

	<rule ref="WordPress.WP.I18n">
		<properties>
			<property name="text_domain" type="array">
				<element value="rowferry"/>
			</property>
		</properties>
	</rule>

	<rule ref="WordPress.NamingConventions.PrefixAllGlobals">
		<properties>
			<property name="prefixes" type="array">
				<element value="rowferry"/>
			</property>
		</properties>
		<exclude-pattern>/(tests|tools)/</exclude-pattern>
	</rule>

	<!-- Tests and tools run on a developer's machine, partly before WordPress has loaded. -->
	<rule ref="WordPress.WP.AlternativeFunctions">
		<exclude-pattern>/(tests|tools)/</exclude-pattern>
	</rule>
	<rule ref="WordPress.PHP.DevelopmentFunctions">
		<exclude-pattern>/(tests|tools)/</exclude-pattern>
	</rule>
	<rule ref="WordPress.PHP.DiscouragedPHPFunctions">
		<exclude-pattern>/(tests|tools)/</exclude-pattern>
	</rule>
	<!-- A test's row of input reads best on one line. -->
	<rule ref="WordPress.Arrays.ArrayDeclarationSpacing.AssociativeArrayFound">
		<exclude-pattern>/tests/</exclude-pattern>
	</rule>
</ruleset>
