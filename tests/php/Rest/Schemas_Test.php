<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Rest;

use ReflectionClass;
use Rowferry\Api\Field;
use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Plan;
use Rowferry\Export\Format;
use Rowferry\Jobs\History;
use Rowferry\Rest\Route_Schemas;
use Rowferry\Tests\Support\Site_Case;
use WP_REST_Request;

/**
 * What the routes say about themselves, and the check of their answers that every test runs under.
 */
final class Schemas_Test extends Site_Case {

	private static function described( $method, $path, array $query = array() ) {
		$request = new WP_REST_Request( $method, $path );
		$request->set_query_params( $query );

		return rest_do_request( $request )->get_data();
	}

	public function test_the_index_has_the_arguments_and_the_answer_of_every_route() {
		$written = wp_json_file_decode( __DIR__ . '/../../../includes/Rest/schemas/routes.json', array( 'associative' => true ) )['routes'];
		$paths   = self::described( 'GET', '/rowferry/v1', array( 'context' => 'help' ) )['routes'];
		unset( $paths['/rowferry/v1'] );

		$shown = array();
		foreach ( $paths as $path => $description ) {
			$answers = array_column( $description['schema']['anyOf'] ?? array( $description['schema'] ), null, 'title' );
			foreach ( $description['endpoints'] as $endpoint ) {
				$route   = $endpoint['methods'][0] . ' ' . strtr( $path, array( '/rowferry/v1' => '', '(?P<id>\d+)' => '{id}' ) );
				$shown[] = $route;

				$this->assertContains( $answers[ $route ]['type'], array( 'object', 'array' ), $route );
				$this->assertNotEmpty( $answers[ $route ]['description'], $route );
				$this->assertSame( array( '$ref' => '#/$defs/NoArguments' ) === $written[ $route ]['args'], array() === $endpoint['args'], $route );
				$this->assertSame( false !== strpos( $route, '{id}' ), isset( $endpoint['args']['id'] ), $route );
			}
		}

		$this->assertEqualsCanonicalizing( array_keys( $written ), $shown );
		$this->assertDoesNotMatchRegularExpression( '/\$ref|allOf/', wp_json_encode( $paths ) );
	}

	public function test_options_shows_the_arguments_and_the_answer() {
		$description = self::described( 'OPTIONS', '/rowferry/v1/plans' );
		$args        = $description['endpoints'][0]['args'];

		$this->assertTrue( $args['settings']['required'] );
		$this->assertTrue( $args['settings']['properties']['target']['required'] );
		$this->assertFalse( $args['job']['required'] );
		$this->assertSame( 'string', $args['rows']['items']['properties']['cells']['items']['type'] );
		$this->assertSame( Plan::OUTCOMES, $description['schema']['properties']['results']['items']['properties']['outcome']['enum'] );
	}

	public function test_the_sites_index_shows_the_arguments() {
		$this->assertArrayHasKey( 'rows', self::described( 'GET', '/' )['routes']['/rowferry/v1/plans']['endpoints'][0]['args'] );
	}

	/**
	 * @testWith ["GET", "/wp/v2/types", {}]
	 *           ["OPTIONS", "/wp/v2/posts", {}]
	 *           ["GET", "/", {"_fields": "name"}]
	 */
	public function test_the_block_editors_requests_build_no_schema( $method, $path, $query ) {
		self::described( 'OPTIONS', '/rowferry/v1/plans' );

		self::described( $method, $path, $query );

		$this->assertSame( array(), rest_get_server()->get_routes()['/rowferry/v1/plans'][0]['args'] );
	}

	public function test_the_schemas_list_the_values_that_the_code_knows() {
		$schemas  = new Route_Schemas();
		$settings = $schemas->args( 'POST /plans' )['settings']['properties'];
		$types    = $schemas->answer( 'GET /export/fields' )['items']['properties']['type']['x-extensible-enum'];
		$dates    = ( new ReflectionClass( Format::class ) )->getConstant( 'DATES' );

		foreach ( Merge_Settings::VALUES as $name => $values ) {
			$this->assertSame( $values, $settings[ $name ]['enum'], $name );
			$this->assertSame( $values[0], $settings[ $name ]['default'], $name );
		}
		$this->assertSame( array_keys( History::LISTS ), $schemas->args( 'GET /jobs/{id}/entries' )['list']['enum'] );
		$this->assertSame( array_keys( $dates ), $schemas->args( 'POST /export/preview' )['format']['properties']['date']['enum'] );
		$this->assertSame( array_values( array_filter( ( new ReflectionClass( Field::class ) )->getConstants(), 'is_string' ) ), $types );
	}

	/**
	 * @testWith [{"extra": 1}, "answer/extra is not described"]
	 *           [{"rows": null}, "answer/rows is missing"]
	 *           [{"rows": "7"}, "answer/rows is of type string"]
	 *           [{"state": "asleep"}, "answer/state cannot be asleep"]
	 */
	public function test_an_answer_that_differs_from_its_schema_fails_its_test( $change, $difference ) {
		$spoil   = static fn( $answer ) => array_filter( $change + $answer, static fn( $value ) => null !== $value );
		add_filter( 'rest_request_after_callbacks', $spoil );
		$warning = '';
		set_error_handler(
			static function ( $level, $message ) use ( &$warning ) {
				$warning = $message;
			},
			E_USER_WARNING
		);

		try {
			$response = $this->request( 'GET', '/export/status', array( 'token' => 'a' ) );
		} finally {
			restore_error_handler();
		}

		$this->assertSame( 500, $response->get_status() );
		$this->assertStringEndsWith( ": {$difference}", $warning );
	}
}
