<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;

/**
 * The tables that can be imported and exported. Every table that the target touches comes from here.
 *
 * @internal
 */
final class Catalog {

	/** WordPress's tables and ours. They are spelled out, because plugins add their own tables to wpdb's lists. */
	private const CORE = '/^(?:posts|comments|links|options|terms|term_taxonomy|term_relationships|users|blogs|blog_versions'
		. '|signups|site|sitecategories|registration_log|(?:post|comment|term|user|blog|site)meta|rowferry_.*)$/Dis';

	/** @var array<Table> The tables read so far, by name. */
	private array $tables = array();

	private static ?bool $ignores_case = null;

	/** @return list<string> */
	public function names(): array {
		$wpdb = Sql::db();
		$all  = array();
		foreach ( Sql::verbatim_rows( 'SHOW FULL TABLES' ) as $row ) {
			list( $name, $kind ) = array_map( 'strval', array_values( $row ) );

			$has_prefix = self::is_same_name( (string) substr( $name, 0, strlen( $wpdb->prefix ) ), $wpdb->prefix );
			$is_users   = self::is_same_name( $name, $wpdb->users ) || self::is_same_name( $name, $wpdb->usermeta );
			if ( 'BASE TABLE' === $kind && $has_prefix && ! $is_users ) {
				$all[] = (string) substr( $name, strlen( $wpdb->prefix ) );
			}
		}

		// A deleted site of a network leaves its plugins' tables behind, and only the number in their names shows that.
		$foreign = is_multisite() && $wpdb->prefix === $wpdb->base_prefix ? array( '\d+_' ) : array();
		// Another WordPress in this database may have a prefix that starts with ours.
		foreach ( preg_filter( '/^(.+)postmeta$/Ds', '$1', $all ) as $prefix ) {
			if ( array() === array_diff( array( "{$prefix}posts", "{$prefix}options" ), $all ) ) {
				$foreign[] = preg_quote( $prefix, '/' );
			}
		}

		$names = array();
		foreach ( $all as $name ) {
			$is_foreign = array() !== $foreign && 1 === preg_match( '/^(?:' . implode( '|', $foreign ) . ')/', $name );
			if ( ! $is_foreign && 0 === preg_match( self::CORE, $name ) ) {
				$names[] = $wpdb->prefix . $name;
			}
		}
		sort( $names, SORT_STRING );

		return $names;
	}

	/**
	 * Whether the database takes two names for one table. With `lower_case_table_names`, as on Windows and Azure, it
	 * lists `wpAb3_stock` as `wpab3_stock`.
	 */
	public static function is_same_name( string $one, string $other ): bool {
		if ( $one === $other || 0 !== strcasecmp( $one, $other ) || Sql::is_sqlite() ) {
			return $one === $other;
		}
		self::$ignores_case ??= 0 !== Sql::number( 'SELECT @@lower_case_table_names' );

		return self::$ignores_case;
	}

	/** @throws Refusal When it is not a custom table of this site. */
	public function get( string $name ): Table {
		if ( ! isset( $this->tables[ $name ] ) && ! in_array( $name, $this->names(), true ) ) {
			/* translators: %s: The name of a post type, taxonomy or table. */
			throw Refusal::forbidden( sprintf( __( '“%s” does not exist here, or you are not allowed to edit it.', 'rowferry' ), $name ) );
		}
		$this->tables[ $name ] ??= Table::read( $name );

		return $this->tables[ $name ];
	}
}
