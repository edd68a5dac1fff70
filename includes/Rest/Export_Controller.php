<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Api\Field;
use Rowferry\Api\Target;
use Rowferry\Export\Columns;
use Rowferry\Export\Export_Request;
use Rowferry\Export\Preview;
use Rowferry\Export\Status;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;

/**
 * The routes of the export page. The download itself streams through admin-post.
 *
 * @internal
 */
final class Export_Controller {

	private Targets $targets;

	public function __construct( Targets $targets ) {
		$this->targets = $targets;
	}

	public function register_routes(): void {
		Routes::add( 'GET /export/fields', 'export', array( $this, 'fields' ) );
		Routes::add( 'GET /export/filters', 'export', array( $this, 'filters' ) );
		Routes::add( 'POST /export/preview', 'export', array( $this, 'preview' ) );
		Routes::add( 'GET /export/status', 'export', static fn( Input $input ) => Status::read( $input->text( 'token' ) ) );
	}

	/** @return list<Field> */
	public function fields( Input $input ): array {
		return Columns::offered( $this->target( $input ), $input->text( 'type' ) );
	}

	/** @return list<Field> */
	public function filters( Input $input ): array {
		return $this->target( $input )->reader()->filters( $input->text( 'type' ), true );
	}

	/** @return array<string, mixed> */
	public function preview( Input $input ): array {
		return Preview::of( Export_Request::from( $input, $this->targets ) );
	}

	private function target( Input $input ): Target {
		return $this->targets->get( $input->text( 'target' ), $input->text( 'type' ), 'export' );
	}
}
