<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Fields;
use Rowferry\Api\Reader;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Api\Writer;
use Rowferry\Summary\Has_Consequences;

/**
 * The target for the tables of other plugins.
 *
 * A type is a table, a field is a column and a record is a row.
 *
 * @internal
 */
final class Custom_Tables implements Target, Has_Consequences {

	/**
	 * Nothing filters the HTML that goes into a table, so on a network only a super admin may use this target.
	 */
	public static function is_allowed(): bool {
		return current_user_can( is_multisite() ? 'manage_network_options' : 'manage_options' );
	}

	public function name(): string {
		return 'table';
	}

	public function label(): string {
		return __( 'Custom tables', 'rowferry' );
	}

	public function types( string $purpose ): array {
		$names = self::is_allowed() ? ( new Catalog() )->names() : array();

		return array_combine( $names, $names );
	}

	public function fields( string $type ): Fields {
		return Table_Fields::of( ( new Catalog() )->get( $type ) );
	}

	public function options(): array {
		return array();
	}

	public function list_url( string $type ): string {
		return '';
	}

	public function reader(): Reader {
		return new Table_Reader( new Catalog() );
	}

	public function resolver( Settings $settings ): Resolver {
		return new Table_Resolver( ( new Catalog() )->get( $settings->type ), $settings );
	}

	public function consequences( Settings $settings ): array {
		return array();
	}

	public function is_clearable( string $field, string $value ): bool {
		return true;
	}

	public function writer( Settings $settings ): Writer {
		$table = ( new Catalog() )->get( $settings->type );

		return new Table_Writer( $table, new New_Rows( $table ), $settings );
	}
}
