<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Api\Field;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Posts\Author_Search;
use Rowferry\Targets\Targets;

/**
 * The routes that list what can be imported and exported, and the fields and authors of an import.
 *
 * @internal
 */
final class Targets_Controller {

	private Targets $targets;

	public function __construct( Targets $targets ) {
		$this->targets = $targets;
	}

	public function register_routes(): void {
		foreach ( array( 'import', 'export' ) as $purpose ) {
			Routes::add( "GET /{$purpose}/targets", $purpose, fn(): array => $this->targets( $purpose ) );
		}
		Routes::add( 'GET /import/fields', 'import', array( $this, 'import_fields' ) );
		Routes::add( 'GET /import/authors', 'import', array( $this, 'authors' ) );
	}

	/** @return list<array{value: string, label: string}> */
	public function authors( Input $input ): array {
		$type = $input->text( 'type' );
		// Refuses a type that the user may not import.
		$this->targets->get( 'posts', $type, 'import' );

		return Field::pairs( Author_Search::find( $type, trim( $input->text( 'search' ) ) ) );
	}

	/** @return array<string, mixed> */
	public function import_fields( Input $input ): array {
		$type   = $input->text( 'type' );
		$target = $this->targets->get( $input->text( 'target' ), $type, 'import' );
		$fields = $target->fields( $type );
		$keys   = array();
		if ( null !== $fields->meta && $input->flag( 'meta_keys' ) ) {
			$keys = (array) preg_grep( '/^[^_]/', $target->reader()->meta_keys( $type ) );
			$keys = array_filter( $keys, array( $fields->meta, 'is_allowed' ) );
		}

		return array(
			'fields'    => $fields->all(),
			'has_meta'  => null !== $fields->meta,
			'meta_keys' => array_values( $keys ),
			'options'   => $target->options(),
			'locale'    => get_locale(),
		);
	}

	/** @return list<array<string, mixed>> The targets of which the user may use at least one type. */
	private function targets( string $purpose ): array {
		$list = array();
		foreach ( $this->targets->all() as $name => $target ) {
			$types = array();
			foreach ( Field::pairs( Targets::offered( $target, $purpose ) ) as $type ) {
				$types[] = $type + array( 'url' => $target->list_url( $type['value'] ) );
			}
			if ( array() !== $types ) {
				$list[] = array(
					'name'  => $name,
					'label' => $target->label(),
					'types' => $types,
				);
			}
		}

		return $list;
	}
}
