<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Api\Target;
use Rowferry\Export\Columns;
use Rowferry\Export\Export_Request;
use Rowferry\Export\Preview;
use Rowferry\Export\Status;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;

/**
 * The routes of the export page.
 *
 * Everything but the download itself, which streams through admin-post.
 *
 * @internal
 */
final class Export_Controller {

	private Targets $targets;

	public function __construct( Targets $targets ) {
		$this->targets = $targets;
	}

	public function register_routes(): void {
		Routes::add( 'GET /export/fields', 'export', fn( Input $input ): array => Columns::offered( $this->target( $input ), $input->text( 'type' ) ) );
		Routes::add( 'GET /export/filters', 'export', fn( Input $input ): array => $this->target( $input )->reader()->filters( $input->text( 'type' ), true ) );
		Routes::add( 'POST /export/preview', 'export', fn( Input $input ): array => Preview::of( Export_Request::from( $input, $this->targets ) ) );
		Routes::add( 'GET /export/status', 'export', static fn( Input $input ): array => Status::read( $input->text( 'token' ) ) );
	}

	private function target( Input $input ): Target {
		return $this->targets->get( $input->text( 'target' ), $input->text( 'type' ), 'export' );
	}
}
