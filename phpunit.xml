<?xml version="1.0" encoding="UTF-8"?>
<phpunit
	xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
	xsi:noNamespaceSchemaLocation="vendor/phpunit/phpunit/phpunit.xsd"
	bootstrap="tests/php/bootstrap.php"
	cacheResultFile=".cache/phpunit.json"
	colors="true"
	beStrictAboutOutputDuringTests="true"
	failOnEmptyTestSuite="true"
	failOnRisky="true"
	failOnWarning="true"
>
	<testsuites>
		<testsuite name="rowferry">
			<directory suffix="_Test.php">tests/php</directory>
		</testsuite>
	</testsuites>
	<listeners>
		<listener class="Rowferry\Tests\Error_Listener" file="tests/support/Error_Listener.php"/>
	</listeners>
</phpunit>
